using Eaik.Geometry;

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
        for (var i = 0; i < 6; i++)
        {
            var column = columns[i];
            for (var j = i; j < 6; j++)
            {
                At(i, j) = column.Dot(Unsafe.Add(ref Unsafe.AsRef(in columns[0]), j));
            }
        }

        // Each pivot updates all that is left at once, so that only the divisions wait for each other.
        var least = Lane.One;
        for (var k = 0; k < 6; k++)
        {
            least = Simd.MinNative(least, At(k, k));
            var inverse = At(k, k) = Lane.One / At(k, k);
            for (var i = k + 1; i < 6; i++)
            {
                var share = -(At(i, k) = At(k, i) * inverse);
                for (var j = i; j < 6; j++)
                {
                    At(i, j) = Simd.MultiplyAddEstimate(share, At(k, j), At(i, j));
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
                sum = Fused.NegatedMultiplyAdd(At(i, k), Unsafe.Add(ref steps[0], k), sum);
            }

            steps[i] = sum;
        }

        for (var i = 5; i >= 0; i--)
        {
            var sum = steps[i] * At(i, i);
            for (var k = 5; k > i; k--)
            {
                sum = Fused.NegatedMultiplyAdd(At(k, i), Unsafe.Add(ref steps[0], k), sum);
            }

            steps[i] = sum;
        }
    }

    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Lane At(int row, int column) => ref Unsafe.Add(ref factors[0][0], (6 * row) + column);
}
