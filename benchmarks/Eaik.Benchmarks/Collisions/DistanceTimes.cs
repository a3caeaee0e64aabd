using Eaik.Collision;

namespace Eaik.Benchmarks;

/// <summary>The least distance beside FCL's, at the starts and goals of published problems.</summary>
internal sealed class DistanceTimes(string robot, CollisionChecker alone, List<Problem> problems, Fcl fcl, int rounds)
{
    /// <summary>What a tracker that slides along obstacles asks for.</summary>
    private const double Cutoff = 0.05;
    private const int MostPairs = 16;

    /// <summary>
    /// FCL's search may stop short, with too large a distance. It must find none smaller by this, in metres.
    /// </summary>
    private const double Agreement = 1e-6;

    public static string[] Titles =>
        ["Robot", "Work", ">Median (µs)", ">Mean", ">99%", ">Bytes", ">FCL's distance, median", ">Mean", ">FCL / ours"];

    public IEnumerable<string[]> Rows()
    {
        var checkers = problems.ConvertAll(problem => alone.With(problem.Scene));
        var obstacles = problems.ConvertAll(problem => Fcl.Obstacles(problem.Scene));
        var (pairs, gradients) = (new Proximity[MostPairs], new double[MostPairs * alone.Chain.Joints.Length]);
        foreach (var (place, configurations) in new[]
        {
            ("a goal", problems.ConvertAll(problem => problem.Goal)),
            ("a start", problems.ConvertAll(problem => problem.Start)),
        })
        {
            double[] least = [.. checkers.Select((checker, i) => checker.Distance(configurations[i]))];
            var ours = new CaseTimer(problems.Count, i => checkers[i].Distance(configurations[i], out _) > 0);
            var theirs = new CaseTimer(
                problems.Count,
                i => fcl.Distance(obstacles[i]) > least[i] - Agreement,
                i => fcl.MoveTo(configurations[i]));
            bool[] hasPairs = [.. checkers.Select((checker, i) => checker.Clearance(configurations[i], Cutoff) < Cutoff)];
            var near = new CaseTimer(
                problems.Count,
                i => (checkers[i].PairsWithin(configurations[i], Cutoff, pairs, gradients) > 0) == hasPairs[i]);
            CaseTimer.Run(rounds, ours, theirs, near);
            yield return CollisionTimes.Row(robot, $"Distance at {place}", ours, theirs);
            yield return CollisionTimes.Row(robot, $"Pairs within 5 cm of {place}", near, null);
        }
    }
}
