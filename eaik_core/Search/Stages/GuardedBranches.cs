using Eaik.Decomposition;
using Eaik.Numerics;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>
/// Poses near a singularity, and every pose of a short arm: each branch's least-squares answer, polished on the chain as
/// written. The list is whole if every branch is a solution, surely none, or a continuum that has a closed form.
/// </summary>
[SkipLocalsInit]
internal static class GuardedBranches
{
    /// <summary>Below this, a point's distance from an axis is rounding alone.</summary>
    public const double NoiseRadius = 1e-14;

    /// <summary>A free joint then costs less than half of the promised 1e-9, whatever its value.</summary>
    private const double FreeRadius = 2e-10;

    /// <summary>A squared lever that is shorter may hide a free joint.</summary>
    private const double ShortLever = 1e-6;

    /// <summary>Rounding moves an angle by itself over the roots of a margin and a lever. Above this, that is under 1e-5.</summary>
    private const double SureAngles = 1e-22;

    /// <summary>With a squared lever this short, the least error in the geometry decides a joint's value.</summary>
    private const double AllButFree = 1e-15;

    /// <summary>With safe margins, a branch of six exact joints falls short by less than the one or more than the other.</summary>
    private const double SurelyPresent = 1e-12, SurelyAbsent = 1e-8;

    /// <summary>No polishing brings a branch with a larger shortfall to the pose, or one beside a singularity.</summary>
    private const double PlainMiss = 1e-3, DelicateMiss = 0.05;

    /// <summary>Each step near a singularity turns an error e in the geometry into one of about this many √e.</summary>
    private const double ShortfallPerRootOfMiss = 10;

    /// <summary>A double root that falls short by rounding misses the pose by about this many times as much.</summary>
    private const double ErrorPerShortfall = 3;

    /// <summary>Rounding leaves a way of moving that is lost at a double root weaker than this.</summary>
    private const double LostAtDoubleRoot = 1e-4;

    /// <summary>A spread above zero holds the two roots of each step apart, and no joint then counts as free.</summary>
    public static Coverage Offer(Workspace work, in Subchain part, double spread)
    {
        Unsafe.SkipInit(out JointFrames room);
        Unsafe.SkipInit(out BranchTable table);
        ref readonly var frames = ref part.Frames(ref room);
        var freeRadius = spread > 0 ? NoiseRadius : FreeRadius / frames.Lever;
        part.Guarded(work.Engine.Kernels, frames, new(freeRadius, spread), ref table);

        // The isolated solutions come first, since they are cheap and bound the search along a continuum.
        Span<double> q = stackalloc double[work.Request.Count];
        var (isWhole, continua) = (true, 0);
        for (var branch = 0; branch < 8; branch++)
        {
            continua |= table.Tag[branch] == 0 ? 0 : 1 << branch;
            if (table.Tag[branch] == 0 && !table.Repeats(branch, (1 << frames.Count) - 1))
            {
                var shortfall = table.Cost[branch] + part.CopyBranch(table, branch, frames, q);
                isWhole &= OfferIsolated(work, part, frames, q, new(shortfall, table.Margin[branch], table.Lever[branch]));
            }
        }

        var coverage = continua == 0 ? Coverage.Anywhere : Continua.Offer(work, part, frames, table, continua);
        return isWhole ? coverage : Coverage.None;
    }

    /// <summary>The largest shortfall from which polishing may reach the pose.</summary>
    public static double WorthPolishing(Plan plan, bool isDelicate) =>
        (isDelicate ? DelicateMiss : PlainMiss) + (ShortfallPerRootOfMiss * Math.Sqrt(plan.Placement.Miss));

    /// <summary>Returns false if a step of the branch degenerates, so that it may stand for solutions that it hides.</summary>
    private static bool OfferIsolated(Workspace work, in Subchain part, in JointFrames frames, Span<double> q, Steps steps)
    {
        var (request, judge, plan) = (work.Request, work.Judge, part.Plan);
        var (isDelicate, hasLevers) = (!(steps.Margin > frames.Safe), plan.IsAllButExact && steps.Lever > ShortLever);
        var isSound = !isDelicate || hasLevers || (plan.HasQuadraticSteps && steps.Margin * steps.Lever > SureAngles);
        var isPlain = hasLevers && plan.HasQuadraticSteps;
        if (plan is { IsExact: true, IsSquare: true })
        {
            var isDoubleRoot = isPlain && -steps.Margin > frames.Safe && steps.Shortfall * frames.Lever < Precision.Rounding;
            if (isDoubleRoot || (!isDelicate && steps.Shortfall < SurelyPresent))
            {
                judge.OfferProved(q, part.Moving, isDoubleRoot ? Regularity.Singular : Regularity.Regular);
                return true;
            }
        }

        var isAbsent = plan is { IsExact: true, IsSquare: true } && !isDelicate && steps.Shortfall > SurelyAbsent;
        if (isAbsent || !(steps.Shortfall < WorthPolishing(plan, isDelicate)))
        {
            judge.OfferMiss(q, steps.Shortfall);
            return isSound;
        }

        // Where a double root falls short by rounding, no iteration gets nearer.
        var rounding = Math.Min(NoiseRadius + (ErrorPerShortfall * steps.Shortfall * frames.Lever), Precision.Exact);
        var isReached = isDelicate && isPlain && steps.Shortfall < Precision.Exact && request.Error(q) <= rounding;
        var left = isReached ? default : new Polisher(request, part.Moving, IsBounded: false).Run(q);
        if (!(left.LargerPart <= Precision.Exact))
        {
            judge.OfferMiss(q, request.SizeOf(left));
            return !isDelicate || (isSound && request.SizeOf(left) > LostAtDoubleRoot);
        }

        // At a double root, rounding grows to its square root, which can hide a free joint from the steps after it.
        var mayBeFree = !isSound
            && ((steps.Lever < AllButFree && !plan.IsExact)
                || Mobility.RankAt(request.Facts, q, part.Moving, request.Goal.Kind, LostAtDoubleRoot)
                    < part.Moving.Size() - 1);
        if (mayBeFree)
        {
            LocalSearch.OfferPerhapsSingular(work, q, part.Moving);
        }
        else
        {
            judge.OfferIsolated(q, part.Moving);
        }

        return isSound;
    }

    /// <summary>What the guarded steps found of a branch, as in <see cref="BranchTable"/>.</summary>
    private readonly record struct Steps(double Shortfall, double Margin, double Lever);
}
