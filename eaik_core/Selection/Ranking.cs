using Eaik.Decomposition;

namespace Eaik.Selection;

/// <summary>Orders solutions by another measure than their distance from the seed, which then only breaks ties.</summary>
internal static class Ranking
{
    /// <summary>Above every measure, so that exact solutions come first.</summary>
    private const double Inexact = 1e4;

    private const double TieBreak = 1e-9;

    /// <summary>The key by which a solution is listed, least first.</summary>
    public static double CostOf(Request request, ReadOnlySpan<double> q, Outcome outcome)
    {
        var options = request.Options;
        var merit = options.Rank switch
        {
            IkRank.Manipulability => Mobility.LogManipulability(request.Facts, q, request.Goal.Kind),
            IkRank.Limits => RoomToLimits(request.Facts, q),
            _ => (options.RankedBy ?? options.SolveChecker!)
                .ClearanceMerit(q, tipIsFixed: request.Goal.IsWholePose && outcome == Outcome.Exact),
        };
        return (outcome == Outcome.Exact ? 0 : Inexact) - merit + (TieBreak * request.Distance(q));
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
