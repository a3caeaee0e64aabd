namespace Eaik.Collision;

/// <summary>
/// Immutable points, or the cubes of an octomap, each grown by one radius, under a tree of boxes. Neighbours in space are
/// neighbours among the items, so a leaf of the tree is a range of up to eight items and takes no memory.
/// </summary>
/// <remarks>
/// Each box includes its own rounding. So a stray point far away adds nothing to the margin of the others' tests.
/// </remarks>
internal sealed class PointCloud
{
    /// <summary>Around all items, without the radius.</summary>
    public readonly Box Bound;

    /// <summary>
    /// Marks a node that is a leaf. Its other bits are the first item times eight, plus the count less one.
    /// </summary>
    private const int LeafBit = 1 << 30;

    private readonly CloudItems items;
    private readonly AlignedPacket[] packets;

    /// <param name="centers">Of the points or cubes.</param>
    /// <param name="edges">Of each cube; empty for points.</param>
    /// <param name="resolution">See <see cref="Resolution"/>.</param>
    /// <param name="radius">See <see cref="Radius"/>.</param>
    public PointCloud(ReadOnlySpan<Vec3> centers, ReadOnlySpan<double> edges, double resolution, double radius)
    {
        Check(centers, edges);
        (Count, Resolution, Radius) = (centers.Length, resolution, CollisionLimits.CheckLength(radius, "a cloud's radius"));
        items = new(Count, !edges.IsEmpty);
        (packets, Bound) = CloudTreeBuilder.Build(centers, edges, items);
    }

    public int Count { get; }

    /// <summary>How far each item reaches beyond its point or cube.</summary>
    public double Radius { get; }

    /// <summary>The edge of an octomap's smallest cubes; zero for points.</summary>
    public double Resolution { get; }

    public static int Leaf(int first, int count) => LeafBit | (first * BoxPacket.Width) | (count - 1);

    public Vec3 Center(int item) => items.Center(item);

    /// <summary>Zero for a point.</summary>
    public double Edge(int item) => items.Edge(item);

    /// <summary>An item, in the frame that the cloud's is given in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Convex Item(int item, in Transform frame) => new(frame, items.Center(item), items.Edge(item), Radius);

    /// <summary>A node's boxes, without the radius. The root is node 0. A leaf is unpacked into the room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref AlignedPacket Open(int node, ref AlignedPacket room)
    {
        if (node < LeafBit)
        {
            return ref packets[node];
        }

        items.Unpack((node - LeafBit) / BoxPacket.Width, (node % BoxPacket.Width) + 1, ref room);
        return ref room;
    }

    /// <summary>The first and the last item under a child of a node.</summary>
    public (int First, int Last) ItemsUnder(int child)
    {
        var (first, last) = (child, child);
        while (first is >= 0 and < LeafBit)
        {
            first = packets[first].Children[0];
        }

        while (last is >= 0 and < LeafBit)
        {
            ReadOnlySpan<int> children = packets[last].Children;
            last = children[children.LastIndexOfAnyExcept(0)];
        }

        return child < 0
            ? (~child, ~child)
            : ((first - LeafBit) / BoxPacket.Width, ((last - LeafBit) / BoxPacket.Width) + (last % BoxPacket.Width));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Check(ReadOnlySpan<Vec3> centers, ReadOnlySpan<double> edges)
    {
        CollisionLimits.CheckPoints(centers.Length);
        foreach (ref readonly var center in centers)
        {
            if (!CollisionLimits.IsPoint(center))
            {
                throw new EaikException(FormattableString.Invariant(
                    $"the cloud has a point at {center}; it must be within {CollisionLimits.Length} m"));
            }
        }

        foreach (var edge in edges)
        {
            CollisionLimits.CheckLength(edge, "a voxel's edge");
        }
    }
}
