using static System.FormattableString;

namespace Eaik.Paths;

/// <summary>Says why no path goes on to a pose.</summary>
internal static class PathFailure
{
    /// <summary>Returns the cause, and which of the paths' <paramref name="ends"/> at the pose before it speaks of.</summary>
    public static (IkPathStatus Status, string Reason, int End) Explain(PathMoves moves, int pose, double[][] ends, int cheapest)
    {
        var ignoreLimits = moves.Options.IgnoreLimits;
        switch (moves.Unfiltered(pose, ends[cheapest], ignoreLimits).Status)
        {
            case IkStatus.OutOfReach:
                return (IkPathStatus.OutOfReach, "the pose is out of reach", cheapest);
            case IkStatus.OutsideLimits:
                return (IkPathStatus.OutsideLimits, "the pose is reached only outside the joint limits", cheapest);
            case IkStatus.TimedOut:
                return (IkPathStatus.TimedOut, "the search for the pose ran out of time", cheapest);
        }

        var jump = Smallest(moves, pose, ends, cheapest, ignoreLimits);
        if (jump.Excess <= 0)
        {
            return (IkPathStatus.Refused, "the filter refused every solution within a step", jump.End);
        }

        if (pose == 0)
        {
            return (IkPathStatus.OutsideLimits, Invariant($"joint '{jump.Joint.Name}' would move {jump.Size:G4} from the start, more than it may"), cheapest);
        }

        var free = Smallest(moves, pose, ends, cheapest, ignoreLimits: true);
        for (var j = 0; free.Excess <= 0 && j < free.To.Length; j++)
        {
            var joint = moves.Chain.Joints[j];
            if (Math.Clamp(free.To[j], joint.Lower, joint.Upper) is var limit && limit != free.To[j])
            {
                return (IkPathStatus.JumpAtLimit, Invariant($"joint '{joint.Name}' would go to {free.To[j]:G6}, past its limit of {limit:G6}"), free.End);
            }
        }

        return (
            IkPathStatus.Jump,
            Invariant($"joint '{jump.Joint.Name}' must move {jump.Size:G4}, and the largest step is {moves.MaxStep:G4}: the poses are far apart, or the arm is near a singularity"),
            jump.End);
    }

    /// <summary>The move to the pose that passes its bounds by the least. Of moves within them, the cheapest path's comes first.</summary>
    private static Move Smallest(PathMoves moves, int pose, double[][] ends, int cheapest, bool ignoreLimits)
    {
        var bounds = moves.Bounds(pose);
        var best = new Move(double.PositiveInfinity, double.PositiveInfinity, moves.Chain.Joints[0], cheapest, []);
        foreach (var end in Enumerable.Range(0, ends.Length).Prepend(cheapest))
        {
            foreach (var solution in moves.Unfiltered(pose, ends[end], ignoreLimits))
            {
                var to = solution.Q.ToArray();
                var (excess, j) = to.Select((value, j) => (Math.Abs(value - ends[end][j]) - bounds[j], j)).Max();
                if (excess < best.Excess - 1e-9 && best.Excess > 0)
                {
                    best = new(excess, Math.Abs(to[j] - ends[end][j]), moves.Chain.Joints[j], end, to);
                }
            }
        }

        return best;
    }

    private sealed record Move(double Excess, double Size, Joint Joint, int End, double[] To);
}
