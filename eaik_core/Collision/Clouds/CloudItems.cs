namespace Eaik.Collision;

/// <summary>The centres and edges of a cloud's items, a column for each number, so that eight load at once.</summary>
internal readonly struct CloudItems(int count, bool hasEdges)
{
    private readonly double[] xs = NewColumn(count), ys = NewColumn(count), zs = NewColumn(count);
    private readonly double[]? edges = hasEdges ? NewColumn(count) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Center(int item) => new(xs[item], ys[item], zs[item]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Edge(int item) => edges?[item] ?? 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int item, in Vec3 center, double edge)
    {
        (xs[item], ys[item], zs[item]) = (center.X, center.Y, center.Z);
        edges?[item] = edge;
    }

    /// <summary>Up to eight neighbours as the boxes of a packet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Unpack(int first, int count, ref AlignedPacket packet)
    {
        packet.Center = new() { X = Load(xs, first), Y = Load(ys, first), Z = Load(zs, first) };
        var half = edges is null ? default : Load(edges, first) * (0.5f + Box.Rounding);
        packet.Half = new() { X = half, Y = half, Z = half };
        var lanes = Vector256<int>.Indices;
        var children = ~(lanes + Vector256.Create(first)) & Vector256.LessThan(lanes, Vector256.Create(count));
        children.CopyTo(packet.Children);
    }

    /// <summary>With a packet's width to spare, so that the last items can be loaded as any others.</summary>
    private static double[] NewColumn(int count)
    {
        var column = GC.AllocateUninitializedArray<double>(count + BoxPacket.Width);
        column.AsSpan(count).Clear();
        return column;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Load(double[] column, int first) =>
        Vector256.Narrow(Vector256.Create(column, first), Vector256.Create(column, first + 4));
}
