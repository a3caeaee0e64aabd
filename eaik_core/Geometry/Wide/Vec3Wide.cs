using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>A vector per lane.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Vec3Wide(Lane x, Lane y, Lane z)
{
    public readonly Lane X = x;
    public readonly Lane Y = y;
    public readonly Lane Z = z;

    /// <summary>The part that a turn about z moves.</summary>
    public TurnWide Planar
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(X, Y);
    }

    /// <summary>The same vector in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Vec3Wide(in Vec3 v) => new(Simd.Create(v.X), Simd.Create(v.Y), Simd.Create(v.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3Wide operator +(in Vec3Wide a, in Vec3Wide b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3Wide operator -(in Vec3Wide a, in Vec3Wide b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3Wide operator -(in Vec3Wide a) => new(-a.X, -a.Y, -a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3Wide operator *(in Vec3Wide a, Lane factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3Wide Load(in SideBySide vectors)
    {
        ref readonly var x = ref vectors[0];
        const nuint Stride = SideBySide.Stride;
        return new(Simd.LoadUnsafe(in x), Simd.LoadUnsafe(in x, Stride), Simd.LoadUnsafe(in x, 2 * Stride));
    }

    /// <summary>One lane's vector in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3Wide Broadcast(long lane) =>
        new(Simd.Shuffle(X, Simd.Create(lane)), Simd.Shuffle(Y, Simd.Create(lane)), Simd.Shuffle(Z, Simd.Create(lane)));

    /// <summary>This plus a scaled vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3Wide Plus(in Vec3Wide b, Lane factor) =>
        new(Simd.MultiplyAddEstimate(b.X, factor, X), Simd.MultiplyAddEstimate(b.Y, factor, Y), Simd.MultiplyAddEstimate(b.Z, factor, Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane Dot(in Vec3Wide b) => Simd.MultiplyAddEstimate(X, b.X, Simd.MultiplyAddEstimate(Y, b.Y, Z * b.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane Dot(in Vec3 b) =>
        Simd.MultiplyAddEstimate(X, Simd.Create(b.X), Simd.MultiplyAddEstimate(Y, Simd.Create(b.Y), Z * b.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3Wide Cross(in Vec3Wide b) =>
        new(
            Fused.NegatedMultiplyAdd(Z, b.Y, Y * b.Z),
            Fused.NegatedMultiplyAdd(X, b.Z, Z * b.X),
            Fused.NegatedMultiplyAdd(Y, b.X, X * b.Y));

    /// <summary>A direction, in the coordinates of a frame that all lanes share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3Wide SeenFrom(in Frame frame) => new(Dot(frame.X), Dot(frame.Y), Dot(frame.Z));

    /// <summary>Turned about z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3Wide Turned(in TurnWide by) =>
        new(Fused.NegatedMultiplyAdd(Y, by.Sin, X * by.Cos), Simd.MultiplyAddEstimate(X, by.Sin, Y * by.Cos), Z);

    /// <summary>Turned back about z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3Wide Unturned(in TurnWide by) =>
        new(Simd.MultiplyAddEstimate(Y, by.Sin, X * by.Cos), Fused.NegatedMultiplyAdd(X, by.Sin, Y * by.Cos), Z);

    /// <summary>Turned about x by a link's twist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3Wide Twisted(in LinkShape link) =>
        new(
            X,
            Fused.MultiplySubtract(Y, Simd.Create(link.Cos), Z * link.Sin),
            Simd.MultiplyAddEstimate(Y, Simd.Create(link.Sin), Z * link.Cos));

    /// <summary>Turned back about x by a link's twist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3Wide Untwisted(in LinkShape link) =>
        new(
            X,
            Simd.MultiplyAddEstimate(Y, Simd.Create(link.Cos), Z * link.Sin),
            Fused.NegatedMultiplyAdd(Y, Simd.Create(link.Sin), Z * link.Cos));

    /// <summary>A direction in a joint's frame, seen from the next joint's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3Wide DirectionBeyond(in TurnWide joint, in LinkShape link)
    {
        // Unturned, then untwisted, written out because the fast path spends most of its inlining on this.
        var y = Fused.NegatedMultiplyAdd(X, joint.Sin, Y * joint.Cos);
        Lane cos = Simd.Create(link.Cos), sin = Simd.Create(link.Sin);
        return new(
            Simd.MultiplyAddEstimate(Y, joint.Sin, X * joint.Cos),
            Simd.MultiplyAddEstimate(y, cos, Z * sin),
            Fused.NegatedMultiplyAdd(y, sin, Z * cos));
    }

    /// <summary>The same where the twist is a right angle, which only swaps two coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3Wide DirectionBeyondRightAngle(in TurnWide joint) =>
        new(Simd.MultiplyAddEstimate(Y, joint.Sin, X * joint.Cos), Z, Fused.MultiplySubtract(X, joint.Sin, Y * joint.Cos));

    /// <summary>A point in a joint's frame, seen from the next joint's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3Wide PointBeyond(in TurnWide joint, in LinkShape link) => (Unturned(joint) - link.Offset).Untwisted(link);

    /// <summary>A point on the link after a joint, seen from the link before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3Wide PointBefore(in TurnWide joint, in LinkShape link) => Turned(joint).Twisted(link) + link.Offset;
}
