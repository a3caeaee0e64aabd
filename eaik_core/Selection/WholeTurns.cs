using Eaik.Decomposition;

namespace Eaik.Selection;

/// <summary>Lists a solution's equivalents, which differ from it by whole turns of joints with wide limits.</summary>
[SkipLocalsInit]
internal static class WholeTurns
{
    private const int MostEquivalents = 20_000;

    /// <summary>Adds the equivalents of every solution, if the request asks for them.</summary>
    /// <param name="request">The request.</param>
    /// <param name="solutions">No two of them may be equivalents yet.</param>
    /// <param name="originals">Scratch space.</param>
    public static void Add(Request request, VerdictList solutions, VerdictList originals)
    {
        var facts = request.Facts;
        for (var joint = 0; joint < request.Count && request.Options.AllTurns; joint++)
        {
            var lower = Math.Max(facts.Lower[joint], request.Windows[joint].Lower);
            var upper = Math.Min(facts.Upper[joint], request.Windows[joint].Upper);
            if (!facts.Periodic.Has(joint) || double.IsInfinity(facts.Upper[joint] - facts.Lower[joint])
                || upper - lower < Math.Tau)
            {
                continue;
            }

            if (solutions.Count * Math.Floor((upper - lower) / Math.Tau) > MostEquivalents)
            {
                throw new EaikException(
                    $"listing all turns would give over {MostEquivalents} solutions: "
                    + $"narrow the limits of '{facts.Chain.Joints[joint].Name}'");
            }

            originals.Reset(request.Count);
            for (var rank = 0; rank < solutions.Count; rank++)
            {
                originals.Add(solutions[rank], solutions.VerdictOf(rank));
            }

            for (var rank = 0; rank < originals.Count; rank++)
            {
                AddTurns(request, solutions, originals[rank], originals.VerdictOf(rank), joint, lower, upper);
            }
        }
    }

    private static void AddTurns(
        Request request, VerdictList solutions, Span<double> q, Verdict verdict, int joint, double lower, double upper)
    {
        var nearest = q[joint];
        var first = Math.Ceiling((lower - Precision.LimitSlack - nearest) / Math.Tau);
        for (var turns = first; nearest + (turns * Math.Tau) <= upper + Precision.LimitSlack; turns++)
        {
            q[joint] = Math.Clamp(nearest + (turns * Math.Tau), lower, upper);
            if (turns != 0)
            {
                solutions.Add(q, verdict with { Cost = Judge.Solution(request, q, verdict.Outcome).Cost });
            }
        }
    }
}
