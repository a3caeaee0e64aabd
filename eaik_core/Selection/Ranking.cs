using Eaik.Decomposition;

namespace Eaik.Selection;

/// <summary>Orders solutions by another measure than their distance from the seed, which then only breaks ties.</summary>
internal static class Ranking
{
    /// <summary>Above every measure, so that exact solutions come first.</summary>
    private const double Inexact = 1e4;

    private const double TieBreak = 1e-9;

    public static void Apply(Request request, VerdictList solutions)
    {
        if (request.Options.Rank == IkRank.Distance)
        {
            return;
        }

        for (var rank = 0; rank < solutions.Count; rank++)
        {
            var (verdict, distance) = (solutions.VerdictOf(rank), request.Distance(solutions[rank]));
            var merit = request.Options.Rank switch
            {
                IkRank.Manipulability => Mobility.LogManipulability(request.Facts, solutions[rank], request.Goal),
                IkRank.Limits => RoomToLimits(request.Facts, solutions[rank]),
                _ => (request.Options.RankedBy ?? request.Options.SolveChecker!).ClearanceMerit(
                    solutions[rank], tipIsFixed: request.Options.Goal == IkGoal.Pose && verdict.Outcome == Outcome.Exact),
            };
            solutions.Revise(
                rank,
                verdict with { Cost = (verdict.Outcome == Outcome.Exact ? 0 : Inexact) - merit + (TieBreak * distance) });
        }

        solutions.Sort();
    }

    /// <summary>How far the joint that is nearest a limit is from it, as a share of its range.</summary>
    private static double RoomToLimits(ChainFacts facts, ReadOnlySpan<double> q)
    {
        var least = 0.5;
        for (var rest = facts.Unlocked; rest != 0; rest &= rest - 1)
        {
            var (lower, upper, _) = facts.LimitsOf(rest.First());
            if (double.IsFinite(upper - lower) && upper > lower)
            {
                least = Math.Min(least, Math.Min(q[rest.First()] - lower, upper - q[rest.First()]) / (upper - lower));
            }
        }

        return least;
    }
}
