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

    /// <summary>The frame of a quaternion of any length but zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FrameWide FromQuaternion(in Vec3Wide v, Lane w, Lane lengthSquared, in Vec3Wide origin)
    {
        // The products do not wait for the division.
        Lane xx = v.X * v.X, yy = v.Y * v.Y, zz = v.Z * v.Z, wx = w * v.X, wy = w * v.Y, wz = w * v.Z;
        var scale = Simd.Create(2.0) / lengthSquared;
        return new(
            new(
                Fused.NegatedMultiplyAdd(yy + zz, scale, Lane.One),
                Simd.MultiplyAddEstimate(v.X, v.Y, wz) * scale,
                Fused.MultiplySubtract(v.X, v.Z, wy) * scale),
            new(
                Fused.MultiplySubtract(v.X, v.Y, wz) * scale,
                Fused.NegatedMultiplyAdd(xx + zz, scale, Lane.One),
                Simd.MultiplyAddEstimate(v.Y, v.Z, wx) * scale),
            new(
                Simd.MultiplyAddEstimate(v.X, v.Z, wy) * scale,
                Fused.MultiplySubtract(v.Y, v.Z, wx) * scale,
                Fused.NegatedMultiplyAdd(xx + yy, scale, Lane.One)),
            origin);
    }

    /// <summary>A direction given in this frame, seen from outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vec3Wide Outer(in Vec3Wide v) => (X * v.X).Plus(Y, v.Y).Plus(Z, v.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vec3Wide Outer(in Vec3 v) => (X * Simd.Create(v.X)).Plus(Y, Simd.Create(v.Y)).Plus(Z, Simd.Create(v.Z));

    /// <summary>An outer direction, seen from this frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vec3Wide Local(in Vec3Wide v) => new(X.Dot(v), Y.Dot(v), Z.Dot(v));
}
