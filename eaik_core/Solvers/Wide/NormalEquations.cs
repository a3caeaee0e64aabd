using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>A symmetric matrix of six rows, which is worked out as it is factored.</summary>
internal interface IGram
{
    /// <summary>Writes a row, at least as far as the diagonal.</summary>
    void FillRow(int row, ref Six<Lane> entries);
}

/// <summary>JᵀJ for six columns.</summary>
internal readonly ref struct ColumnGram(ref readonly Six<TwistWide> columns) : IGram
{
    private readonly ref readonly Six<TwistWide> columns = ref columns;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FillRow(int row, ref Six<Lane> entries) => Products(columns[row], row + 1, ref entries);

    /// <summary>Of the first columns with another.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Products(in TwistWide other, int count, ref Six<Lane> products)
    {
        Vec3Wide linear = other.Linear, angular = other.Angular;
        ref var column = ref Unsafe.AsRef(in columns[0]);
        for (var i = 0; i < count; i++, column = ref Unsafe.Add(ref column, 1))
        {
            Unsafe.Add(ref products[0], i) = linear.Dot(column.Linear) + angular.Dot(column.Angular);
        }
    }
}

/// <summary>
/// A Gram matrix as L D Lᵀ. It squares the condition number, but needs no pivoting, which lanes could not agree on.
/// The triangle is written out, since its loops would cost more than its arithmetic.
/// </summary>
[SkipLocalsInit]
internal struct NormalEquations
{
    private Lane l10, l20, l21, l30, l31, l32, l40, l41, l42, l43, l50, l51, l52, l53, l54;

    /// <summary>One over D.</summary>
    private Six<Lane> inverse;

    /// <summary>The product of D. Rounding lifts a zero pivot after small ones, but hardly this.</summary>
    public readonly Lane Determinant =>
        Lane.One / (inverse[0] * inverse[1] * inverse[2] * inverse[3] * inverse[4] * inverse[5]);

    /// <summary>Returns the least entry of D.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Lane Factor<TGram>(TGram gram)
        where TGram : IGram, allows ref struct
    {
        // Row by row. Each u is an entry of L D, and the products of the next row fill the wait for a division.
        Unsafe.SkipInit(out Aligned<Six<Lane>> productsRoom);
        ref var products = ref productsRoom.Value;
        gram.FillRow(0, ref products);
        Lane least = Simd.MinNative(Lane.One, products[0]), u0, u1, u2, u3, u4, pivot;
        inverse[0] = Lane.One / products[0];

        gram.FillRow(1, ref products);
        u0 = products[0];
        l10 = u0 * inverse[0];
        pivot = Less(l10, u0, products[1]);
        (least, inverse[1]) = (Simd.MinNative(least, pivot), Lane.One / pivot);

        gram.FillRow(2, ref products);
        u0 = products[0];
        u1 = Less(l10, u0, products[1]);
        l20 = u0 * inverse[0];
        l21 = u1 * inverse[1];
        pivot = Less(l21, u1, Less(l20, u0, products[2]));
        (least, inverse[2]) = (Simd.MinNative(least, pivot), Lane.One / pivot);

        gram.FillRow(3, ref products);
        u0 = products[0];
        u1 = Less(l10, u0, products[1]);
        u2 = Less(l21, u1, Less(l20, u0, products[2]));
        l30 = u0 * inverse[0];
        l31 = u1 * inverse[1];
        l32 = u2 * inverse[2];
        pivot = Less(l32, u2, Less(l31, u1, Less(l30, u0, products[3])));
        (least, inverse[3]) = (Simd.MinNative(least, pivot), Lane.One / pivot);

        gram.FillRow(4, ref products);
        u0 = products[0];
        u1 = Less(l10, u0, products[1]);
        u2 = Less(l21, u1, Less(l20, u0, products[2]));
        u3 = Less(l32, u2, Less(l31, u1, Less(l30, u0, products[3])));
        l40 = u0 * inverse[0];
        l41 = u1 * inverse[1];
        l42 = u2 * inverse[2];
        l43 = u3 * inverse[3];
        pivot = Less(l43, u3, Less(l42, u2, Less(l41, u1, Less(l40, u0, products[4]))));
        (least, inverse[4]) = (Simd.MinNative(least, pivot), Lane.One / pivot);

        gram.FillRow(5, ref products);
        u0 = products[0];
        u1 = Less(l10, u0, products[1]);
        u2 = Less(l21, u1, Less(l20, u0, products[2]));
        u3 = Less(l32, u2, Less(l31, u1, Less(l30, u0, products[3])));
        u4 = Less(l43, u3, Less(l42, u2, Less(l41, u1, Less(l40, u0, products[4]))));
        l50 = u0 * inverse[0];
        l51 = u1 * inverse[1];
        l52 = u2 * inverse[2];
        l53 = u3 * inverse[3];
        l54 = u4 * inverse[4];
        pivot = Less(l54, u4, Less(l53, u3, Less(l52, u2, Less(l51, u1, Less(l50, u0, products[5])))));
        (least, inverse[5]) = (Simd.MinNative(least, pivot), Lane.One / pivot);

        return least;
    }

    /// <summary>The right side becomes the solution.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly void Solve(ref Six<Lane> steps)
    {
        var y0 = steps[0];
        var y1 = Less(l10, y0, steps[1]);
        var y2 = Less(l21, y1, Less(l20, y0, steps[2]));
        var y3 = Less(l32, y2, Less(l31, y1, Less(l30, y0, steps[3])));
        var y4 = Less(l43, y3, Less(l42, y2, Less(l41, y1, Less(l40, y0, steps[4]))));
        var y5 = Less(l54, y4, Less(l53, y3, Less(l52, y2, Less(l51, y1, Less(l50, y0, steps[5])))));
        steps[5] = y5 = y5 * inverse[5];
        steps[4] = y4 = Less(l54, y5, y4 * inverse[4]);
        steps[3] = y3 = Less(l43, y4, Less(l53, y5, y3 * inverse[3]));
        steps[2] = y2 = Less(l32, y3, Less(l42, y4, Less(l52, y5, y2 * inverse[2])));
        steps[1] = y1 = Less(l21, y2, Less(l31, y3, Less(l41, y4, Less(l51, y5, y1 * inverse[1]))));
        steps[0] = Less(l10, y1, Less(l20, y2, Less(l30, y3, Less(l40, y4, Less(l50, y5, y0 * inverse[0])))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane Less(Lane a, Lane b, Lane from) => Fused.NegatedMultiplyAdd(a, b, from);
}
