namespace Eaik.Wide;

/// <summary>The cosine and sine from one reduction, where the runtime's makes two.</summary>
internal static class SineWide
{
    /// <summary>Up to here, the number of quarter turns times each of the parts of π/2 is exact.</summary>
    private const double LargestReduced = 1e6;

    private const double QuarterHigh = 1.57079632673412561417, QuarterMiddle = 6.07710050630396597660e-11;
    private const double QuarterLow = 2.02226624879595063154e-21;

    /// <summary>Adding this rounds to a whole number, and leaves it in the last bits.</summary>
    private const double Rounder = 6755399441055744.0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide Of(Lane angle)
    {
        if (Simd.GreaterThan(Simd.Abs(angle), Simd.Create(LargestReduced)).ExtractMostSignificantBits() != 0)
        {
            return OfLarge(angle);
        }

        var rounded = Simd.MultiplyAddEstimate(angle, Simd.Create(2 / Math.PI), Simd.Create(Rounder));
        var quarters = rounded - Simd.Create(Rounder);
        var rest = Simd.MultiplyAddEstimate(quarters, Simd.Create(-QuarterHigh), angle);
        rest = Simd.MultiplyAddEstimate(quarters, Simd.Create(-QuarterMiddle), rest);
        rest = Simd.MultiplyAddEstimate(quarters, Simd.Create(-QuarterLow), rest);

        // Minimax polynomials within an eighth of a turn, in pairs of terms that run side by side.
        Lane square = rest * rest, fourth = square * square;
        var sin = Pair(-2.50507602534068634195e-08, 1.58969099521155010221e-10, square);
        sin = Simd.MultiplyAddEstimate(sin, fourth, Pair(-1.98412698298579493134e-04, 2.75573137070700676789e-06, square));
        sin = Simd.MultiplyAddEstimate(sin, fourth, Pair(-1.66666666666666324348e-01, 8.33333333332248946124e-03, square));
        sin = Simd.MultiplyAddEstimate(sin, square * rest, rest);
        var cos = Pair(2.08757232129817482790e-09, -1.13596475577881948265e-11, square);
        cos = Simd.MultiplyAddEstimate(cos, fourth, Pair(2.48015872894767294178e-05, -2.75573143513906633035e-07, square));
        cos = Simd.MultiplyAddEstimate(cos, fourth, Pair(4.16666666666666019037e-02, -1.38888888888741095749e-03, square));
        cos = Simd.MultiplyAddEstimate(Simd.MultiplyAddEstimate(cos, square, Simd.Create(-0.5)), square, Lane.One);

        // An odd quarter swaps the two, and a half turn negates them.
        var bits = rounded.AsInt64();
        var swap = (sin ^ cos) & (-(bits & Simd.Create(1L))).AsDouble();
        Lane odd = (bits << 63).AsDouble(), half = (bits << 62).AsDouble() & Simd.Create(-0.0);
        return new(cos ^ swap ^ half ^ odd, sin ^ swap ^ half);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane Pair(double constant, double factor, Lane x) =>
        Simd.MultiplyAddEstimate(Simd.Create(factor), x, Simd.Create(constant));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static TurnWide OfLarge(Lane angle)
    {
        var (sin, cos) = Simd.SinCos(angle);
        return new(cos, sin);
    }
}
