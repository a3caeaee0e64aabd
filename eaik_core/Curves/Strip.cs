using Eaik.Goals;
using Eaik.Wide256;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Curves;

/// <summary>
/// Arithmetic on a strip: four evenly spaced samples of a curve, one per lane. The first three lanes also stand for the
/// chords that start there.
/// </summary>
internal static class Strip
{
    public const int Chords = 3;

    public const int AllChords = (1 << Chords) - 1, AllSamples = (2 << Chords) - 1;

    /// <summary>Added to each margin, since one that is zero all along, as at a stretched elbow, must not flicker.</summary>
    public const double MarginRounding = 1e-12;

    /// <summary>A margin may curve this many times as sharply between the samples as they show.</summary>
    private const double HiddenCurvature = 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Four Samples(double lower, double upper) =>
        Create(lower, lower + ((upper - lower) / 3), upper - ((upper - lower) / 3), upper);

    /// <summary>The values at the chords' other ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Four Next(Four values) => Shuffle(values, Create(1L, 2, 3, 3));

    /// <summary>In every lane, the larger difference between the values of neighbouring chords.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Four LargestChange(Four values)
    {
        var changes = Abs(Shuffle(values, Create(0L, 2, 0, 2)) - Shuffle(values, Create(1L, 1, 1, 1)));
        return MaxNative(changes, Shuffle(changes, Create(1L, 0, 3, 2)));
    }

    /// <summary>A bit per chord with a positive margin at either end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Touched(Four margin)
    {
        var positive = (int)GreaterThan(margin, Four.Zero).ExtractMostSignificantBits();
        return (positive | (positive >> 1)) & AllChords;
    }

    /// <summary>A bit per lane whose value is below a bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Below(Four values, double bound) => (int)LessThan(values, Create(bound)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Four Mask(int chords) => GreaterThan(Create((long)chords) & Create(1L, 2, 4, 8), Create(0L)).AsDouble();

    /// <summary>
    /// A bit per chord along which a margin may be positive. One that is negative at both ends, and whose second
    /// derivative is at most c, can reach zero only if the roots of its two depths sum to less than √(c/2) widths.
    /// </summary>
    /// <param name="margin">At each sample.</param>
    /// <param name="unseen">The square of what else may move that root. It takes on the doubt of this margin.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int MayExist(Four margin, ref Four unseen)
    {
        var touched = Touched(margin);
        if (touched == AllChords)
        {
            return touched;
        }

        var slope = Next(margin) - margin;
        var bends = Next(slope) - slope;
        var bend = double.MaxNative(Math.Abs(bends[0]), Math.Abs(bends[1])) + Math.Abs(bends[1] - bends[0]);
        var reach = Create(HiddenCurvature / 2 * bend) + unseen;
        var depth = Sqrt(MaxNative(-margin, Four.Zero));
        depth += Next(depth);
        unseen = ConditionalSelect(Mask(touched), unseen, reach);
        return touched | ((int)LessThan(depth * depth, reach).ExtractMostSignificantBits() & AllChords);
    }

    /// <summary>About the square of the angle by which a joint turns along each chord.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Four SquaredMotion(in TurnWide turn) =>
        new TurnWide(Next(turn.Cos) - turn.Cos, Next(turn.Sin) - turn.Sin).LengthSquared;

    /// <summary>
    /// How near a revolute joint may come to the seed's value inside its window along each chord; or infinity. Besides
    /// the curve's own bending, it may stray from its samples by a slack.
    /// </summary>
    public static Four LeastOffset(in JointWindow window, Four angles, Four slack)
    {
        var along = Wrapped(Next(angles) - angles);
        var length = Abs(along);
        var longest = double.MaxNative(double.MaxNative(length[0], length[1]), length[2]);
        var spread = ((length + Create(longest)) * 0.5) + slack;
        var nearest = Wrapped(angles + (along * 0.5) - Create(window.Reference));
        var other = nearest - (Create(Math.Tau) | (nearest & Create(-0.0)));
        var lower = Create(window.Lower - window.Reference) - spread;
        var upper = Create(window.Upper - window.Reference) + spread;
        var offset = Create(double.PositiveInfinity);
        offset = ConditionalSelect(GreaterThan(other, lower) & LessThan(other, upper), other, offset);
        offset = ConditionalSelect(GreaterThan(nearest, lower) & LessThan(nearest, upper), nearest, offset);
        return MaxNative(Abs(offset) - spread, Four.Zero);
    }

    /// <summary>The same angles between -π and π.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Four Wrapped(Four angles) =>
        Geometry.Fused.NegatedMultiplyAdd(Round(angles * (1 / Math.Tau)), Create(Math.Tau), angles);
}
