namespace Eaik.Collision;

/// <summary>
/// Up to three differences between points of the two bodies, and the point of their hull nearest the origin.
/// </summary>
internal struct Simplex(Vec3 start)
{
    public Vec3 Nearest = start;
    public double DistanceSquared = start.Dot(start);

    private Vec3 first = start, second, third;
    private int count = 1;

    /// <summary>Takes in a corner. False if that encloses the origin or brings it no nearer.</summary>
    public bool TryAdvance(in Vec3 corner)
    {
        var (a, b, c, had, before) = (first, second, third, count, DistanceSquared);
        if (had == 3 && Encloses(corner, a, b, c))
        {
            return false;
        }

        // The nearest face holds the new corner, so only those are tried.
        Offer(corner, 1, corner, default, default);
        OfferEdge(corner, a);
        if (had >= 2)
        {
            OfferEdge(corner, b);
            OfferFace(corner, a, b);
        }

        if (had == 3)
        {
            OfferEdge(corner, c);
            OfferFace(corner, a, c);
            OfferFace(corner, b, c);
        }

        return DistanceSquared < before;
    }

    /// <summary>The point of the first body that goes with <see cref="Nearest"/>, or that both bodies hold.</summary>
    /// <param name="corners">Every corner so far, the start included. The last may be one that enclosed the origin.</param>
    /// <param name="sources">The point of the first body that gave each.</param>
    public readonly Vec3 PointOfFirst(ReadOnlySpan<Vec3> corners, ReadOnlySpan<Vec3> sources)
    {
        var a = SourceOf(first, corners, sources);
        if (count == 1)
        {
            return a;
        }

        var b = SourceOf(second, corners, sources);
        if (count == 2)
        {
            var edge = second - first;
            return a + ((b - a) * (-first.Dot(edge) / edge.Dot(edge)));
        }

        var c = SourceOf(third, corners, sources);
        if (Encloses(corners[^1], first, second, third))
        {
            var (last, u, v, w) = Weights(corners[^1], first, second, third);
            return ((sources[^1] * last) + (a * u) + (b * v) + (c * w)) * (1 / (last + u + v + w));
        }

        var normal = (first - third).Cross(second - first);
        var (weightA, weightB, weightC) = (
            second.Cross(third - second).Dot(normal),
            third.Cross(first - third).Dot(normal),
            first.Cross(second - first).Dot(normal));
        return ((a * weightA) + (b * weightB) + (c * weightC)) * (1 / (weightA + weightB + weightC));
    }

    private static Vec3 SourceOf(in Vec3 corner, ReadOnlySpan<Vec3> corners, ReadOnlySpan<Vec3> sources)
    {
        var i = corners.Length - 1;
        while (i > 0 && corners[i] != corner)
        {
            i--;
        }

        return sources[i];
    }

    /// <summary>In proportion to the origin's coordinates in a tetrahedron.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double, double, double, double) Weights(in Vec3 a, in Vec3 b, in Vec3 c, in Vec3 d)
    {
        var (ab, cd) = (a.Cross(b), c.Cross(d));
        return (b.Dot(cd), -a.Dot(cd), d.Dot(ab), -c.Dot(ab));
    }

    private static bool Encloses(in Vec3 a, in Vec3 b, in Vec3 c, in Vec3 d)
    {
        var (weightA, weightB, weightC, weightD) = Weights(a, b, c, d);
        return (weightA > 0 && weightB > 0 && weightC > 0 && weightD > 0)
            || (weightA < 0 && weightB < 0 && weightC < 0 && weightD < 0);
    }

    private void OfferEdge(in Vec3 a, in Vec3 b)
    {
        var edge = b - a;
        var (along, lengthSquared) = (-a.Dot(edge), edge.Dot(edge));
        if (along > 0 && along < lengthSquared)
        {
            // Cross products keep the direction true when the edge passes close to the origin.
            Offer(edge.Cross(a.Cross(edge)) * (1 / lengthSquared), 2, a, b, default);
        }
    }

    private void OfferFace(in Vec3 a, in Vec3 b, in Vec3 c)
    {
        var (ab, bc, ca) = (b - a, c - b, a - c);
        var normal = ca.Cross(ab);
        if (a.Cross(ab).Dot(normal) > 0 && b.Cross(bc).Dot(normal) > 0 && c.Cross(ca).Dot(normal) > 0)
        {
            Offer(normal * (a.Dot(normal) / normal.Dot(normal)), 3, a, b, c);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(in Vec3 point, int corners, in Vec3 a, in Vec3 b, in Vec3 c)
    {
        var distanceSquared = point.Dot(point);
        if (distanceSquared < DistanceSquared)
        {
            (Nearest, DistanceSquared) = (point, distanceSquared);
            (count, first, second, third) = (corners, a, b, c);
        }
    }
}
