using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Wide;

internal sealed class Kernels : LaneKernels
{
    public override int Lanes => Lane.Count;

    public override bool Regular(in JointFrames arm, in Pose target, ref BranchTable table) => RegularKernel.Solve(arm, target, ref table);

    public override bool Refined(Plan plan, in Pose target, ref BranchTable table) => RefinedKernel.Solve(plan, target, ref table);

    public override void Newton(in JointFrames real, in Pose target, ref BranchTable table) => NewtonKernel.Refine(real, target, ref table);

    public override void Guarded(in JointFrames arm, in Pose target, in Six<double> fallback, GuardSettings settings, ref BranchTable table, int onlyBranch = -1) =>
        GuardedKernel.Solve(arm, target, fallback, settings, ref table, onlyBranch);

    public override bool Select(in Six<JointWindow> windows, ref BranchTable table) => LaneSelection.Select(windows, ref table);

    public override int Screen(in Six<JointWindow> windows, in BranchTable table) => LaneSelection.Screen(windows, table);

    public override int Batch(in BatchGroup group) => BatchKernel.Solve(group);
}
