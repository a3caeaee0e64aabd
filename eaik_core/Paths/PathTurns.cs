using Eaik.Decomposition;

namespace Eaik.Paths;

/// <summary>The whole-turn equivalents of a solution that lie inside the limits and within a step of another configuration.</summary>
internal sealed class PathTurns
{
    /// <summary>Rounding may leave a joint that rests on its limit this far outside.</summary>
    private const double Slack = 1e-12;

    /// <summary>Limits wider than this many turns act as none: only the nearest turns are tried.</summary>
    private const int MostTurns = 2;

    private readonly (double Lower, double Upper, bool Turns)[] joints;

    public PathTurns(ChainFacts facts, bool ignoreLimits) =>
        joints = [.. facts.Chain.Joints.Select((joint, index) => (
            ignoreLimits ? double.NegativeInfinity : joint.Lower,
            ignoreLimits ? double.PositiveInfinity : joint.Upper,
            facts.Periodic.Has(index)))];

    /// <summary>A joint's value or motion less its whole turns, if it has any.</summary>
    private double Wrapped(int joint, double value) =>
        joints[joint].Turns ? value - (Math.Tau * Math.Round(value / Math.Tau)) : value;

    /// <summary>Whether some turn of a joint is past a limit by more than rounding, but by less than a distance.</summary>
    public bool IsJustOutside(ReadOnlySpan<double> q, double distance)
    {
        for (var j = 0; j < joints.Length; j++)
        {
            double above = Wrapped(j, q[j] - joints[j].Upper), below = Wrapped(j, joints[j].Lower - q[j]);
            if ((above > Slack && above < distance) || (below > Slack && below < distance))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A hash of the grid cell that a configuration lies in.</summary>
    public ulong CellOf(ReadOnlySpan<double> q, double size, bool ignoreTurns = false)
    {
        var hash = 0UL;
        for (var j = 0; j < q.Length; j++)
        {
            var index = (long)Math.Round((ignoreTurns ? Wrapped(j, q[j]) : q[j]) / size);
            hash = (hash ^ (ulong)index) * 0x9E3779B97F4A7C15;
            hash = (hash ^ (hash >> 29)) * 0xBF58476D1CE4E5B9;
            hash ^= hash >> 32;
        }

        return hash;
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
