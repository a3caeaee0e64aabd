using System.Numerics;
using Eaik.Geometry;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace Eaik.Collision;

/// <summary>
/// Eight oriented boxes, one to a lane: a node of a <see cref="BoxTree"/>. Its tests return a bit for each box that
/// they cannot prove apart, so NaN leaves a box in doubt.
/// </summary>
internal struct BoxPacket
{
    public const int Width = 8;

    private Points center, x, y, z, half;

    /// <summary>Per lane: another packet's index, the complement of an item's, or zero for an empty lane.</summary>
    private Eight<int> children;

    /// <summary>A bit for each lane that holds another packet.</summary>
    public readonly uint Inner
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector256.GreaterThan(Vector256.Create<int>(children), Vector256<int>.Zero).ExtractMostSignificantBits();
    }

    private readonly uint Filled
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ~Vector256.IsZero(Vector256.Create<int>(children)).ExtractMostSignificantBits() & 0xFF;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Child(int lane) => children[lane & 7];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box BoxAt(int lane) => new(center[lane], x[lane], y[lane], z[lane], half[lane]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector4 HalfAt(int lane) => half[lane];

    public void Set(int lane, in Box box, int child)
    {
        (center[lane], half[lane]) = (box.Center, box.Half);
        (x[lane], y[lane], z[lane]) = (box.X, box.Y, box.Z);
        children[lane] = child;
    }

    /// <summary>The boxes that may reach into a sphere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly uint Near(in Vector4 point, float radius)
    {
        var offset = center - point;
        var outside = new Points
        {
            X = Vector256.MaxNative(Vector256.Abs(offset.Dot(x)) - half.X, Floats.Zero),
            Y = Vector256.MaxNative(Vector256.Abs(offset.Dot(y)) - half.Y, Floats.Zero),
            Z = Vector256.MaxNative(Vector256.Abs(offset.Dot(z)) - half.Z, Floats.Zero),
        };
        var apart = Vector256.GreaterThan(outside.Dot(outside), Vector256.Create(radius * radius));
        return Filled & ~apart.ExtractMostSignificantBits();
    }

    /// <summary>
    /// The boxes that may come within the margin of a probe. Seven directions are tried: the faces of both, and the way
    /// from the probe's nearest point to the box's centre, which stands in for the nine pairs of edges.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    public readonly uint Near(in Box probe, float margin)
    {
        // All that follows is in the probe's frame. Most calls end after its faces, so those come first.
        var at = (center - probe.Center).Along(probe);
        var (edgeX, edgeY, edgeZ) = (x.Along(probe), y.Along(probe), z.Along(probe));
        var beyond = at.Abs() - probe.Half;
        var widest = Vector256.MaxNative(
            Vector256.MaxNative(
                beyond.X - Extent(edgeX.X, edgeY.X, edgeZ.X), beyond.Y - Extent(edgeX.Y, edgeY.Y, edgeZ.Y)),
            beyond.Z - Extent(edgeX.Z, edgeY.Z, edgeZ.Z));
        var doubts = Filled & ~Vector256.GreaterThan(widest, Vector256.Create(margin)).ExtractMostSignificantBits();
        if (doubts == 0)
        {
            return 0;
        }

        widest = Vector256.MaxNative(
            Vector256.MaxNative(GapAlong(edgeX, at, probe) - half.X, GapAlong(edgeY, at, probe) - half.Y),
            GapAlong(edgeZ, at, probe) - half.Z);

        // Both sides carry the direction's length as a factor. The small term outweighs a square that has underflowed.
        var away = at.FromNearestPoint(probe);
        var lengthSquared = away.Dot(away);
        var gap = lengthSquared - Extent(edgeX.Dot(away), edgeY.Dot(away), edgeZ.Dot(away));
        var needed = Vector256.MultiplyAddEstimate(
            Vector256.Sqrt(lengthSquared), Vector256.Create(margin), Vector256.Create(1e-30f));
        var apart = Vector256.GreaterThan(widest, Vector256.Create(margin)) | Vector256.GreaterThan(gap, needed);
        return doubts & ~apart.ExtractMostSignificantBits();
    }

    /// <summary>How far the boxes are from a probe at least, by the same directions.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    public readonly Gaps GapsTo(in Box probe)
    {
        var at = (center - probe.Center).Along(probe);
        var (edgeX, edgeY, edgeZ) = (x.Along(probe), y.Along(probe), z.Along(probe));
        var alongProbe = at.Abs() - probe.Half - new Points
        {
            X = Extent(edgeX.X, edgeY.X, edgeZ.X),
            Y = Extent(edgeX.Y, edgeY.Y, edgeZ.Y),
            Z = Extent(edgeX.Z, edgeY.Z, edgeZ.Z),
        };
        var alongBox = new Points
        {
            X = GapAlong(edgeX, at, probe) - half.X,
            Y = GapAlong(edgeY, at, probe) - half.Y,
            Z = GapAlong(edgeZ, at, probe) - half.Z,
        };
        var away = at.FromNearestPoint(probe);
        var isEmpty = Vector256.IsZero(Vector256.Create<int>(children)).AsSingle();
        return Gaps.From(alongProbe, alongBox, away, Extent(edgeX.Dot(away), edgeY.Dot(away), edgeZ.Dot(away)), isEmpty);
    }

    /// <summary>The boxes that begin before a place along a unit vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly uint Before(in Vector4 direction, float place)
    {
        var begin = center.Dot(direction) - Extent(x.Dot(direction), y.Dot(direction), z.Dot(direction));
        return Filled & ~Vector256.GreaterThanOrEqual(begin, Vector256.Create(place)).ExtractMostSignificantBits();
    }

    /// <summary>From the probe to each box's centre, along one of that box's axes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats GapAlong(in Points axis, in Points at, in Box probe) =>
        Vector256.Abs(axis.Dot(at)) - axis.Abs().Dot(probe.Half);

    /// <summary>How far each box reaches along a direction, given the direction's part along each of its axes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Floats Extent(Floats alongX, Floats alongY, Floats alongZ) =>
        new Points { X = alongX, Y = alongY, Z = alongZ }.Abs().Dot(half);
}
