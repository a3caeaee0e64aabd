using System.Numerics;
using System.Runtime.InteropServices;

namespace Eaik.Collision;

/// <summary>
/// Builds a <see cref="BoxTree"/> from the top down, cutting the widest run of items in two until there are eight.
/// </summary>
/// <remarks>Loading runs once, before the JIT would optimise it, so its hot methods ask for that at once.</remarks>
internal sealed class BoxTreeBuilder
{
    /// <summary>Below this depth runs are halved by count, so that no spacing of items can make the tree deep.</summary>
    private const int DeepestCutInSpace = 10;

    private readonly List<BoxPacket> packets;
    private readonly Vector4[] corners;
    private readonly int cornersPerItem;
    private readonly Box[]? boxes;
    private readonly Vector4[] centers;
    private readonly int[] items;

    /// <summary>Takes each item's corners in turn, and reorders them. Without boxes, the items are triangles.</summary>
    public BoxTreeBuilder(Vector4[] corners, int cornersPerItem, Box[]? boxes)
    {
        (this.corners, this.cornersPerItem, this.boxes) = (corners, cornersPerItem, boxes);
        items = new int[corners.Length / cornersPerItem];
        centers = new Vector4[items.Length];
        packets = new((items.Length / 4) + 1);
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = i;
            centers[i] = boxes?[i].Center ?? (corners[3 * i] + corners[(3 * i) + 1] + corners[(3 * i) + 2]) / 3;
        }
    }

    public BoxTree Build()
    {
        AddPacket(RunOf(0, items.Length), 0);
        return new([.. packets]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddPacket(Run whole, int depth)
    {
        var index = packets.Count;
        packets.Add(default);
        Span<Run> runs = stackalloc Run[BoxPacket.Width];
        runs[0] = whole;
        var count = whole.Count == 0 ? 0 : 1;
        while (count < runs.Length && NextToCut(runs[..count], depth) is >= 0 and var next)
        {
            (runs[next], runs[count]) = Cut(runs[next], depth);
            count++;
        }

        for (var lane = 0; lane < count; lane++)
        {
            var run = runs[lane];
            var points = corners.AsSpan(run.Start * cornersPerItem, run.Count * cornersPerItem);
            var box = run.Count > 1 ? BoxFit.Around(points) : boxes?[items[run.Start]] ?? BoxFit.AroundTriangle(points);
            var child = run.Count > 1 ? AddPacket(run, depth + 1) : ~items[run.Start];
            CollectionsMarshal.AsSpan(packets)[index].Set(lane, box, child);
        }

        return index;
    }

    /// <summary>
    /// The widest run that needs more than a packet; failing that, one whose items all fit into the free lanes.
    /// </summary>
    private static int NextToCut(ReadOnlySpan<Run> runs, int depth)
    {
        var (widest, smallest) = (-1, -1);
        for (var i = 0; i < runs.Length; i++)
        {
            var run = runs[i];
            if (run.Count > BoxPacket.Width)
            {
                var isWider = widest < 0
                    || (depth < DeepestCutInSpace ? run.Width > runs[widest].Width : run.Count > runs[widest].Count);
                widest = isWider ? i : widest;
            }
            else if (run.Count > 1 && run.Count - 1 <= BoxPacket.Width - runs.Length)
            {
                smallest = smallest < 0 || run.Count < runs[smallest].Count ? i : smallest;
            }
        }

        return widest >= 0 ? widest : smallest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Run, Run) Cut(Run run, int depth)
    {
        var (low, high, end) = (run.Start, run.Start + run.Count - 1, run.Start + run.Count);
        while (depth < DeepestCutInSpace && low <= high)
        {
            if (centers[low][run.Axis] < run.Middle)
            {
                low++;
            }
            else if (centers[high][run.Axis] < run.Middle)
            {
                Swap(low++, high--);
            }
            else
            {
                high--;
            }
        }

        var cut = low > run.Start && low < end ? low : run.Start + (run.Count / 2);
        return (RunOf(run.Start, cut - run.Start), RunOf(cut, end - cut));
    }

    private void Swap(int a, int b)
    {
        (items[a], items[b]) = (items[b], items[a]);
        (centers[a], centers[b]) = (centers[b], centers[a]);
        for (int i = a * cornersPerItem, j = b * cornersPerItem, end = i + cornersPerItem; i < end; i++, j++)
        {
            (corners[i], corners[j]) = (corners[j], corners[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Run RunOf(int start, int count)
    {
        var (low, high) = (new Vector4(float.MaxValue), new Vector4(float.MinValue));
        foreach (var center in centers.AsSpan(start, count))
        {
            (low, high) = (Vector4.MinNative(low, center), Vector4.MaxNative(high, center));
        }

        var size = high - low;
        var axis = size.X >= size.Y && size.X >= size.Z ? 0 : size.Y >= size.Z ? 1 : 2;
        return new(start, count, axis, size[axis], (low[axis] + high[axis]) / 2);
    }

    /// <summary>Neighbouring items, and the axis along which their centres spread the most.</summary>
    private readonly record struct Run(int Start, int Count, int Axis, float Width, float Middle);
}
