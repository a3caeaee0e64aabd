using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Search;
using Eaik.Selection;

namespace Eaik.Solvers;

/// <summary>How the careful path treats degenerate steps.</summary>
/// <param name="FreeRadius">A point nearer its axis than this leaves the joint free.</param>
/// <param name="Spread">Holds the two roots of a step apart, so that refinement on an inexact arm can find both.</param>
internal readonly record struct GuardSettings(double FreeRadius, double Spread);

/// <summary>The solver's door to the lane code, which exists once per vector width.</summary>
internal abstract class LaneKernels
{
    /// <summary>The widest that the processor runs natively.</summary>
    public static LaneKernels Widest { get; } = For(Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128);

    /// <summary>The number of poses that one call of <see cref="Batch"/> takes.</summary>
    public abstract int Lanes { get; }

    public static LaneKernels For(int bits) => bits switch
    {
        512 => new Wide.Kernels(),
        256 => new Wide256.Kernels(),
        _ => new Wide128.Kernels(),
    };

    /// <summary>All branches of an exact arm. Returns false if one is near a singularity.</summary>
    public abstract bool Regular(in JointFrames arm, in Pose target, ref BranchTable table);

    /// <summary>All branches of an inexact arm. Returns false if it may have solutions that the ideal arm lacks.</summary>
    public abstract bool Refined(Plan plan, in Pose target, ref BranchTable table);

    /// <summary>Refines the table's solved branches on the arm as written, and leaves those solved that converge to a regular solution.</summary>
    public abstract void Newton(in JointFrames real, in Pose target, ref BranchTable table);

    /// <summary>The least-squares answer of each branch, with a joint value from <paramref name="fallback"/> wherever the pose leaves one free.</summary>
    public abstract void Guarded(in JointFrames arm, in Pose target, in Six<double> fallback, GuardSettings settings, ref BranchTable table, int onlyBranch = -1);

    /// <summary>Moves solved branches to the turns nearest the seed, and ranks those inside the limits. Returns false if one is barely outside.</summary>
    public abstract bool Select(in Six<JointWindow> windows, ref BranchTable table);

    /// <summary>A bit per solved branch that is inside the windows, or too near them to tell.</summary>
    public abstract int Screen(in Six<JointWindow> windows, in BranchTable table);

    /// <summary>Solves <see cref="Lanes"/> poses, and returns a bit for each that it leaves to a single solve.</summary>
    public abstract int Batch(in BatchGroup group);
}
