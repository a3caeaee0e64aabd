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

        var identity = Transform.Identity;
        var first = new Side(a, in identity, bInA.Inverse().Rounded(), isFirst: true);
        var second = new Side(b, in bInA, bInA.Rounded(), isFirst: false);
        var scale = a.Reach + (b.PointCloud is null ? b.Reach : 0) + second.ToOther.Origin.Length();
        var search = new ShapeDistance(cutoff, (float)(a.Skin + b.Skin) + (Box.Rounding * scale));
        if (second.Root < 0 || (first.Root == 0 && a.Bound.Half.LengthSquared() > b.Bound.Half.LengthSquared()))
        {
            search.Descend(first, 0, second, second.Root, b.Core.In(second.ToOther));
        }
        else
        {
            search.Descend(second, 0, first, first.Root, a.Core.In(first.ToOther));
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

    /// <summary>Tests the children of a node of one side against a node or item of the other, and opens the larger.</summary>
    private void Descend(in Side near, int node, in Side far, int other, in Box otherBox)
    {
        if (near.Mesh is not { } mesh)
        {
            DescendCloud(near, node, far, other, otherBox);
            return;
        }

        ref var packet = ref mesh.Tree.Packets[node];
        for (var gaps = packet.GapsTo(otherBox); gaps.TryTakeNearest(limit, out var lane);)
        {
            var child = packet.Child(lane);
            if ((child & other) < 0)
            {
                Measure(near, ~child, far, ~other);
            }
            else if (other < 0 || (child > 0 && packet.HalfAt(lane).LengthSquared() > otherBox.Half.LengthSquared()))
            {
                Descend(near, child, far, other, otherBox);
            }
            else
            {
                Descend(far, other, near, child, packet.BoxAt(lane).In(near.ToOther));
            }
        }
    }

    private void DescendCloud(in Side near, int node, in Side far, int other, in Box otherBox)
    {
        Unsafe.SkipInit(out AlignedPacket room);
        ref var packet = ref near.Shape.PointCloud!.Open(node, ref room);
        for (var gaps = packet.GapsTo(otherBox); gaps.TryTakeNearest(limit, out var lane);)
        {
            var child = packet.Children[lane];
            if ((child & other) < 0)
            {
                Measure(near, ~child, far, ~other);
            }
            else if (other < 0 || (child > 0 && packet.Half[lane].LengthSquared() > otherBox.Half.LengthSquared()))
            {
                DescendCloud(near, child, far, other, otherBox);
            }
            else
            {
                Descend(far, other, near, child, packet.BoxAt(lane).In(near.ToOther));
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Measure(in Side near, int item, in Side far, int other)
    {
        var (one, another) = (near.Item(item), far.Item(other));
        ref readonly var a = ref near.IsFirst ? ref one : ref another;
        ref readonly var b = ref near.IsFirst ? ref another : ref one;

        // Most pairs that get here tie with the best, as neighbours on a face do, and its direction shows that at once.
        if (isFound && b.Kind != ShapeKind.Plane
            && (a.Farthest(-best.Normal) - b.Farthest(best.Normal)).Dot(best.Normal) - a.Radius - b.Radius >= cutoff)
        {
            return;
        }

        if (ConvexDistance.TryMeasure(a, b, cutoff, ref best))
        {
            isFound = true;
            Tighten(best.Distance - ConvexDistance.Precision);
        }
    }

    /// <summary>A shape, with its frame in the first's and in the other's.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref struct Side(
        CollisionShape shape, ref readonly Transform frame, scoped in RoundedTransform toOther, bool isFirst)
    {
        public readonly CollisionShape Shape = shape;
        public readonly TriangleMesh? Mesh = shape.Triangles;
        public readonly RoundedTransform ToOther = toOther;
        public readonly bool IsFirst = isFirst;

        private readonly ref readonly Transform frame = ref frame;

        /// <summary>A primitive is one item, with no tree.</summary>
        public int Root => Mesh is null && Shape.PointCloud is null ? ~0 : 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Convex Item(int item) => Mesh is null ? Shape.PointCloud?.Item(item, frame) ?? new(Shape, frame)
            : IsFirst ? new(Mesh.Corner(item, 0), Mesh.Corner(item, 1), Mesh.Corner(item, 2))
            : new(frame * Mesh.Corner(item, 0), frame * Mesh.Corner(item, 1), frame * Mesh.Corner(item, 2));
    }
}
