using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>Points along a curve of solutions: least-squares answers, and the margin of each stage.</summary>
internal struct SweptMode : IMode
{
    /// <summary>Added to a vector that may have no length, it gives a free joint some angle in place of NaN.</summary>
    public const double Speck = 1e-150;

    /// <summary>
    /// The least since it was last set. Each stage has its own, which stays smooth where an earlier one fails.
    /// </summary>
    public Lane Margin;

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
        turn = new(turn.Cos + Simd.Create(Speck), turn.Sin);
        return turn * (Lane.One / Simd.Sqrt(turn.LengthSquared));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(Lane margin) => Margin = Simd.MinNative(Margin, margin);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Lever(Lane squaredRadius)
    {
        // A short lever shows as a long chord.
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Miss(Lane residual)
    {
        // The descent on the chain as written measures the residual.
    }
}
