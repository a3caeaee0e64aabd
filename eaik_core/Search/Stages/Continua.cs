using Eaik.Curves;
using Eaik.Decomposition;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>
/// The branches of a singular pose that leave a joint free. A four-bar and joints on one axis have closed forms. Any
/// other continuum gives one member, and stays in doubt.
/// </summary>
[SkipLocalsInit]
internal static class Continua
{
    /// <summary>A bit per axis of a block with three parallel ones, as in a UR whose wrist is straight.</summary>
    private const int FourBarAxes = 0b101110, AroundFourBar = 0b010001, LastAxis = 0b100000;

    /// <summary>A line that bends the wrist or the elbow can pass a singularity, where another branches off.</summary>
    private const int WristBend = 0b010000, ElbowBend = 0b000100;

    /// <summary>Takes a bit per branch of the table that has free joints, which are at the seed's values.</summary>
    public static Coverage Offer(Workspace work, in Subchain part, in JointFrames frames, in BranchTable table, int branches)
    {
        Span<double> q = stackalloc double[work.Request.Count];
        var coverage = Coverage.Anywhere;
        var hasForms = part.Plan is { IsSquare: true, HasQuadraticSteps: true };
        for (var rest = branches; rest != 0; rest &= rest - 1)
        {
            // Four parallel axes take both elbows along.
            var branch = int.TrailingZeroCount(rest);
            var free = (int)table.Tag[branch];
            var isFourBar = hasForms && frames.Block.IsThreeParallel() && free == LastAxis;
            if (table.Repeats(branch, isFourBar ? AroundFourBar : (1 << frames.Count) - 1))
            {
                continue;
            }

            var shortfall = table.Cost[branch] + part.CopyBranch(table, branch, frames, q);
            var isSolved = isFourBar
                ? TryFourBar(work, q, frames.JointsOf(FourBarAxes), part.Moving)
                : hasForms && shortfall < Precision.Exact && TryCoaxial(work, q, frames, free, part.Moving);
            if (!isSolved)
            {
                coverage = Coverage.None;
                OfferMember(work, part, q, shortfall);
            }
        }

        return coverage;
    }

    private static bool TryFourBar(Workspace work, ReadOnlySpan<double> values, ulong axes, ulong moving)
    {
        var (request, judge, points) = (work.Request, work.Judge, work.Points);
        if (!new FourBarSearch(work.Model, values, points, judge.WantsNearest ? judge.BestCost : null).TryRun(axes))
        {
            return false;
        }

        var isExact = true;
        for (var rank = 0; rank < points.Count; rank++)
        {
            var q = points.Row(rank);
            switch (points.TagOf(rank))
            {
                case PointKind.Miss:
                    judge.OfferMiss(q, points.KeyOf(rank));
                    break;
                case PointKind.NearMiss:
                    LocalSearch.TryPolish(work, q, moving, isBounded: false);
                    break;
                case var _ when judge.WantsNearest && points.KeyOf(rank) >= judge.BestCost:
                    break;
                case PointKind.Proved:
                    judge.OfferProvedMinimum(q, Regularity.Singular);
                    break;
                case var _ when !request.IsInside(q):
                    judge.OfferIsolated(q, moving);
                    break;
                default:
                    isExact &= judge.OfferMinimum(q, Regularity.Singular);
                    break;
            }
        }

        return isExact;
    }

    private static bool TryCoaxial(Workspace work, Span<double> q, in JointFrames frames, int free, ulong moving)
    {
        var bending = frames.JointsOf(WristBend | (frames.Block.IsThreeParallel() ? ElbowBend : 0));
        if (!Coaxial.TryMoveToNearest(work.Model, q, frames.JointsOf(free), moving, bending, out var isProved))
        {
            return false;
        }

        if (isProved)
        {
            work.Judge.OfferProved(q, moving, Regularity.Singular);
        }
        else
        {
            work.Judge.OfferIsolated(q, moving);
        }

        return true;
    }

    /// <summary>The member with its free joints at the seed's values, which may be exact where iteration would crawl.</summary>
    private static void OfferMember(Workspace work, in Subchain part, Span<double> q, double shortfall)
    {
        if (!(shortfall < GuardedBranches.WorthPolishing(part.Plan, isDelicate: true)))
        {
            work.Judge.OfferMiss(q, shortfall);
        }
        else if (work.Request.Error(q) <= Precision.Exact)
        {
            // Polishing would chase the last digits along the continuum, away from the seed.
            LocalSearch.OfferPerhapsSingular(work, q, part.Moving);
        }
        else
        {
            LocalSearch.TryPolish(work, q, part.Moving, isBounded: false);
        }
    }
}
