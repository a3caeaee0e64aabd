using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>A frame per lane.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct FrameWide(in Vec3Wide x, in Vec3Wide y, in Vec3Wide z, in Vec3Wide origin)
{
    public Vec3Wide X = x;
    public Vec3Wide Y = y;
    public Vec3Wide Z = z;
    public Vec3Wide Origin = origin;

    /// <summary>A direction given in this frame, seen from outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vec3Wide Outer(in Vec3Wide v) => (X * v.X).Plus(Y, v.Y).Plus(Z, v.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vec3Wide Outer(in Vec3 v) => (X * Simd.Create(v.X)).Plus(Y, Simd.Create(v.Y)).Plus(Z, Simd.Create(v.Z));

    /// <summary>An outer direction, seen from this frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vec3Wide Local(in Vec3Wide v) => new(X.Dot(v), Y.Dot(v), Z.Dot(v));
}
