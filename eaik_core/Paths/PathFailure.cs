using Eaik.Selection;
using static System.FormattableString;

namespace Eaik.Paths;

/// <summary>Says why no path goes on to a pose, when no filter is the cause.</summary>
/// <param name="path">The path.</param>
/// <param name="pose">The pose's index.</param>
/// <param name="bounds">How far each joint may move on the way there.</param>
internal sealed class PathFailure(PathRequest path, int pose, double[] bounds)
{
    /// <summary>Where each solve is a search, only so many of the paths' ends are asked.</summary>
    private const int MostSearchedEnds = 24;

    private readonly IkSolutions buffer = new();

    /// <summary>Returns the cause, and which of the paths' ends at the pose before it speaks of.</summary>
    public (IkPathStatus Status, string Reason, int End) Explain(Frontier ends)
    {
        var cheapest = ends.Cheapest;
        var options = pose == 0 ? path.Unfiltered with { MaxMotion = bounds } : path.Unfiltered;
        switch (path.Engine.Solve(path.Poses[pose], ends.At(cheapest), options, buffer))
        {
            case IkStatus.OutOfReach:
                return (IkPathStatus.OutOfReach, buffer.Reason, cheapest);
            case IkStatus.OutsideLimits:
                return (IkPathStatus.OutsideLimits, buffer.Reason, cheapest);
            case IkStatus.TimedOut:
                return (IkPathStatus.TimedOut, buffer.Reason, cheapest);
        }

        var free = Smallest(ends, ignoreLimits: true);
        var pastLimit = free.Excess > 0 || path.Options.IgnoreLimits
            ? null
            : path.Chain.Joints.Zip(free.To, Diagnosis.PastLimit).FirstOrDefault(text => text is not null);
        if (pastLimit is not null)
        {
            return (IkPathStatus.JumpAtLimit, $"without a jump, {pastLimit}", free.End);
        }

        var jump = Smallest(ends, path.Options.IgnoreLimits);
        var size = Invariant(
            $"joint '{jump.Joint.Name}' must move {jump.Size:G4}, and the largest step is {path.MaxStep:G4}");
        return (IkPathStatus.Jump, $"{size}: the poses are far apart, or the arm is near a singularity", jump.End);
    }

    /// <summary>The move to the pose that passes its bounds by the least. Of moves within them, the cheapest path's comes first.</summary>
    private Move Smallest(Frontier ends, bool ignoreLimits)
    {
        var isSearch = !path.HasIsolatedSolutions;
        var options = path.Unfiltered with { IgnoreLimits = ignoreLimits, NearestOnly = isSearch };
        var best = new Move(double.PositiveInfinity, double.PositiveInfinity, path.Chain.Joints[0], ends.Cheapest, []);
        foreach (var end in ends.ByCost.Take(isSearch ? MostSearchedEnds : ends.Count))
        {
            var from = ends.At(end).ToArray();
            path.Engine.Solve(path.Poses[pose], from, options, buffer);
            foreach (var solution in buffer)
            {
                var to = solution.Q.ToArray();
                var (excess, j) = to.Select((value, j) => (Math.Abs(value - from[j]) - bounds[j], j)).Max();
                if (excess < best.Excess - 1e-9 && best.Excess > 0)
                {
                    best = new(excess, Math.Abs(to[j] - from[j]), path.Chain.Joints[j], end, to);
                }
            }
        }

        return best;
    }

    private sealed record Move(double Excess, double Size, Joint Joint, int End, double[] To);
}
