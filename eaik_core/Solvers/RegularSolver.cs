using Eaik.Decomposition;

namespace Eaik.Solvers;

/// <summary>One block's kernel at one width, for a caller that looks it up once.</summary>
internal abstract class RegularSolver
{
    /// <inheritdoc cref="LaneKernels.Regular"/>
    public abstract bool Regular(in JointFrames arm, in Pose pose, double safe, ref BranchTable table);
}
