namespace Eaik.Collision;

/// <summary>How far two bodies are apart, and where.</summary>
/// <param name="Distance">Zero if they touch or overlap.</param>
/// <param name="OnFirst">The first's nearest point; if they overlap, a point of both.</param>
/// <param name="OnSecond">The second's; if they overlap, the same.</param>
/// <param name="Normal">The unit vector from the second's point to the first's; zero if they overlap.</param>
internal readonly record struct Gap(double Distance, Vec3 OnFirst, Vec3 OnSecond, Vec3 Normal)
{
    public static Gap ContactAt(in Vec3 point) => new(0, point, point, default);

    /// <summary>The same in the frame that <paramref name="frame"/> is given in.</summary>
    public Gap In(in Transform frame) => new(Distance, frame * OnFirst, frame * OnSecond, frame.Turn(Normal));
}

/// <summary>
/// Measures the gap between two convex bodies, by the search of <see cref="Separation"/> run to its end. The distance is
/// the widest gap that was measured along any direction, so it is never too large, even where the search stalls.
/// </summary>
[SkipLocalsInit]
internal static class ConvexDistance
{
    /// <summary>
    /// The search ends when its two bounds are this near, in metres. A lesser gain is not worth a search.
    /// </summary>
    public const double Precision = 1e-9;

    /// <summary>
    /// False, with the gap left as it is, if it is no less than the cut-off. Only the second may be a plane.
    /// </summary>
    public static bool TryMeasure(in Convex a, in Convex b, double cutoff, ref Gap gap)
    {
        if (b.Kind == ShapeKind.Plane)
        {
            return TryMeasureToPlane(a, b, cutoff, ref gap);
        }

        Unsafe.SkipInit(out Trail corners);
        Unsafe.SkipInit(out Trail sources);
        (corners[0], sources[0]) = (a.Center - b.Center, a.Center);
        var simplex = new Simplex(corners[0]);
        var (farEnough, proved, count) = (cutoff + a.Radius + b.Radius, 0.0, 1);
        var length = Math.Sqrt(simplex.DistanceSquared);
        while (count <= Separation.MostSteps && length - proved > Precision)
        {
            var toward = simplex.Nearest;
            var source = sources[count] = a.Farthest(-toward);
            var corner = corners[count++] = source - b.Farthest(toward);
            proved = double.MaxNative(corner.Dot(toward) / length, proved);
            if (proved >= farEnough)
            {
                return false;
            }

            if (length - proved <= Precision || !simplex.TryAdvance(corner))
            {
                break;
            }

            length = Math.Sqrt(simplex.DistanceSquared);
        }

        var onFirst = simplex.PointOfFirst(corners[..count], sources[..count]);
        gap = proved > 0
            ? Grown(onFirst, simplex.Nearest * (1 / length), length, proved, a.Radius, b.Radius)
            : Gap.ContactAt(onFirst);
        return true;
    }

    private static bool TryMeasureToPlane(in Convex body, in Convex plane, double cutoff, ref Gap gap)
    {
        var normal = (body.Center - plane.Center).Dot(plane.Normal) < 0 ? -plane.Normal : plane.Normal;
        var (near, far) = (body.Farthest(-normal), body.Farthest(normal));
        var (low, high) = ((near - plane.Center).Dot(normal), (far - plane.Center).Dot(normal));
        if (low - body.Radius >= cutoff)
        {
            return false;
        }

        gap = low > 0
            ? Grown(near, normal, low, low, body.Radius, 0)
            : Gap.ContactAt(high > low ? near + ((far - near) * (low / (low - high))) : near);
        return true;
    }

    /// <summary>From the gap between two cores to that between the bodies, which reach a radius further.</summary>
    private static Gap Grown(in Vec3 onFirst, in Vec3 normal, double length, double proved, double first, double second) =>
        proved - first - second is > Separation.Touching and var distance
            ? new(distance, onFirst - (normal * first), onFirst - (normal * (length - second)), normal)
            : Gap.ContactAt(onFirst - (normal * ((Math.Max(0, length - second) + Math.Min(length, first)) / 2)));

    [InlineArray(Separation.MostSteps + 1)]
    private struct Trail
    {
        private Vec3 first;
    }
}
