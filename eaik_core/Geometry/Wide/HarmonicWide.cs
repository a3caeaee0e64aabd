using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>A cos θ + B sin θ + C: every height and squared distance of a point that turns by θ has this form.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct HarmonicWide(Lane a, Lane b, Lane c)
{
    public readonly Lane A = a;
    public readonly Lane B = b;
    public readonly Lane C = c;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HarmonicWide operator +(in HarmonicWide h, Lane constant) => new(h.A, h.B, h.C + constant);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HarmonicWide operator -(in HarmonicWide h, in HarmonicWide other) => new(h.A - other.A, h.B - other.B, h.C - other.C);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HarmonicWide operator *(in HarmonicWide h, Lane factor) => new(h.A * factor, h.B * factor, h.C * factor);

    /// <summary>normal · Rz(θ) point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HarmonicWide Height(in Vec3Wide normal, in Vec3Wide point)
    {
        var planar = normal.Planar - point.Planar;
        return new(planar.Cos, planar.Sin, normal.Z * point.Z);
    }

    /// <summary>Half of |Rz(θ) point - centre|².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HarmonicWide HalfSquaredDistance(in Vec3Wide centre, in Vec3Wide point) =>
        Height(-centre, point) + ((centre.Dot(centre) + point.Dot(point)) * 0.5);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane At(in TurnWide turn) => Simd.MultiplyAddEstimate(A, turn.Cos, Simd.MultiplyAddEstimate(B, turn.Sin, C));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane SlopeAt(in TurnWide turn) => Fused.NegatedMultiplyAdd(A, turn.Sin, B * turn.Cos);
}
