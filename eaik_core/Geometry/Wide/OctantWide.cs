namespace Eaik.Wide;

/// <summary>An angle as the nearest multiple of π/4 and the tangent of the rest: the first half of atan2.</summary>
internal readonly struct OctantWide
{
    private const double TanOfSixteenthTurn = 0.41421356237309503;

    private readonly Lane multiple;
    private readonly Lane tangent;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OctantWide(in TurnWide turn)
    {
        // In the first quadrant the rest's tangent is y/x, (y - x)/(y + x) or -x/y. The signs then mirror it into the others.
        Lane sign = Simd.Create(-0.0), x = Simd.AndNot(turn.Cos, sign), y = Simd.AndNot(turn.Sin, sign);
        Lane isRaised = Simd.GreaterThan(y, x * TanOfSixteenthTurn), isLow = Simd.GreaterThan(x, y * TanOfSixteenthTurn);
        var rest = ((y & isLow) - (x & isRaised)) / ((x & isLow) + (y & isRaised));
        var fromUp = (Simd.Create(Math.PI / 2) & isLow) - (Simd.Create(Math.PI / 4) & isLow & isRaised);
        Lane left = turn.Cos & sign, down = turn.Sin & sign;
        multiple = (Simd.Create(Math.PI / 2) - (fromUp ^ left)) ^ down;
        tangent = rest ^ (left ^ down);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane Angle()
    {
        // A Chebyshev fit of (atan(t)/t - 1)/t² in t², in even and odd halves that run side by side.
        Lane t = tangent, t2 = t * t, t4 = t2 * t2;
        var even = Simd.MultiplyAddEstimate(Simd.Create(-0.019175404711104935), t4, Simd.Create(-0.050854078345894844));
        var odd = Simd.MultiplyAddEstimate(Simd.Create(0.03923044778479309), t4, Simd.Create(0.05858140904866328));
        even = Simd.MultiplyAddEstimate(even, t4, Simd.Create(-0.06664510525508936));
        odd = Simd.MultiplyAddEstimate(odd, t4, Simd.Create(0.07692183125376892));
        even = Simd.MultiplyAddEstimate(even, t4, Simd.Create(-0.0909090457530649));
        odd = Simd.MultiplyAddEstimate(odd, t4, Simd.Create(0.11111111015187018));
        even = Simd.MultiplyAddEstimate(even, t4, Simd.Create(-0.14285714284665682));
        odd = Simd.MultiplyAddEstimate(odd, t4, Simd.Create(0.19999999999995516));
        even = Simd.MultiplyAddEstimate(even, t4, Simd.MultiplyAddEstimate(odd, t2, Simd.Create(-0.3333333333333333)));
        return multiple + Simd.MultiplyAddEstimate(even, t * t2, t);
    }
}
