using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;
using Eaik.Subproblems;

namespace Eaik.Wide;

internal sealed class Kernels : LaneKernels
{
    public override int Lanes => Lane.Count;

    public override RegularSolver RegularFor(BlockKind block) => Stages.For(block);

    public override bool Short(in JointFrames arm, in Pose target, double safe, ref BranchTable table) =>
        ShortKernel.Solve(arm, target, safe, ref table);

    public override bool Refined(Plan plan, in Pose target, ref BranchTable table) => RefinedKernel.Solve(plan, target, ref table);

    public override void Newton(in JointFrames real, in Pose target, ref BranchTable table) => NewtonKernel.Refine(real, target, ref table);

    public override void Guarded(in JointFrames arm, in Pose target, in Six<double> fallback, GuardSettings settings, ref BranchTable table) =>
        GuardedKernel.Solve(arm, target, fallback, settings, ref table);
}
