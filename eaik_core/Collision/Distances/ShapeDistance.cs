using System.Numerics;

namespace Eaik.Collision;

/// <summary>
/// The gap between two shapes. It descends both trees, the nearest boxes first, and passes over those that cannot beat
/// the best pair of triangles, points or primitives so far.
/// </summary>
[SkipLocalsInit]
internal struct ShapeDistance
{
    /// <summary>What boxes lack to be the bodies themselves: the radii around the cores, and rounding.</summary>
    private readonly float slack;

    private Gap best;

    /// <summary>A gap must be less than this to count.</summary>
    private double cutoff;

    /// <summary>The same for the gaps between boxes.</summary>
    private float limit;

    private bool isFound;

    private ShapeDistance(double cutoff, float slack)
    {
        this.slack = slack;
        Tighten(cutoff);
    }

    /// <summary>Whether the shapes are less than the cut-off apart. Then the gap is given in the first's frame.</summary>
    /// <param name="a">Any shape but a plane or a cloud.</param>
    /// <param name="b">Any shape.</param>
    /// <param name="bInA">The second's frame in the first's.</param>
    /// <param name="cutoff">Above zero, and perhaps infinite.</param>
    /// <param name="hollow">Whether a mesh is its surface alone.</param>
    /// <param name="gap">The answer.</param>
    public static bool TryMeasure(
        CollisionShape a, CollisionShape b, in Transform bInA, double cutoff, bool hollow, out Gap gap)
    {
        if (a.Triangles is null && b.Triangles is null && b.PointCloud is null)
        {
            gap = default;
            return ConvexDistance.TryMeasure(new(a, Transform.Identity), new(b, bInA), cutoff, ref gap);
        }

        var first = new Side(a, Transform.Identity, bInA.Inverse().Rounded(), isFirst: true);
        var second = new Side(b, bInA, bInA.Rounded(), isFirst: false);
        var scale = a.Reach + (b.PointCloud is null ? b.Reach : 0) + second.ToOther.Origin.Length();
        var search = new ShapeDistance(cutoff, (float)(a.Skin + b.Skin) + (Box.Rounding * scale));
        if (second.Root < 0 || (first.Root == 0 && a.Bound.Half.LengthSquared() > b.Bound.Half.LengthSquared()))
        {
            search.Descend(ref first, 0, ref second, second.Root, b.Core.In(second.ToOther));
        }
        else
        {
            search.Descend(ref second, 0, ref first, first.Root, a.Core.In(first.ToOther));
        }

        if (!hollow && search.cutoff > 0 && ShapePair.TryFindEnclosed(a, b, bInA, out var inside))
        {
            gap = Gap.ContactAt(inside);
            return true;
        }

        gap = search.best;
        return search.isFound;
    }

    private void Tighten(double distance)
    {
        cutoff = distance;
        limit = distance > 0 ? ((float)distance + slack) * (1 + Box.Rounding) : float.NegativeInfinity;
    }

    /// <summary>
    /// Tests the children of a node of one side against a node or item of the other, and opens the larger.
    /// </summary>
    private void Descend(ref Side near, int node, ref Side far, int other, in Box otherBox)
    {
        if (near.Mesh is not { } mesh)
        {
            DescendCloud(ref near, node, ref far, other, otherBox);
            return;
        }

        ref var packet = ref mesh.Tree.Packets[node];

        // Between parallel faces many boxes tie with the best, and only its own direction rules them out.
        var hopeful = isFound ? packet.Before(near.Away, near.EndOf(far, other, otherBox) + limit) : byte.MaxValue;
        if (hopeful == 0)
        {
            return;
        }

        for (var gaps = packet.GapsTo(otherBox).Only(hopeful); gaps.TryTakeNearest(limit, out var lane);)
        {
            var child = packet.Child(lane);
            if ((child & other) < 0)
            {
                Measure(ref near, ~child, ref far, ~other);
            }
            else if (other < 0 || (child > 0 && packet.HalfAt(lane).LengthSquared() > otherBox.Half.LengthSquared()))
            {
                Descend(ref near, child, ref far, other, otherBox);
            }
            else
            {
                Descend(ref far, other, ref near, child, packet.BoxAt(lane).In(near.ToOther));
            }
        }
    }

    private void DescendCloud(ref Side near, int node, ref Side far, int other, in Box otherBox)
    {
        Unsafe.SkipInit(out AlignedPacket room);
        ref var packet = ref near.Shape.PointCloud!.Open(node, ref room);
        for (var gaps = packet.GapsTo(otherBox); gaps.TryTakeNearest(limit, out var lane);)
        {
            var child = packet.Children[lane];
            if ((child & other) < 0)
            {
                Measure(ref near, ~child, ref far, ~other);
            }
            else if (other < 0 || (child > 0 && packet.Half[lane].LengthSquared() > otherBox.Half.LengthSquared()))
            {
                DescendCloud(ref near, child, ref far, other, otherBox);
            }
            else
            {
                Descend(ref far, other, ref near, child, packet.BoxAt(lane).In(near.ToOther));
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Measure(ref Side near, int item, ref Side far, int other)
    {
        // Most pairs that get here are neighbours of the best, and its direction shows at once that they are no better.
        if (isFound && near.Nearest(item) + far.Nearest(other) >= cutoff)
        {
            return;
        }

        var (one, another) = (near.Item(item), far.Item(other));
        ref readonly var a = ref near.IsFirst ? ref one : ref another;
        ref readonly var b = ref near.IsFirst ? ref another : ref one;
        if (ConvexDistance.TryMeasure(a, b, cutoff, ref best))
        {
            isFound = true;
            near.Face(best.Normal);
            far.Face(best.Normal);
            Tighten(best.Distance - ConvexDistance.Precision);
        }
    }

    /// <summary>A shape, with its frame in the first's and in the other's.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct Side(CollisionShape shape, in Transform frame, in RoundedTransform toOther, bool isFirst)
    {
        public readonly CollisionShape Shape = shape;
        public readonly TriangleMesh? Mesh = shape.Triangles;
        public readonly RoundedTransform ToOther = toOther;
        public readonly bool IsFirst = isFirst;

        private readonly Transform frame = frame;

        // The direction away from the other side, in this one's own frame, and where its origin lies along that.
        private Vec3 away;
        private double offset;

        public readonly Vector4 Away => Box.Round(away);

        /// <summary>A primitive is one item, with no tree.</summary>
        public readonly int Root => Mesh is null && Shape.PointCloud is null ? ~0 : 0;

        /// <summary>Takes the direction from the second side to the first, in the first's frame.</summary>
        public void Face(in Vec3 normal)
        {
            var direction = IsFirst ? normal : -normal;
            away = frame.Inverse().Turn(direction);
            offset = Transform.ToVec3(frame.Origin).Dot(direction) - Shape.Skin;

            // From a plane, the direction is always its normal.
            if (Root < 0 && Shape.Kind != ShapeKind.Plane)
            {
                offset += new Convex(Shape, Transform.Identity).Farthest(-away).Dot(away);
            }
        }

        /// <summary>Where the core of a node or item of the other side ends along <see cref="Away"/>.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly float EndOf(in Side far, int child, in Box box) => child < 0
            ? (float)-(far.Nearest(~child) + far.Shape.Skin + offset + Shape.Skin)
            : box.EndAlong(Away);

        /// <summary>Where an item begins along the direction away from the other side.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double Nearest(int item)
        {
            if (Mesh is { } mesh)
            {
                var least = double.MinNative(mesh.Corner(item, 0).Dot(away), mesh.Corner(item, 1).Dot(away));
                return offset + double.MinNative(least, mesh.Corner(item, 2).Dot(away));
            }

            return Shape.PointCloud is { } cloud
                ? offset + cloud.Center(item).Dot(away)
                    - (cloud.Edge(item) / 2 * (Math.Abs(away.X) + Math.Abs(away.Y) + Math.Abs(away.Z)))
                : offset;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Convex Item(int item) => Mesh is null ? Shape.PointCloud?.Item(item, frame) ?? new(Shape, frame)
            : IsFirst ? new(Mesh.Corner(item, 0), Mesh.Corner(item, 1), Mesh.Corner(item, 2))
            : new(frame * Mesh.Corner(item, 0), frame * Mesh.Corner(item, 1), frame * Mesh.Corner(item, 2));
    }
}
