namespace Eaik;

/// <summary>The whole-turn equivalents of a solution that lie inside the limits and within a step of another configuration.</summary>
internal sealed class PathTurns
{
    /// <summary>Rounding may leave a joint that rests on its limit this far outside.</summary>
    private const double Slack = 1e-12;

    /// <summary>Limits wider than this many turns act as none: only the nearest turns are tried.</summary>
    private const int MostTurns = 2;

    private readonly (double Lower, double Upper, bool Turns)[] joints;

    public PathTurns(Chain chain, bool ignoreLimits, bool addTurns)
    {
        joints = [.. chain.Joints.Select((joint, index) => (
            ignoreLimits ? double.NegativeInfinity : joint.Lower,
            ignoreLimits ? double.PositiveInfinity : joint.Upper,
            addTurns && joint.LockedAt is null && chain.Segments.All(s => s.Joint != index || (!s.IsPrismatic && double.IsInteger(s.Multiplier)))))];
    }

    /// <summary>Writes the equivalent of this number to <paramref name="q"/>, and returns how many there are.</summary>
    public int Place(ReadOnlySpan<double> from, ReadOnlySpan<double> solution, ReadOnlySpan<double> bounds, int number, Span<double> q)
    {
        var count = 1;
        for (var j = 0; j < joints.Length; j++)
        {
            var (lower, upper, turns) = joints[j];
            double low = Math.Max(lower, from[j] - bounds[j]) - Slack, high = Math.Min(upper, from[j] + bounds[j]) + Slack;
            double first = Math.Ceiling((low - solution[j]) / Math.Tau), last = Math.Floor((high - solution[j]) / Math.Tau);
            if (first > last || (!turns && (first > 0 || last < 0)))
            {
                return 0;
            }

            var nearest = turns ? Math.Clamp(Math.Round((from[j] - solution[j]) / Math.Tau), first, last) : 0;
            var spread = turns && double.IsFinite(upper - lower) && count < 1024 ? MostTurns : 0;
            (first, last) = (Math.Max(first, nearest - spread), Math.Min(last, nearest + spread));
            var choices = (int)(last - first) + 1;
            q[j] = Math.Clamp(solution[j] + (Math.Tau * (first + (number / count % choices))), lower, upper);
            count *= choices;
        }

        return count;
    }
}
