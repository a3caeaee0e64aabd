using System.Numerics;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace Eaik.Collision;

/// <summary>
/// For each of eight boxes, a distance that it surely keeps from a probe, up to rounding. It is negative where they may
/// overlap, the more so the deeper, and infinite for an empty lane.
/// </summary>
internal struct Gaps(Floats lanes)
{
    private Floats lanes = lanes;

    /// <summary>The best of three bounds.</summary>
    /// <param name="alongProbe">The gaps along the probe's axes.</param>
    /// <param name="alongBox">The gaps along each box's own axes.</param>
    /// <param name="away">From the probe's nearest point to each box's centre.</param>
    /// <param name="extent">How far each box reaches along that, times its length.</param>
    /// <param name="isEmpty">All bits set in the lanes that hold no box.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Gaps From(in Points alongProbe, in Points alongBox, in Points away, Floats extent, Floats isEmpty)
    {
        // Gaps along axes at right angles add as squares.
        var byFaces = Vector256.Sqrt(Vector256.MaxNative(alongProbe.PositiveSquared(), alongBox.PositiveSquared()));

        // The small term keeps a centre inside the probe from dividing zero by zero.
        var lengthSquared = away.Dot(away);
        var byCenter = (lengthSquared - extent) / Vector256.Sqrt(lengthSquared + Vector256.Create(1e-30f));
        var mayOverlap = Vector256.IsZero(byFaces);
        var best = Vector256.ConditionalSelect(mayOverlap, byCenter, Vector256.MaxNative(byFaces, byCenter));

        // NaN leaves a box in doubt.
        best &= Vector256.Equals(best, best);
        return new(Vector256.ConditionalSelect(isEmpty, Vector256.Create(float.PositiveInfinity), best));
    }

    /// <summary>The lanes whose gap is under a limit, a bit for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly uint Under(float limit) => Filled & ~Vector256.GreaterThanOrEqual(lanes, Vector256.Create(limit))
        .ExtractMostSignificantBits();

    private readonly uint Filled
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector256.LessThan(lanes, Vector256.Create(float.PositiveInfinity)).ExtractMostSignificantBits();
    }

    /// <summary>The same with all lanes empty but those whose bits are set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Gaps Only(uint bits)
    {
        var isDropped = Vector256.IsZero(Vector256.Create(bits) & Vector256.Create(1u, 2, 4, 8, 16, 32, 64, 128));
        return new(Vector256.ConditionalSelect(isDropped.AsSingle(), Vector256.Create(float.PositiveInfinity), lanes));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly float At(int lane) => lanes[lane & 7];

    /// <summary>Takes out the lane with the least gap, if that is under the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTakeNearest(float limit, out int lane)
    {
        var least = Vector256.MinNative(lanes, Vector256.Shuffle(lanes, Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6)));
        least = Vector256.MinNative(least, Vector256.Shuffle(least, Vector256.Create(2, 3, 0, 1, 6, 7, 4, 5)));
        least = Vector256.MinNative(least, Vector256.Shuffle(least, Vector256.Create(4, 5, 6, 7, 0, 1, 2, 3)));
        lane = BitOperations.TrailingZeroCount(Vector256.Equals(lanes, least).ExtractMostSignificantBits());
        var taken = Vector256.Equals(Vector256<int>.Indices, Vector256.Create(lane)).AsSingle();
        lanes = Vector256.ConditionalSelect(taken, Vector256.Create(float.PositiveInfinity), lanes);
        return least.ToScalar() < limit;
    }
}
