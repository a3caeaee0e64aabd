namespace Eaik.Wide;

/// <summary>An angle per lane, as its cosine and sine.</summary>
internal struct TurnWide(Lane cos, Lane sin)
{
    public Lane Cos = cos;
    public Lane Sin = sin;

    /// <summary>The sum of the angles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide operator +(TurnWide a, TurnWide b) =>
        new(Simd.MultiplyAddEstimate(a.Cos, b.Cos, -(a.Sin * b.Sin)), Simd.MultiplyAddEstimate(a.Sin, b.Cos, a.Cos * b.Sin));
}
