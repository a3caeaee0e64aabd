using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>Refines the general solver's candidates on the chain as written, and proposes them.</summary>
[SkipLocalsInit]
internal static class GeneralBranches
{
    /// <summary>A pinned axis farther than this from zero is no rounding error.</summary>
    public const double PinnedLimit = 0.02;

    /// <summary>A bent loop splits a multiple root into candidates that lie within this of it.</summary>
    private const double SplitRoot = 0.01;

    /// <summary>Refinement moves an isolated candidate by less than this, summed over the joints.</summary>
    private const double MostShift = 0.3;

    /// <summary>Returns whether no candidate was near a singularity.</summary>
    public static bool Propose(Workspace work, in Subchain part, Scope scope = Scope.All)
    {
        var (plan, doubtful) = (part.Plan, work.Doubtful);
        Span<double> angles = stackalloc double[6 * GeneralSixR.MaxCandidates];
        Span<double> q = stackalloc double[work.Request.Count];
        var count = Candidates(part, angles, out var isRegular);
        doubtful.Reset(q.Length);
        for (var first = 0; first < count; first += 8)
        {
            var rows = Math.Min(8, count - first);
            var candidates = BranchTable.FromRows(angles.Slice(6 * first, 6 * rows));
            var refined = candidates;
            if (plan.IsSquare)
            {
                refined.Solved = (1 << rows) - 1;
                work.Kernels.Newton(plan.Real, part.Target, ref refined);
                Intake.AddSolved(work, refined, plan.Real, part);
            }

            for (var rest = ((1 << rows) - 1) & ~refined.Solved; rest != 0; rest &= rest - 1)
            {
                part.Values.CopyTo(q);
                var pinned = candidates.CopyTo(int.TrailingZeroCount(rest), plan.Real, q);
                if (pinned < PinnedLimit)
                {
                    work.Request.Fit(q, MostShift);
                    doubtful.Add(q, new(Outcome.Misses, work.Request.Distance(q)));
                }
                else
                {
                    Intake.AddMiss(work, q, pinned);
                }
            }
        }

        return ProposeDoubtful(work, part.Moving, scope) && isRegular;
    }

    public static int Candidates(in Subchain part, Span<double> angles, out bool isCertain) =>
        part.Plan.General().Candidates(
            part.Plan.Arm.IsReversed ? part.Target.Inverse() : part.Target, angles, out isCertain);

    /// <summary>
    /// Takes the candidates that the lanes could not prove, nearest first. Returns whether none was singular.
    /// </summary>
    private static bool ProposeDoubtful(Workspace work, ulong moving, Scope scope)
    {
        var (request, doubtful, isRegular) = (work.Request, work.Doubtful, true);
        Span<double> q = stackalloc double[request.Count];
        for (var rank = 0; rank < doubtful.Count; rank++)
        {
            doubtful[rank].CopyTo(q);
            var leastCost = doubtful.VerdictOf(rank).Cost - (MostShift * request.HeaviestWeight);
            var isFarther = scope == Scope.Nearest && leastCost > work.Verdicts.Solutions.LeastCost;
            if (isFarther && Isolation.IsSure(work.Model, moving, q))
            {
                DropAround(request, doubtful, q, rank + 1);
                continue;
            }

            var error = Polisher.Anywhere(request, q, moving);
            if (!(error <= Precision.Exact))
            {
                Intake.AddMiss(work, q, error);
                isRegular &= error > 1e-4;
            }
            else
            {
                // A multiple root beside a limit is so flat that another of its candidates may end inside.
                var isBesideLimit = request.Fit(q, Intake.LooseHair) is > 0 and <= Intake.LooseHair;

                // The middle of a double root's two halves is more precise than either.
                var isDone = scope == Scope.Nearest
                    || work.Verdicts.Solutions.FindNear(request, q, Duplicates.Distinct) >= 0;
                var isSingular = Continuum.ProposeIfOnOne(work, q, moving);
                isRegular &= !isSingular;
                if (isSingular && isDone && !isBesideLimit)
                {
                    DropAround(request, doubtful, q, rank + 1);
                }
            }
        }

        return isRegular;
    }

    private static void DropAround(Request request, VerdictList candidates, ReadOnlySpan<double> root, int first)
    {
        for (var rank = candidates.Count - 1; rank >= first; rank--)
        {
            if (request.Gap(candidates[rank], root, SplitRoot) < SplitRoot)
            {
                candidates.RemoveAt(rank);
            }
        }
    }
}
