namespace Eaik.Wide;

/// <summary>The fast path: computes as if every lane had a solution, and keeps the margin that tells which did.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct RegularMode(Lane safe, Lane margin) : IMode
{
    /// <summary>The first margin that was not safe, or else the last. Later steps build on an unsafe one, so theirs mean nothing.</summary>
    public Lane Margin = margin;

    public static bool SkipsMisses => true;

    /// <summary>A bit per lane that holds an exact solution.</summary>
    public readonly int Solved
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (int)Simd.GreaterThan(Margin, safe).ExtractMostSignificantBits();
    }

    /// <summary>A bit per lane that is surely solved or surely not. NaN is neither.</summary>
    public readonly int Decided
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (int)Simd.GreaterThan(Simd.Abs(Margin), safe).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane Root(Lane discriminant, Lane squaredRadius)
    {
        Note(discriminant);
        return Simd.Sqrt(discriminant);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TurnWide Align(in TurnWide from, in TurnWide to, Lane lengths, int joint) =>
        (to * (Lane.One / lengths)) - from;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(Lane margin) => Margin = Simd.ConditionalSelect(Simd.GreaterThan(Margin, safe), margin, Margin);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Lever(Lane squaredRadius)
    {
        // A safe margin already rules out a short lever.
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Miss(Lane residual)
    {
        // A safe margin already rules out a residual.
    }
}
