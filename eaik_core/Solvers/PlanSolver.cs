using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;

namespace Eaik.Solvers;

/// <summary>Adds a plan's solutions to a workspace, by the fastest path that can vouch for them.</summary>
[SkipLocalsInit]
internal static class PlanSolver
{
    /// <param name="plan">The plan, for the workspace's moving joints.</param>
    /// <param name="target">The pose that the plan's arm must reach.</param>
    /// <param name="work">Takes the solutions.</param>
    /// <param name="mustBeComplete">False in a search, where the next lock value is cheaper than the last doubt.</param>
    public static void Solve(Plan plan, in Pose target, Workspace work, bool mustBeComplete)
    {
        if (plan.Placement.Block == BlockKind.General)
        {
            if (!GeneralRefinement.Solve(plan, target, work) && mustBeComplete)
            {
                CarefulSolver.Rescue(work);
            }
        }
        else if (plan.Placement.Shift == 0)
        {
            Solve(plan, plan.Ideal, target, work, mustBeComplete);
        }
        else
        {
            Unsafe.SkipInit(out JointFrames frames);
            plan.BuildShifted(target, ref frames);
            Solve(plan, frames, target, work, mustBeComplete);
        }
    }

    private static void Solve(Plan plan, in JointFrames frames, in Pose target, Workspace work, bool mustBeComplete)
    {
        if (plan.IsSquare && !work.WantsMisses)
        {
            if (!work.LanesWereUnsure && SolveOnLanes(plan, frames, target, work))
            {
                return;
            }

            // A nearly ideal arm has nearly a continuum where the ideal one has one, which only the careful path follows.
            if (!plan.IsExact && mustBeComplete && GeneralRefinement.Solve(plan, target, work) && plan.Placement.Miss > 1e-6)
            {
                return;
            }
        }

        var careful = new CarefulSolver(plan, frames, target, work);
        if (careful.Solve() && mustBeComplete)
        {
            if (!plan.IsSquare && !plan.IsExact && plan.Arm.Count == 6)
            {
                GeneralRefinement.Solve(plan, target, work);
            }

            CarefulSolver.Rescue(work, careful.SawNearMiss);
        }
    }

    private static bool SolveOnLanes(Plan plan, in JointFrames frames, in Pose target, Workspace work)
    {
        Unsafe.SkipInit(out Aligned<BranchTable> room);
        ref var table = ref room.Value;
        var isSure = plan.IsExact ? work.Kernels.Regular(frames, target, ref table) : work.Kernels.Refined(plan, target, ref table);
        if (isSure)
        {
            work.AddSolved(table, frames);
        }

        return isSure;
    }
}
