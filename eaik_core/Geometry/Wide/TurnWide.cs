using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>An angle per lane, as its cosine and sine. Unscaled, it is a vector in the plane.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct TurnWide(Lane cos, Lane sin)
{
    public readonly Lane Cos = cos;
    public readonly Lane Sin = sin;

    public Lane LengthSquared
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Simd.MultiplyAddEstimate(Cos, Cos, Sin * Sin);
    }

    /// <summary>The sum of the angles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide operator +(in TurnWide a, in TurnWide b) =>
        new(Fused.NegatedMultiplyAdd(a.Sin, b.Sin, a.Cos * b.Cos), Simd.MultiplyAddEstimate(a.Sin, b.Cos, a.Cos * b.Sin));

    /// <summary>The difference of the angles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide operator -(in TurnWide a, in TurnWide b) =>
        new(Simd.MultiplyAddEstimate(a.Sin, b.Sin, a.Cos * b.Cos), Fused.NegatedMultiplyAdd(a.Cos, b.Sin, a.Sin * b.Cos));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide operator *(in TurnWide a, Lane factor) => new(a.Cos * factor, a.Sin * factor);

    /// <summary>The cosine and sine, to about a unit in the last place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide FromAngle(Lane angle) => SineWide.Of(angle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide Select(Lane mask, in TurnWide a, in TurnWide b) =>
        new(Simd.ConditionalSelect(mask, a.Cos, b.Cos), Simd.ConditionalSelect(mask, a.Sin, b.Sin));

    /// <summary>Turns on by about a small angle, in a rational form that keeps the length without a sine or cosine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TurnWide Nudged(Lane angle)
    {
        var quarter = angle * angle * 0.25;
        return this + (new TurnWide(Lane.One - quarter, angle) * (Lane.One / (Lane.One + quarter)));
    }

    /// <summary>atan2, to two units in the last place, for any length but zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane Angle() => new OctantWide(this).Angle();
}
