namespace Eaik.Geometry;

/// <summary>
/// Two roots, as the tangent of their middle's half angle, and a quarter of their squared distance: negative for a
/// complex pair.
/// </summary>
internal readonly record struct RootPair(double Middle, double Gap);

/// <summary>Four roots, measured from the angle of (Cos, Sin).</summary>
/// <param name="Cos">The cosine of that angle.</param>
/// <param name="Sin">Its sine.</param>
/// <param name="First">Two of the roots.</param>
/// <param name="Second">The other two.</param>
/// <param name="Variation">How much u² + v² varies. Near zero, every angle is a root or none is.</param>
internal readonly record struct QuarticRoots(double Cos, double Sin, RootPair First, RootPair Second, double Variation);

/// <summary>The angles at which an ellipse (u, v) crosses the unit circle, where u and v are each A cos + B sin + C.</summary>
[SkipLocalsInit]
internal static class TrigQuartic
{
    /// <summary>Keeps a fourfold root from a division by zero.</summary>
    private const double Tiny = 1e-200;

    private const double Diagonal = 0.7071067811865476;

    private static ReadOnlySpan<double> Octants => [1, Diagonal, 0, -Diagonal, -1, -Diagonal, 0, Diagonal, 1, Diagonal];

    /// <param name="u">A, B and C of the first coordinate.</param>
    /// <param name="v">A, B and C of the second.</param>
    public static QuarticRoots Solve(in Vec3 u, in Vec3 v)
    {
        // The half-angle tangent loses a root at π, so turn the angle until π is as far from a root as can be.
        Vector256<double> cosines = Vector256.Create(Octants), sines = Vector256.Create(Octants[2..]);
        Vector256<double> x = (cosines * u.X) + (sines * u.Y), y = (cosines * v.X) + (sines * v.Y);
        Vector256<double> front = Excess(Vector256.Create(u.Z) - x, Vector256.Create(v.Z) - y);
        Vector256<double> back = Excess(Vector256.Create(u.Z) + x, Vector256.Create(v.Z) + y);
        var farthest = (int)BitConverter.DoubleToInt64Bits(Largest(Keyed(front, 0), Keyed(back, 4))) & 7;
        double cos = Octants[farthest], sin = Octants[farthest + 2];
        Vec3 p = Quadratic(u, cos, sin), q = Quadratic(v, cos, sin);
        var lead = (p.X * p.X) + (q.X * q.X) - 1;
        var scale = lead == 0 ? 0 : 1 / lead;
        var (first, second) = Ferrari(
            2 * ((p.X * p.Y) + (q.X * q.Y)) * scale,
            ((p.Y * p.Y) + (q.Y * q.Y) + (2 * ((p.X * p.Z) + (q.X * q.Z) - 1))) * scale,
            2 * ((p.Y * p.Z) + (q.Y * q.Z)) * scale,
            ((p.Z * p.Z) + (q.Z * q.Z) - 1) * scale);
        return new(cos, sin, first, second, Largest(front, back) + Largest(-front, -back));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Excess(Vector256<double> x, Vector256<double> y) =>
        (x * x) + (y * y) - Vector256<double>.One;

    /// <summary>The sizes, with their indices in their last bits: a branch would be mispredicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Keyed(Vector256<double> values, long first) =>
        ((Vector256.Abs(values).AsInt64() & Vector256.Create(~7L)) | Vector256.CreateSequence(first, 1)).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Largest(Vector256<double> a, Vector256<double> b)
    {
        var four = Vector256.MaxNative(a, b);
        var two = Vector128.MaxNative(four.GetLower(), four.GetUpper());
        return double.MaxNative(two[0], two[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Select(Vector128<double> mask, double chosen, double other) =>
        Vector128.ConditionalSelect(mask, Vector128.CreateScalarUnsafe(chosen), Vector128.CreateScalarUnsafe(other))
            .ToScalar();

    /// <summary>The coefficients of (1 + t²)(A cos + B sin + C), highest first, where t is the half-angle tangent after the turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3 Quadratic(Vec3 harmonic, double cos, double sin)
    {
        var a = (harmonic.X * cos) + (harmonic.Y * sin);
        return new(harmonic.Z - a, 2 * ((harmonic.Y * cos) - (harmonic.X * sin)), harmonic.Z + a);
    }

    /// <summary>Splits t⁴ + a t³ + b t² + c t + d into (y² + s y + h - w)(y² - s y + h + w), with y = t + a/4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (RootPair, RootPair) Ferrari(double a, double b, double c, double d)
    {
        double shift = a / 4, shift2 = shift * shift;
        double p = b - (6 * shift2), q = c + (shift * ((8 * shift2) - (2 * b))), r = d - (shift * c) + (shift2 * (b - (3 * shift2)));
        var s2 = double.MaxNative(Cubic.LargestRoot(2 * p, (p * p) - (4 * r), -q * q), 0);
        double h = (p + s2) * 0.5, w2 = double.MultiplyAddEstimate(h, h, -r);

        // 2 s w = q: take the root of the larger square, and divide for the other. The division does not wait for the root.
        var square = double.MaxNative(w2, s2);
        double larger = Math.Sqrt(square), smaller = larger * (0.5 * q / double.MaxNative(square, Tiny));
        var isLarger = Vector128.GreaterThanOrEqual(Vector128.CreateScalarUnsafe(s2), Vector128.CreateScalarUnsafe(w2));
        double s = Select(isLarger, larger, smaller), w = Select(isLarger, smaller, larger);
        return (new((-s / 2) - shift, (s * s / 4) - h + w), new((s / 2) - shift, (s * s / 4) - h - w));
    }
}
