namespace Eaik.Wide;

/// <summary>JᵀJ as L D Lᵀ. It squares the condition number, but needs no pivoting, which lanes could not agree on.</summary>
[SkipLocalsInit]
internal struct NormalEquations
{
    /// <summary>L below the diagonal, 1/D on it, and L D transposed above it.</summary>
    private Six<Six<Lane>> factors;

    /// <summary>Returns the least entry of D.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Lane Factor(in Six<TwistWide> columns)
    {
        var least = Lane.One;
        for (var j = 0; j < 6; j++)
        {
            var column = columns[j];
            var inverse = Lane.One;
            for (var i = j; i < 6; i++)
            {
                var sum = column.Dot(columns[i]);
                for (var k = 0; k < j; k++)
                {
                    sum = Simd.MultiplyAddEstimate(-At(i, k), At(k, j), sum);
                }

                if (i == j)
                {
                    least = Simd.MinNative(least, sum);
                    At(j, j) = inverse = Lane.One / sum;
                }
                else
                {
                    At(j, i) = sum;
                    At(i, j) = sum * inverse;
                }
            }
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Solve(in Six<TwistWide> columns, in TwistWide residual, ref Six<Lane> steps)
    {
        for (var i = 0; i < 6; i++)
        {
            var sum = columns[i].Dot(residual);
            for (var k = 0; k < i; k++)
            {
                sum = Simd.MultiplyAddEstimate(-At(i, k), Unsafe.Add(ref steps[0], k), sum);
            }

            steps[i] = sum;
        }

        for (var i = 5; i >= 0; i--)
        {
            var sum = steps[i] * At(i, i);
            for (var k = 5; k > i; k--)
            {
                sum = Simd.MultiplyAddEstimate(-At(k, i), Unsafe.Add(ref steps[0], k), sum);
            }

            steps[i] = sum;
        }
    }

    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Lane At(int row, int column) => ref Unsafe.Add(ref factors[0][0], (6 * row) + column);
}
