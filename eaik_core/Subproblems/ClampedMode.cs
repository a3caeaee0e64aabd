namespace Eaik.Wide;

/// <summary>Gives every lane its least-squares answer, for an ideal chain whose misses may be hits on the true one.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct ClampedMode() : IMode
{
    /// <summary>The first negative margin, or else the least.</summary>
    public Lane Margin = Lane.One;

    /// <summary>The least margin before any negative one. A step's error grows by one over its root.</summary>
    public Lane Least = Lane.One;

    /// <summary>The least squared lever, discounted by the margins before it. Where an error outgrows it, the true chain can have more solutions.</summary>
    public Lane Leverage = Lane.One;

    /// <summary>The least squared lever.</summary>
    public Lane Shortest = Lane.One;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane Root(Lane discriminant, Lane squaredRadius)
    {
        Note(discriminant);
        return Simd.Sqrt(Simd.MaxNative(discriminant, Lane.Zero));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TurnWide Align(in TurnWide from, in TurnWide to, Lane lengths, int joint)
    {
        var turn = to - from;
        return turn * (Lane.One / Simd.Sqrt(turn.LengthSquared));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(Lane margin)
    {
        Margin = Simd.ConditionalSelect(Simd.GreaterThan(Margin, Lane.Zero), Simd.MinNative(Margin, margin), Margin);
        Least = Simd.ConditionalSelect(Simd.GreaterThan(Margin, Lane.Zero), Margin, Least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Lever(Lane squaredRadius) =>
        (Shortest, Leverage) = (Simd.MinNative(Shortest, squaredRadius), Simd.MinNative(Leverage, squaredRadius * Simd.Abs(Margin)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Miss(Lane residual)
    {
        // Newton's method on the true chain measures the residual.
    }
}
