using Eaik.Decomposition;
using Eaik.Numerics;

namespace Eaik.Selection;

/// <summary>Lists a solution's equivalents, which differ from it by whole turns of joints with wide limits.</summary>
[SkipLocalsInit]
internal static class WholeTurns
{
    private const int MostEquivalents = 20_000;

    /// <summary>Adds the equivalents of every solution that is not ranked yet.</summary>
    public static void Add(Request request, SortedRows<Verdict> solutions)
    {
        var facts = request.Facts;
        for (var rest = facts.Periodic; rest != 0; rest &= rest - 1)
        {
            var joint = rest.First();
            var lower = Math.Max(facts.Lower[joint], request.Windows[joint].Lower);
            var upper = Math.Min(facts.Upper[joint], request.Windows[joint].Upper);
            if (double.IsInfinity(facts.Upper[joint] - facts.Lower[joint]) || upper - lower < Math.Tau)
            {
                continue;
            }

            if (solutions.Count * Math.Floor((upper - lower) / Math.Tau) > MostEquivalents)
            {
                throw new EaikException(
                    $"listing all turns would give over {MostEquivalents} solutions: "
                    + $"narrow the limits of '{facts.Chain.Joints[joint].Name}'");
            }

            // An equivalent is no nearer than its original, so it goes in after it, and the ranks before stay.
            for (var rank = solutions.Count - 1; rank >= 0; rank--)
            {
                AddTurns(request, solutions, rank, joint, lower, upper);
            }
        }
    }

    private static void AddTurns(
        Request request, SortedRows<Verdict> solutions, int rank, int joint, double lower, double upper)
    {
        Span<double> q = stackalloc double[request.Count];
        solutions[rank].CopyTo(q);
        var (verdict, nearest, least) = (solutions.TagOf(rank) with { IsSeed = false }, q[joint], solutions.KeyOf(rank));
        var first = Math.Ceiling((lower - Precision.LimitSlack - nearest) / Math.Tau);
        for (var turns = first; !verdict.IsRanked && nearest + (turns * Math.Tau) <= upper + Precision.LimitSlack; turns++)
        {
            q[joint] = Math.Clamp(nearest + (turns * Math.Tau), lower, upper);
            if (turns != 0)
            {
                var distance = request.Distance(q);
                var cost = verdict.Outcome == Outcome.Exact ? distance : Preference.InexactCost(request, distance);
                solutions.Add(q, Math.Max(cost, least), verdict with { IsVetted = false });
            }
        }
    }
}
