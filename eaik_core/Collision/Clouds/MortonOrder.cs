namespace Eaik.Collision;

/// <summary>
/// Sorts points along Morton's curve through a grid over their bounds. On it, the points of any cell of an octree are
/// neighbours. A key holds a point's cell in its upper half, and its index in the lower.
/// </summary>
internal static class MortonOrder
{
    private const int BitsPerAxis = 10, Cells = 1 << BitsPerAxis;

    /// <summary>Points within this many metres count as one place, which bounds how often a cell is sorted again.</summary>
    private const double SamePlace = 1e-6;

    /// <summary>Each number of ten bits, with two zeros between one bit and the next.</summary>
    private static readonly uint[] Spread = SpreadBits();

    public static uint CellOf(ulong key) => (uint)(key >> 32);

    public static int IndexOf(ulong key) => (int)key;

    /// <summary>Gives the keys their cells in a grid over their own points, and sorts them, a digit at a time.</summary>
    /// <param name="points">What the keys' indices refer to.</param>
    /// <param name="keys">Their cells are replaced.</param>
    /// <param name="spare">Room for as many keys.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort(ReadOnlySpan<Vec3> points, Span<ulong> keys, Span<ulong> spare)
    {
        var (low, extent) = CubeAround(points, keys);
        if (extent < SamePlace)
        {
            return;
        }

        spare = spare[..keys.Length];
        Span<int> counts = stackalloc int[3 * Cells];
        var (scale, spread) = ((Cells - 0.5) / extent, Spread);
        for (var i = 0; i < keys.Length; i++)
        {
            var index = IndexOf(keys[i]);
            var at = (points[index] - low) * scale;
            var cell = spread[double.ConvertToIntegerNative<int>(at.X)]
                | (spread[double.ConvertToIntegerNative<int>(at.Y)] << 1)
                | (spread[double.ConvertToIntegerNative<int>(at.Z)] << 2);
            spare[i] = ((ulong)cell << 32) | (uint)index;
            counts[(int)(cell % Cells)]++;
            counts[Cells + (int)(cell / Cells % Cells)]++;
            counts[(2 * Cells) + (int)(cell / (Cells * Cells))]++;
        }

        Distribute(spare, keys, counts[..Cells], 0);
        Distribute(keys, spare, counts.Slice(Cells, Cells), 1);
        Distribute(spare, keys, counts[(2 * Cells)..], 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vec3 Low, double Extent) CubeAround(ReadOnlySpan<Vec3> points, ReadOnlySpan<ulong> keys)
    {
        var (low, high) = (Vector256.Create(double.MaxValue), Vector256.Create(double.MinValue));
        foreach (var key in keys)
        {
            var (x, y, z) = points[IndexOf(key)];
            var point = Vector256.Create(x, y, z, 0);
            (low, high) = (Vector256.MinNative(low, point), Vector256.MaxNative(high, point));
        }

        var size = Transform.ToVec3(high - low);
        return (Transform.ToVec3(low), Math.Max(size.X, Math.Max(size.Y, size.Z)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Distribute(ReadOnlySpan<ulong> from, Span<ulong> to, Span<int> counts, int digit)
    {
        var start = 0;
        foreach (ref var count in counts)
        {
            (count, start) = (start, start + count);
        }

        var shift = 32 + (digit * BitsPerAxis);
        foreach (var key in from)
        {
            to[counts[(int)(key >> shift) & (Cells - 1)]++] = key;
        }
    }

    private static uint[] SpreadBits()
    {
        var spread = new uint[Cells];
        for (var n = 1; n < Cells; n++)
        {
            spread[n] = (spread[n / 2] << 3) | (uint)(n % 2);
        }

        return spread;
    }
}
