using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Search;

/// <summary>What the lengths and margins say of four chords.</summary>
internal readonly struct ChordShape
{
    /// <summary>
    /// A chord's sag per unit of length where the parameter turns back, so that one end is only a least-squares answer.
    /// </summary>
    public const double FoldBend = 0.6;

    /// <summary>Euclidean, in joint space.</summary>
    public readonly Four Length;

    /// <summary>Set where only one end is a solution.</summary>
    public readonly Four IsFold;

    /// <summary>How far the curve may be from it.</summary>
    public readonly Four Sag;

    /// <summary>The shares that count. At a least-squares end the arm is singular, which makes a poor start.</summary>
    public readonly Four From, To;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ChordShape(Four length, Four margins, Four endMargins, double bend, Four looseness)
    {
        Four starts = GreaterThan(margins, Four.Zero), ends = GreaterThan(endMargins, Four.Zero), half = Create(0.5);
        (Length, IsFold) = (length, starts ^ ends);
        Sag = (MaxNative(IsFold & Create(FoldBend), MaxNative(length, Four.One) * bend) * length) + looseness;
        (From, To) = (half & AndNot(ends, starts), Four.One - (half & AndNot(starts, ends)));
    }

    /// <summary>How far the chain's solutions may be from the samples themselves.</summary>
    public Four Shift { get; init; }

    /// <summary>Set where dividing it costs less than a descent.</summary>
    public Four IsOnStrip { get; init; }
}
