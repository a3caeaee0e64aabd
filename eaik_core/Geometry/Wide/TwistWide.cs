namespace Eaik.Wide;

/// <summary>A column of the Jacobian, or a residual, per lane.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct TwistWide(in Vec3Wide linear, in Vec3Wide angular)
{
    public readonly Vec3Wide Linear = linear;
    public readonly Vec3Wide Angular = angular;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane Dot(in TwistWide other) => Linear.Dot(other.Linear) + Angular.Dot(other.Angular);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TwistWide Plus(in TwistWide other, Lane factor) =>
        new(Linear.Plus(other.Linear, factor), Angular.Plus(other.Angular, factor));

    public static TwistWide Select(Lane mask, in TwistWide chosen, in TwistWide other) =>
        default(TwistWide).Plus(chosen, Lane.One & mask).Plus(other, Simd.AndNot(Lane.One, mask));
}
