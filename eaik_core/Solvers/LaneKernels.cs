using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Subproblems;

namespace Eaik.Solvers;

/// <summary>The solver's door to the lane code, which exists once per vector width.</summary>
internal abstract class LaneKernels
{
    /// <summary>The widest that the processor runs natively.</summary>
    public static LaneKernels Widest { get; } = For(Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128);

    /// <summary>The doubles in a vector.</summary>
    public abstract int Lanes { get; }

    public static LaneKernels For(int bits) => bits switch
    {
        512 => new Wide.Kernels(),
        256 => new Wide256.Kernels(),
        _ => new Wide128.Kernels(),
    };

    public abstract RegularSolver RegularFor(BlockKind block);

    /// <summary>All branches of an exact arm. Returns false if the margin of one is within <paramref name="safe"/> of zero.</summary>
    public bool Regular(in JointFrames arm, in Pose target, double safe, ref BranchTable table) =>
        RegularFor(arm.Block).Regular(arm, target, safe, ref table);

    /// <summary>The same for an exact arm of fewer than six joints, with each solved branch's residual as its cost.</summary>
    public abstract bool Short(in JointFrames arm, in Pose target, double safe, ref BranchTable table);

    /// <summary>All branches of an inexact arm. Returns false if it may have solutions that the ideal arm lacks.</summary>
    public abstract bool Refined(Plan plan, in Pose target, ref BranchTable table);

    /// <summary>Refines the table's solved branches on the arm as written, and leaves those solved that converge to a regular solution.</summary>
    public abstract void Newton(in JointFrames real, in Pose target, ref BranchTable table);

    /// <summary>The least-squares answer of each branch, with a joint value from <paramref name="fallback"/> wherever the pose leaves one free.</summary>
    public abstract void Guarded(in JointFrames arm, in Pose target, in Six<double> fallback, GuardSettings settings, ref BranchTable table);
}
