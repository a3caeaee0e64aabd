using System.Numerics;
using Eaik.Geometry;

namespace Eaik.Collision;

/// <summary>Fits oriented boxes around points. Any axes give a true bound; good ones only make it tighter.</summary>
internal static class BoxFit
{
    /// <summary>
    /// The smaller of the boxes along the points' principal axes and along the frame's, which CAD parts follow.
    /// </summary>
    public static Box Around(ReadOnlySpan<Vector4> points)
    {
        var (x, y) = PrincipalAxes(points);
        var principal = Along(x, y, points);
        var aligned = Along(Vec3.UnitX, Vec3.UnitY, points);
        return principal.Area < aligned.Area ? principal : aligned;
    }

    /// <summary>A flat box along the longest of three edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Box AroundTriangle(ReadOnlySpan<Vector4> corners)
    {
        var (a, b, c) = (Box.Widen(corners[0]), Box.Widen(corners[1]), Box.Widen(corners[2]));
        var (ab, bc, ca) = (b - a, c - b, a - c);
        var (longest, other) = ab.Dot(ab) > bc.Dot(bc) ? (ab, bc) : (bc, ab);
        longest = ca.Dot(ca) > longest.Dot(longest) ? ca : longest;
        var length = longest.Length;
        var x = length > 0 ? longest * (1 / length) : Vec3.UnitX;
        var across = other.Across(x);
        return Along(x, across.Length > 1e-6 * length ? across.Normalized() : x.AnyNormal(), corners);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Box Along(Vec3 unitX, Vec3 unitY, ReadOnlySpan<Vector4> points)
    {
        var axes = new RoundedTransform(Box.Round(unitX), Box.Round(unitY), Box.Round(unitX.Cross(unitY)), default);
        var inverse = axes.TurnBack();
        var (low, high) = (new Vector4(float.MaxValue), new Vector4(float.MinValue));
        foreach (ref readonly var point in points)
        {
            var local = inverse.Turn(point);
            (low, high) = (Vector4.MinNative(low, local), Vector4.MaxNative(high, local));
        }

        return new(axes.Turn((low + high) / 2), axes.X, axes.Y, axes.Z, (high - low) / 2);
    }

    /// <summary>Two eigenvectors of the points' scatter, by Jacobi's rotations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vec3 X, Vec3 Y) PrincipalAxes(ReadOnlySpan<Vector4> points)
    {
        Vector4 sum = default, rowX = default, rowY = default, rowZ = default;
        foreach (var point in points)
        {
            sum += point - points[0];
        }

        var mean = points[0] + (sum / points.Length);
        foreach (var point in points)
        {
            var offset = point - mean;
            (rowX, rowY, rowZ) = (rowX + (offset * offset.X), rowY + (offset * offset.Y), rowZ + (offset * offset.Z));
        }

        var scatter = new Frame(Box.Widen(rowX), Box.Widen(rowY), Box.Widen(rowZ), default);
        var (x, y, z) = (Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ);
        for (var turn = 0; turn < 9; turn++)
        {
            var (scatteredX, scatteredY) = (scatter.Local(x), scatter.Local(y));
            var (mixed, difference) = (2 * y.Dot(scatteredX), x.Dot(scatteredX) - y.Dot(scatteredY));
            var divisor = difference + Math.CopySign(Math.Sqrt((difference * difference) + (mixed * mixed)), difference);
            var tan = divisor == 0 ? 0 : mixed / divisor;
            var cos = 1 / Math.Sqrt(1 + (tan * tan));

            // Each turn settles the plane of x and y, then hands the names on to the next plane.
            (x, y, z) = ((y - (x * tan)) * cos, z, (x + (y * tan)) * cos);
        }

        return (x, y);
    }
}
