namespace Eaik.Cli;

/// <summary>The values of one joint that a self-motion passes through, for marking on that joint's slider.</summary>
internal static class FeasibleRanges
{
    /// <summary>Two points of an arc that differ by more are a whole turn apart, not a step.</summary>
    private const double LongestStep = 1;

    /// <summary>Pairs of a first and a last value, in order and apart from each other, inside the slider's range.</summary>
    public static double[][] Of(IkArcs arcs, Joint joint, int index)
    {
        var (lower, upper) = joint.Range();
        var steps = arcs.SelectMany(arc => Steps(arc, index)).SelectMany(step => Turns(step, joint));
        List<double[]> ranges = [];
        foreach (var (from, to) in steps.Where(step => step.To >= lower && step.From <= upper).Order())
        {
            if (ranges is [.., var last] && from <= last[1] + 1e-9)
            {
                last[1] = Math.Max(last[1], Math.Min(to, upper));
            }
            else
            {
                ranges.Add([Math.Max(from, lower), Math.Min(to, upper)]);
            }
        }

        return [.. ranges];
    }

    private static IEnumerable<(double From, double To)> Steps(IkArc arc, int joint)
    {
        for (var i = 0; i < arc.Count; i++)
        {
            var next = i + 1 < arc.Count ? i + 1 : arc.IsClosed ? 0 : i;
            var (value, step) = (arc[i][joint], arc[next][joint] - arc[i][joint]);
            var end = value + (Math.Abs(step) > LongestStep ? Math.IEEERemainder(step, Math.Tau) : step);
            yield return (Math.Min(value, end), Math.Max(value, end));
        }
    }

    /// <summary>An arc lists one turn of each joint, but the slider may hold several.</summary>
    private static IEnumerable<(double From, double To)> Turns((double From, double To) step, Joint joint)
    {
        var (lower, upper) = joint.Range();
        var most = joint.Kind == JointKind.Prismatic ? 0 : (int)Math.Min(Math.Ceiling((upper - lower) / Math.Tau) + 1, 8);
        var nearest = most == 0 ? 0 : Math.Round((((lower + upper) / 2) - step.From) / Math.Tau);
        return Enumerable.Range(-most, (2 * most) + 1)
            .Select(turn => (nearest + turn) * Math.Tau)
            .Select(shift => (step.From + shift, step.To + shift));
    }
}
