namespace Eaik.Wide;

/// <summary>Gives every lane its least-squares answer, for an ideal chain whose misses may be hits on the true one.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct ClampedMode(Lane safe) : IMode
{
    /// <summary>The least margin up to the first that was not safe.</summary>
    public Lane Margin = Lane.One;

    /// <summary>How near zero any of those margins came.</summary>
    public Lane Closest = Lane.One;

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
        var isSafe = Simd.GreaterThan(Margin, safe);
        Closest = Simd.ConditionalSelect(isSafe, Simd.MinNative(Simd.Abs(margin), Closest), Closest);
        Margin = Simd.ConditionalSelect(isSafe, Simd.MinNative(margin, Margin), Margin);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Miss(Lane residual)
    {
        // Newton's method on the true chain measures the residual.
    }
}
