using Eaik.Decomposition;

namespace Eaik.Goals;

/// <summary>The values that a joint may take, and the one among them that it should stay near.</summary>
internal readonly record struct JointWindow(double Lower, double Upper, double Reference)
{
    /// <summary>A joint's limits, with the seed's value, or its stand-in, moved inside them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static JointWindow Of(ChainFacts facts, int joint, ReadOnlySpan<double> seed, bool ignoreLimits)
    {
        if (ignoreLimits)
        {
            return new(double.NegativeInfinity, double.PositiveInfinity, seed.IsEmpty ? 0 : seed[joint]);
        }

        var (lower, upper, rest) = facts.LimitsOf(joint);
        return new(lower, upper, seed.IsEmpty ? rest : double.MinNative(double.MaxNative(seed[joint], lower), upper));
    }

    /// <summary>An empty window, where the bounds cross, gives its upper bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Clamp(double value) => double.MinNative(double.MaxNative(value, Lower), Upper);

    /// <summary>How far a value is outside; negative inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Violation(double value) => double.MaxNative(value - Upper, Lower - value);

    /// <summary>The part of this window that is within a distance of a value.</summary>
    public JointWindow Around(double value, double distance)
    {
        var narrowed = this with { Lower = Math.Max(Lower, value - distance), Upper = Math.Min(Upper, value + distance) };
        return narrowed with { Reference = narrowed.Clamp(Reference) };
    }

    /// <summary>
    /// The whole-turn equivalent nearest the reference that is inside, or outside by no more than
    /// <paramref name="slack"/>; or else the one that is least outside.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NearestTurn(double angle, double slack)
    {
        // Adding the turns once leaves an angle that needs none exactly as it is, on its limit if it was.
        var turns = Math.Round((Reference - angle) * (1 / Math.Tau));
        var nearest = angle + (Math.Tau * turns);
        if (Violation(nearest) <= slack)
        {
            return nearest;
        }

        var other = angle + (Math.Tau * (turns + Math.CopySign(1, Reference - nearest)));
        return Violation(nearest) <= Violation(other) ? nearest : other;
    }
}
