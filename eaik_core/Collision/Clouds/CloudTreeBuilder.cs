using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Eaik.Collision;

/// <summary>
/// Builds the tree of a <see cref="PointCloud"/>: sorts the items along Morton's curve, and cuts the longest run where
/// it leaves the largest cell, until a node has eight.
/// </summary>
/// <remarks>
/// A sensor's first frame comes before the JIT would optimise this, so its hot methods ask for that at once.
/// </remarks>
internal readonly ref struct CloudTreeBuilder
{
    /// <summary>So many items fill one packet of leaves.</summary>
    private const int LeafPacket = BoxPacket.Width * BoxPacket.Width;

    private readonly ReadOnlySpan<Vec3> centers;
    private readonly ReadOnlySpan<double> edges;
    private readonly Span<ulong> keys, spare;
    private readonly CloudItems items;
    private readonly List<AlignedPacket> packets;

    private CloudTreeBuilder(ReadOnlySpan<Vec3> centers, ReadOnlySpan<double> edges, CloudItems items, Span<ulong> room)
    {
        this.centers = centers;
        this.edges = edges;
        keys = room[..centers.Length];
        spare = room[centers.Length..];
        (this.items, packets) = (items, new((2 * centers.Length / LeafPacket) + 1));
    }

    /// <summary>Fills the items in the tree's order. Returns the packets, the root first, and a box around all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (AlignedPacket[] Packets, Box Bound) Build(
        ReadOnlySpan<Vec3> centers, ReadOnlySpan<double> edges, CloudItems items)
    {
        var room = ArrayPool<ulong>.Shared.Rent(2 * centers.Length);
        var builder = new CloudTreeBuilder(centers, edges, items, room);
        for (var i = 0; i < centers.Length; i++)
        {
            room[i] = (ulong)i;
        }

        var (_, bounds) = builder.AddPacket(new(0, centers.Length));
        ArrayPool<ulong>.Shared.Return(room);
        bounds = centers.IsEmpty ? default : bounds;
        return ([.. builder.packets], Box.Aligned(bounds.Center, bounds.Half));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Node, Bounds Bounds) AddPacket(Run whole)
    {
        var index = packets.Count;
        packets.Add(default);
        Span<Run> runs = stackalloc Run[BoxPacket.Width];
        var count = whole.Count <= LeafPacket ? CutIntoLeaves(whole, runs) : CutIntoCells(whole, runs);
        var all = Bounds.None;
        for (var lane = 0; lane < count; lane++)
        {
            var (child, bounds) = runs[lane].Count <= BoxPacket.Width ? AddLeaf(runs[lane]) : AddPacket(runs[lane]);
            ref var packet = ref CollectionsMarshal.AsSpan(packets)[index];
            packet.Center[lane] = bounds.Center;
            packet.Half[lane] = bounds.Half;
            packet.Children[lane] = child;
            all = all.With(bounds.Low, bounds.High);
        }

        return (index, all);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Node, Bounds Bounds) AddLeaf(Run run)
    {
        var bounds = Bounds.None;
        for (var i = run.Start; i < run.Start + run.Count; i++)
        {
            var index = MortonOrder.IndexOf(keys[i]);
            var edge = edges.IsEmpty ? 0 : edges[index];
            items.Set(i, centers[index], edge);
            var (center, half) = (Box.Round(centers[index]), new Vector4(1, 1, 1, 0) * (float)(edge / 2));
            bounds = bounds.With(center - half, center + half);
        }

        return (PointCloud.Leaf(run.Start, run.Count), bounds);
    }

    private static int CutIntoLeaves(Run whole, Span<Run> runs)
    {
        var count = 0;
        for (var done = 0; done < whole.Count; done += BoxPacket.Width)
        {
            runs[count++] = new(whole.Start + done, Math.Min(BoxPacket.Width, whole.Count - done));
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CutIntoCells(Run whole, Span<Run> runs)
    {
        runs[0] = whole;
        var (count, longest) = (1, 0);
        while (count < runs.Length && runs[longest].Count > LeafPacket)
        {
            var (start, length) = runs[longest];
            var cut = PlaceToCut(keys.Slice(start, length));
            (runs[longest], runs[count++]) = (new(start, cut), new(start + cut, length - cut));
            for (var i = 0; i < count; i++)
            {
                longest = runs[i].Count > runs[longest].Count ? i : longest;
            }
        }

        return count;
    }

    /// <summary>
    /// Where the highest bit of the cells changes. A run within one cell gets a grid of its own first: the whole cloud,
    /// and any crowd, as when one stray point has made the grid coarse.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PlaceToCut(Span<ulong> run)
    {
        if (MortonOrder.CellOf(run[0] ^ run[^1]) == 0)
        {
            MortonOrder.Sort(centers, run, spare);
        }

        if (MortonOrder.CellOf(run[0] ^ run[^1]) == 0)
        {
            return run.Length / 2;
        }

        var bit = 1UL << BitOperations.Log2(run[0] ^ run[^1]);
        var (without, with) = (0, run.Length - 1);
        while (with - without > 1)
        {
            var middle = (without + with) / 2;
            (without, with) = (run[middle] & bit) == 0 ? (middle, with) : (without, middle);
        }

        return with;
    }

    private readonly record struct Run(int Start, int Count);

    private readonly record struct Bounds(Vector4 Low, Vector4 High)
    {
        public static Bounds None => new(new(float.MaxValue), new(float.MinValue));

        public Vector4 Center => (Low + High) / 2;

        /// <summary>With the rounding of its own coordinates.</summary>
        public Vector4 Half => ((High - Low) / 2) + ((Vector4.Abs(Low) + Vector4.Abs(High)) * Box.Rounding);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Bounds With(Vector4 low, Vector4 high) => new(Vector4.MinNative(Low, low), Vector4.MaxNative(High, high));
    }
}
