namespace Eaik.Collision;

/// <summary>
/// Proves two convex bodies apart, by finding a direction along which there is a gap between them. The search is that
/// of Gilbert, Johnson and Keerthi. Only a gap that it has measured counts, so a search that stalls on a degenerate
/// triangle, on coplanar faces or on NaN ends in contact, never in a false "free".
/// </summary>
internal static class Separation
{
    /// <summary>Bodies this near touch, in metres. It covers the rounding of forward kinematics.</summary>
    public const double Touching = 1e-9;

    public const int MostSteps = 64;

    /// <summary>Whether the bodies are more than the padding apart. Only the second may be a plane.</summary>
    [SkipLocalsInit]
    public static bool AreApart(in Convex a, in Convex b, double padding)
    {
        var gap = padding + a.Radius + b.Radius + Touching;
        if (b.Kind == ShapeKind.Plane)
        {
            return (a.Farthest(-b.Normal) - b.Center).Dot(b.Normal) > gap
                || (b.Center - a.Farthest(b.Normal)).Dot(b.Normal) > gap;
        }

        var simplex = new Simplex(a.Center - b.Center);
        for (var step = 0; step < MostSteps && simplex.DistanceSquared > gap * gap; step++)
        {
            var toward = simplex.Nearest;
            var corner = a.Farthest(-toward) - b.Farthest(toward);
            if (corner.Dot(toward) > gap * Math.Sqrt(simplex.DistanceSquared))
            {
                return true;
            }

            if (!simplex.TryAdvance(corner))
            {
                break;
            }
        }

        return false;
    }
}
