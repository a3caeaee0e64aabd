using Eaik.Geometry;

namespace Eaik.Decomposition;

/// <summary>How far two consecutive axes are from being parallel and from meeting. Distances are in arm sizes.</summary>
internal readonly struct AxisPair
{
    /// <summary>The sine of the angle between them.</summary>
    public readonly double Sine;

    /// <summary>The distance between them where they pass; infinite if that is at a sliver of an angle or far outside the arm.</summary>
    public readonly double Gap;

    /// <summary>The sine times the distance: a quartic through this pair divides by it.</summary>
    public readonly double Skewness;

    public AxisPair(in Line a, in Line b, double size)
    {
        Vec3 normal = a.Direction.Cross(b.Direction), between = b.Point - a.Point;
        Sine = normal.Length;
        Skewness = Math.Abs(between.Dot(normal)) / size;
        var meetsNearby = Sine > 1e-3 && Math.Abs(between.Cross(b.Direction).Dot(normal)) < 20 * size * Sine * Sine;
        Gap = meetsNearby ? Skewness / Sine : double.PositiveInfinity;
    }

    private AxisPair(double sine) => (Sine, Gap, Skewness) = (sine, double.PositiveInfinity, 0);

    /// <summary>The last axis and the first: their relation changes with the pose.</summary>
    public static AxisPair Unknown => new(double.PositiveInfinity);

    /// <summary>The point of the middle one of three axes that is nearest the other two.</summary>
    public static Vec3 Centre(in Line a, in Line middle, in Line b) => (middle.Nearest(a) + middle.Nearest(b)) * 0.5;
}
