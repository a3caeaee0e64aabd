using Eaik.Decomposition;
using Eaik.Solvers;
using Eaik.Wide256;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Curves;

/// <summary>
/// Runs a block's stages for one branch along a strip, and keeps what their margins have shown. Each stage returns
/// false once the branch exists along no chord. A grace is added to each margin, for an arm that is not quite ideal.
/// </summary>
internal struct BranchProgress
{
    /// <summary>The least of the margins so far.</summary>
    public Four Margin;

    /// <summary>
    /// The sum of the squared angles by which the parameter and the joints so far turn along each chord.
    /// </summary>
    public Four Motion;

    /// <summary>A bit per chord that may have a solution.</summary>
    public int Open;

    /// <summary>Whether the last stage has a double root at every sample, so that its other sign adds nothing.</summary>
    public bool IsDouble;

    /// <summary>About the most by which a margin's root changes as an earlier joint turns by a radian, squared.</summary>
    private const double RootsPerRadian = 2;

    /// <summary>The square of what the joints so far may do to the root of a later margin between two samples.</summary>
    private Four unseen;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryFirst(
        in JointFrames arm, int index, Four grace, Four motion,
        ref BranchWide branch, ref SweptMode mode, out BranchProgress progress)
    {
        var stages = Stages.For(arm.Block);
        (branch.Signs.First, mode.Margin) = (index < 2 ? Four.One : -Four.One, Four.One);
        stages.First(arm, ref branch, ref mode);
        progress = new() { Margin = Create(double.PositiveInfinity), Motion = motion, Open = Strip.AllChords };
        if (!progress.Pass(mode.Margin, grace))
        {
            return false;
        }

        progress.Add(Strip.SquaredMotion(branch.Turns[stages.FirstAxis]));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySecond(in JointFrames arm, int index, Four grace, ref BranchWide branch, ref SweptMode mode)
    {
        (branch.Signs.Second, mode.Margin) = ((index & 1) == 0 ? Four.One : -Four.One, Four.One);
        Stages.For(arm.Block).Second(arm, ref branch, ref mode);
        return Pass(mode.Margin, grace);
    }

    /// <summary>
    /// The table gets the branch's points, and from four on its twin's. The last is the stage's own margin.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryThird(
        in JointFrames arm, Four grace, ref BranchWide branch, ref SweptMode mode, ref BranchTable table, out Four margin)
    {
        var stages = Stages.For(arm.Block);
        margin = SweptKernel.Finish(arm, stages, ref branch, ref mode, ref table);
        for (var rest = stages.SecondAxes; rest != 0; rest &= rest - 1)
        {
            Add(Strip.SquaredMotion(branch.Turns[int.TrailingZeroCount(rest)]));
        }

        return Pass(margin, grace);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Four squaredMotion) =>
        (Motion, unseen) = (Motion + squaredMotion, unseen + (squaredMotion * RootsPerRadian));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Pass(Four margin, Four grace)
    {
        IsDouble = Strip.Below(Abs(margin), Strip.MarginRounding) == Strip.AllSamples;
        Margin = MinNative(Margin, margin + grace);
        return (Open &= Strip.MayExist(margin + grace, ref unseen)) != 0;
    }
}
