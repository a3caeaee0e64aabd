namespace Eaik.Selection;

/// <summary>The values that a joint may take, and the one among them that it should stay near.</summary>
internal readonly record struct JointWindow(double Lower, double Upper, double Reference)
{
    /// <summary>An empty window, where the bounds cross, gives its upper bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Clamp(double value) => double.MinNative(double.MaxNative(value, Lower), Upper);

    /// <summary>How far a value is outside; negative inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Violation(double value) => double.MaxNative(value - Upper, Lower - value);

    /// <summary>The whole-turn equivalent inside that is nearest the reference, or else the one that is least outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NearestTurn(double angle)
    {
        var nearest = angle + (Math.Tau * Math.Round((Reference - angle) * (1 / Math.Tau)));
        var other = nearest + Math.CopySign(Math.Tau, Reference - nearest);
        return Violation(nearest) <= double.MaxNative(Violation(other), Precision.LimitDoubt) ? nearest : other;
    }
}
