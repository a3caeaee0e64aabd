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
        new(Simd.MultiplyAddEstimate(-a.Sin, b.Sin, a.Cos * b.Cos), Simd.MultiplyAddEstimate(a.Sin, b.Cos, a.Cos * b.Sin));

    /// <summary>The difference of the angles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide operator -(in TurnWide a, in TurnWide b) =>
        new(Simd.MultiplyAddEstimate(a.Sin, b.Sin, a.Cos * b.Cos), Simd.MultiplyAddEstimate(-a.Cos, b.Sin, a.Sin * b.Cos));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide operator *(in TurnWide a, Lane factor) => new(a.Cos * factor, a.Sin * factor);

    public static TurnWide FromAngle(Lane angle)
    {
        var (sin, cos) = Simd.SinCos(angle);
        return new(cos, sin);
    }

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
    public Lane Angle()
    {
        // Fold into the first octant, then about π/4 where that is nearer, so that one division leaves |t| <= tan(π/8).
        Lane x = Simd.Abs(Cos), y = Simd.Abs(Sin), small = Simd.MinNative(x, y), large = Simd.MaxNative(x, y);
        var isDiagonal = Simd.GreaterThan(small, large * 0.41421356237309503);
        var t = Simd.ConditionalSelect(isDiagonal, small - large, small) / Simd.ConditionalSelect(isDiagonal, small + large, large);

        // A Chebyshev fit of (atan(t)/t - 1)/t² in t², in even and odd halves that run side by side.
        Lane t2 = t * t, t4 = t2 * t2;
        var even = Simd.MultiplyAddEstimate(Simd.Create(-0.019175404711104935), t4, Simd.Create(-0.050854078345894844));
        var odd = Simd.MultiplyAddEstimate(Simd.Create(0.03923044778479309), t4, Simd.Create(0.05858140904866328));
        even = Simd.MultiplyAddEstimate(even, t4, Simd.Create(-0.06664510525508936));
        odd = Simd.MultiplyAddEstimate(odd, t4, Simd.Create(0.07692183125376892));
        even = Simd.MultiplyAddEstimate(even, t4, Simd.Create(-0.0909090457530649));
        odd = Simd.MultiplyAddEstimate(odd, t4, Simd.Create(0.11111111015187018));
        even = Simd.MultiplyAddEstimate(even, t4, Simd.Create(-0.14285714284665682));
        odd = Simd.MultiplyAddEstimate(odd, t4, Simd.Create(0.19999999999995516));
        even = Simd.MultiplyAddEstimate(even, t4, Simd.MultiplyAddEstimate(odd, t2, Simd.Create(-0.3333333333333333)));
        var angle = Simd.MultiplyAddEstimate(even, t * t2, t);

        angle = Simd.ConditionalSelect(isDiagonal, angle + Simd.Create(Math.PI / 4), angle);
        angle = Simd.ConditionalSelect(Simd.GreaterThan(y, x), Simd.Create(Math.PI / 2) - angle, angle);
        angle = Simd.ConditionalSelect(Simd.LessThan(Cos, Lane.Zero), Simd.Create(Math.PI) - angle, angle);
        return angle ^ (Sin & Simd.Create(-0.0));
    }
}
