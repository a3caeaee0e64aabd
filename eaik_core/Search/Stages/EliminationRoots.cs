using Eaik.Numerics;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>Refines the general solver's candidates on the chain as written, and offers them.</summary>
[SkipLocalsInit]
internal static class EliminationRoots
{
    /// <summary>A pinned axis farther than this from zero is no rounding error.</summary>
    private const double PinnedLimit = 0.02;

    /// <summary>A bent loop splits a multiple root into candidates that lie within this of it.</summary>
    private const double SplitRoot = 0.01;

    /// <summary>Refinement moves an isolated candidate by less than this, summed over the joints.</summary>
    private const double MostShift = 0.3;

    /// <summary>A candidate that polishing leaves this near the goal may be a root that rounding has made complex.</summary>
    private const double AllButReal = 1e-4;

    /// <summary>The list is whole only if a cut of the loop as it is vouched for it, and no root was singular.</summary>
    public static Coverage Offer(Workspace work, in Subchain part)
    {
        var (plan, doubtful) = (part.Plan, work.Pending);
        Span<double> angles = stackalloc double[6 * GeneralSixR.MaxCandidates];
        Span<double> q = stackalloc double[work.Request.Count];
        var count =
            plan.General().Candidates(plan.Arm.IsReversed ? part.Target.Inverse() : part.Target, angles, out var isCertain);
        doubtful.Reset(q.Length);
        for (var first = 0; first < count; first += 8)
        {
            var rows = Math.Min(8, count - first);
            var candidates = BranchTable.FromRows(angles.Slice(6 * first, 6 * rows));
            var refined = candidates;
            if (plan.IsSquare)
            {
                refined.Solved = (1 << rows) - 1;
                work.Engine.Kernels.Newton(plan.Real, part.Target, ref refined);
                ClosedForm.OfferSolved(work, refined, plan.Real, part, Regularity.Regular);
            }

            for (var rest = ((1 << rows) - 1) & ~refined.Solved; rest != 0; rest &= rest - 1)
            {
                var pinned = part.CopyBranch(candidates, int.TrailingZeroCount(rest), plan.Real, q);
                if (pinned < PinnedLimit)
                {
                    work.Request.Fit(q, MostShift);
                    doubtful.Add(q, work.Request.Distance(q));
                }
                else
                {
                    work.Judge.OfferMiss(q, pinned);
                }
            }
        }

        return OfferDoubtful(work, part.Moving) && isCertain ? Coverage.Anywhere : Coverage.None;
    }

    /// <summary>Takes the candidates that the lanes could not prove, nearest first. Returns whether none was singular.</summary>
    private static bool OfferDoubtful(Workspace work, ulong moving)
    {
        var (request, judge, isRegular) = (work.Request, work.Judge, true);
        Span<double> q = stackalloc double[request.Count];
        while (work.Pending.Count > 0)
        {
            var leastCost = work.Pending.TakeFirst(q) - (MostShift * request.HeaviestWeight);
            if (judge.WantsNearest && leastCost > judge.BestCost && Isolation.IsSure(work.Model, moving, q))
            {
                DropAround(work, q);
                continue;
            }

            var residual = new Polisher(request, moving, IsBounded: false).Run(q);
            if (!(residual.LargerPart <= Precision.Exact))
            {
                judge.OfferMiss(q, request.SizeOf(residual));
                isRegular &= request.SizeOf(residual) > AllButReal;
                continue;
            }

            // A multiple root beside a limit is so flat that another of its candidates may end inside.
            var isBesideLimit = request.Fit(q, Precision.SingularLimitDoubt) is > 0 and <= Precision.SingularLimitDoubt;

            // The middle of a double root's two halves is more precise than either.
            var isDone = judge.WantsNearest || judge.Solutions.FindNear(request, q, Precision.Distinct) >= 0;
            var isSingular = LocalSearch.OfferPerhapsSingular(work, q, moving);
            isRegular &= !isSingular;
            if (isSingular && isDone && !isBesideLimit)
            {
                DropAround(work, q);
            }
        }

        return isRegular;
    }

    private static void DropAround(Workspace work, ReadOnlySpan<double> root)
    {
        while (work.Pending.FindNear(work.Request, root, SplitRoot) is >= 0 and var rank)
        {
            work.Pending.RemoveAt(rank);
        }
    }
}
