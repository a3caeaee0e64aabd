using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Goals;
using Eaik.Solvers;

namespace Eaik.Selection;

/// <summary>How clear of trouble a branch must be for the lanes to decide on it alone.</summary>
/// <param name="Margin">From a singularity, as <see cref="JointFrames.Safe"/>.</param>
/// <param name="LimitDoubt">From a limit that it is past, in radians.</param>
internal readonly record struct Clearance(double Margin, double LimitDoubt);

/// <summary>The judge's shortcut for regular poses and plain options, which exists once per vector width.</summary>
internal abstract class LaneJudge
{
    public static LaneJudge For(LaneKernels kernels) => kernels.Lanes switch
    {
        8 => new Wide.Selector(),
        4 => new Wide256.Selector(),
        _ => new Wide128.Selector(),
    };

    /// <summary>
    /// Moves solved branches to the turns nearest the seed, and ranks those inside the limits.
    /// Returns false if one is outside by less than <paramref name="limitDoubt"/>.
    /// </summary>
    public abstract bool Select(in Six<JointWindow> windows, double limitDoubt, ref BranchTable table);

    /// <summary>Solves a pose per lane, and returns a bit for each that it leaves to a single solve.</summary>
    public abstract int Batch(in BatchGroup group);
}
