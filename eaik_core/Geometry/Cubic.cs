namespace Eaik.Geometry;

/// <summary>The resolvent of a quartic. All else waits for it, so it is written for a short chain of steps.</summary>
internal static class Cubic
{
    /// <summary>
    /// Less a third of a double's upper half, this is the upper half of its inverse cube root, within 4%.
    /// </summary>
    private const long InverseRootBias = 0x553EF0FF;

    /// <summary>Keeps a triple root from a division by zero.</summary>
    private const double Tiny = 1e-290;

    /// <summary>A Chebyshev fit of cos(2/3 acos(v + 1/2)), lowest power of v first.</summary>
    private static ReadOnlySpan<double> Trisection =>
    [
        0.766044443118978, 0.4948181326457061, -0.062036753745945646, 0.01973082252069432,
        -0.008065995058006026, 0.0037256144942223405, -0.0018508759319575629, 0.0009652580560606231,
        -0.0005211824608730208, 0.000288845466273913, -0.00016337441187287843, 9.39203931516943e-05,
        -5.466227005235149e-05, 3.220104267690456e-05, -1.946304405512372e-05, 1.1675015803412025e-05,
        -5.985261789889395e-06, 3.623585521340017e-06, -4.215006342819479e-06, 2.597395500363086e-06,
    ];

    /// <summary>The largest real root of t³ + a t² + b t + c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LargestRoot(double a, double b, double c)
    {
        double third = a * (1.0 / 3), q = MultiplyAdd(third, third, b * (-1.0 / 3));
        var r = MultiplyAdd(third, MultiplyAdd(third, third, b * -0.5), c * 0.5);
        var excess = MultiplyAdd(r, r, -q * (q * q));
        if (excess < 0)
        {
            var radius = Math.Sqrt(q);
            return MultiplyAdd(2 * radius, CosineOfThird(radius * (-r / (q * q))), -third);
        }

        var cube = Math.Abs(r) + Math.Sqrt(excess) + Tiny;
        var inverse = InverseCubeRoot(cube);
        var single = MultiplyAdd(cube, inverse, q) * (inverse * Math.CopySign(1, -r));

        // Rounding can turn a double root into a complex pair; it then lies at minus half of the single one.
        return (excess < 1e-14 * r * r ? double.MaxNative(single, -single / 2) : single) - third;
    }

    /// <summary>For a positive normal number. Each step is the series of (1 - e)^(-1/3), and needs no division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double InverseCubeRoot(double x)
    {
        var upper = BitConverter.DoubleToInt64Bits(x) >> 32;
        var root = BitConverter.Int64BitsToDouble((InverseRootBias - ((upper * 0x55555556) >> 32)) << 32);
        var e = MultiplyAdd(-x * root, root * root, 1);
        var series = MultiplyAdd(MultiplyAdd(e, 35.0 / 243, 14.0 / 81), e * e, MultiplyAdd(e, 2.0 / 9, 1.0 / 3));
        root = MultiplyAdd(root * e, series, root);
        e = MultiplyAdd(-x * root, root * root, 1);
        return MultiplyAdd(root * e, MultiplyAdd(e, 2.0 / 9, 1.0 / 3), root);
    }

    /// <summary>cos(acos(x) / 3), as a Chebyshev fit in the half-angle's cosine, where it is smooth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double CosineOfThird(double x)
    {
        double v = Math.Sqrt(double.MaxNative(MultiplyAdd(x, 0.5, 0.5), 0)) - 0.5, v2 = v * v, v4 = v2 * v2;
        var sum = FourTerms(v, v2, 16);
        sum = MultiplyAdd(sum, v4, FourTerms(v, v2, 12));
        sum = MultiplyAdd(sum, v4, FourTerms(v, v2, 8));
        sum = MultiplyAdd(sum, v4, FourTerms(v, v2, 4));
        return MultiplyAdd(sum, v4, FourTerms(v, v2, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double FourTerms(double v, double v2, int first) => MultiplyAdd(
        MultiplyAdd(Trisection[first + 3], v, Trisection[first + 2]),
        v2,
        MultiplyAdd(Trisection[first + 1], v, Trisection[first]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double MultiplyAdd(double a, double b, double c) => double.MultiplyAddEstimate(a, b, c);
}
