using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>Proposes a plan's solutions, by the fastest path that can vouch for them.</summary>
[SkipLocalsInit]
internal static class PlanBranches
{
    private const int RescueStarts = 24, StartsInsideLimits = 6;

    /// <summary>Every solution, with a second opinion wherever the pose is near a singularity.</summary>
    public static void ProposeAll(Workspace work, in Subchain part, Scope scope)
    {
        var plan = part.Plan;
        if (plan.Placement.Block == BlockKind.General)
        {
            if (!GeneralBranches.Propose(work, part, scope))
            {
                Rescue(work, part, maySearch: true);
            }

            return;
        }

        Unsafe.SkipInit(out JointFrames room);
        ref readonly var frames = ref part.Frames(ref room);

        // A plain request comes here only when the same lanes have failed it on the fast path.
        var hasFailed = work.Request.Options.IsPlain && plan.Placement.Shift == 0
            && (plan.IsExact || !work.Request.Options.HasTolerance);
        if (!hasFailed && ProposeOnLanes(work, part, frames))
        {
            return;
        }

        // A nearly ideal arm has nearly a continuum where the ideal one has one, which only the careful path follows.
        if (plan is { IsSquare: true, IsAllButExact: false } && GeneralBranches.Propose(work, part, scope)
            && plan.Placement.Miss > 1e-6)
        {
            return;
        }

        var doubt = CarefulBranches.Propose(work, part, frames, scope);
        if (doubt.HasFlag(Doubt.NearSingular))
        {
            if (plan is { IsSquare: false, IsExact: false, Arm.Count: 6 })
            {
                GeneralBranches.Propose(work, part);
            }

            Rescue(work, part, doubt.HasFlag(Doubt.NearMiss));
        }
    }

    /// <summary>
    /// The same with no second opinion, for a search to which the next lock value is cheaper than the last doubt.
    /// </summary>
    public static void ProposeQuickly(Workspace work, in Subchain part)
    {
        if (part.Plan.Placement.Block == BlockKind.General)
        {
            GeneralBranches.Propose(work, part);
            return;
        }

        Unsafe.SkipInit(out JointFrames room);
        ref readonly var frames = ref part.Frames(ref room);
        if (!ProposeOnLanes(work, part, frames))
        {
            CarefulBranches.Propose(work, part, frames, Scope.All);
        }
    }

    /// <summary>The least-squares answers of the branches that do not exist, which the lanes pass over.</summary>
    public static void ProposeMisses(Workspace work, in Subchain part)
    {
        if (part.Plan.Placement.Block == BlockKind.General)
        {
            return;
        }

        Unsafe.SkipInit(out JointFrames room);
        Unsafe.SkipInit(out BranchTable table);
        ref readonly var frames = ref part.Frames(ref room);
        part.Guarded(work.Kernels, frames, part.Values, CarefulBranches.Strict, ref table);
        Span<double> q = stackalloc double[work.Request.Count];
        for (var branch = 0; branch < 8; branch++)
        {
            part.Values.CopyTo(q);
            var shortfall = table.Cost[branch] + table.CopyTo(branch, frames, q);
            if (shortfall > 1e-12 || !part.Plan.IsExact)
            {
                Intake.AddMiss(work, q, shortfall);
            }
        }
    }

    /// <summary>
    /// Beside a singularity a closed form can lose the solution that matters most: the one next to the seed, or the one
    /// inside the limits.
    /// </summary>
    private static void Rescue(Workspace work, in Subchain part, bool maySearch)
    {
        var (request, verdicts) = (work.Request, work.Verdicts);
        MultiStart starts = new(work, part.Moving, part.Values);
        if (request.HasSeed && request.SeedError < MultiStart.NearPose
            && verdicts.Solutions.LeastCost > 3 * request.SeedError)
        {
            starts.Try(0, isBounded: true);
        }

        if (!request.Options.MayRescue)
        {
            return;
        }

        if (maySearch && !verdicts.IsReached && verdicts.Outsiders.Count == 0)
        {
            starts.UntilFirst(RescueStarts);
        }

        if (!verdicts.IsReached && verdicts.Outsiders.Count > 0)
        {
            starts.FromOutsiders();
            for (var start = 0; start < StartsInsideLimits && !verdicts.IsReached; start++)
            {
                starts.Try(start, isBounded: true);
            }
        }
    }

    private static bool ProposeOnLanes(Workspace work, in Subchain part, in JointFrames frames)
    {
        if (!part.Plan.IsSquare)
        {
            return false;
        }

        Unsafe.SkipInit(out Aligned<BranchTable> room);
        ref var table = ref room.Value;
        var isSure = part.Plan.IsExact
            ? work.Kernels.Regular(frames, part.Target, frames.Safe, ref table)
            : work.Kernels.Refined(part.Plan, part.Target, ref table);
        if (isSure)
        {
            Intake.AddSolved(work, table, frames, part);
        }

        return isSure;
    }
}
