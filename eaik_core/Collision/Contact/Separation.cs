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

    private const int MostSteps = 64;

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

    /// <summary>
    /// Up to three differences between points of the two bodies, and the point of their hull nearest the origin.
    /// </summary>
    private struct Simplex(Vec3 start)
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

        private static bool Encloses(in Vec3 a, in Vec3 b, in Vec3 c, in Vec3 d)
        {
            var (ab, cd) = (a.Cross(b), c.Cross(d));
            var (weightA, weightB, weightC, weightD) = (b.Dot(cd), -a.Dot(cd), d.Dot(ab), -c.Dot(ab));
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
}
