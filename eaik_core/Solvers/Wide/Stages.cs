using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>A block's stages in each mode, chosen at run time.</summary>
internal abstract class Stages(int firstJoints, int thirdAxis) : RegularSolver
{
    private static readonly Stages[] ByKind =
    [
        new Stages<SphericalWrist<Parallel23>>(),
        new Stages<SphericalWrist<Intersecting23>>(),
        new Stages<SphericalWrist<Parallel12>>(),
        new Stages<SphericalWrist<Intersecting12>>(),
        new Stages<SphericalWrist<Skew123>>(),
        new Stages<ThreeParallel<Intersecting56>>(),
        new Stages<ThreeParallel<Parallel56>>(),
        new Stages<ThreeParallel<Skew56>>(),
    ];

    public static Stages For(BlockKind block) => ByKind[(int)block];

    /// <inheritdoc cref="IBlock.ThirdAxis"/>
    public int ThirdAxis => thirdAxis;

    /// <summary>The axis that the first stage fixes, unless the block is a quartic.</summary>
    public int FirstAxis => firstJoints == 0b100 ? 2 : 0;

    /// <summary>A bit per axis that the second stage fixes.</summary>
    public int SecondAxes => 0b111111 & ~firstJoints & ~(0b111 << thirdAxis);

    public abstract void RegularPoses(
        in JointFrames arm, double safe, ref BranchWide branch, ref Six<Eight<Lane>> angles, ref Eight<Lane> margins);

    public abstract void FirstTwo(in JointFrames arm, ref BranchWide branch, ref ClampedMode mode);

    public abstract void Third(in JointFrames arm, ref BranchWide branch, ref ClampedMode mode);

    public abstract void FirstTwo(in JointFrames arm, ref BranchWide branch, ref GuardedMode mode);

    public abstract void Third(in JointFrames arm, ref BranchWide branch, ref GuardedMode mode);

    public abstract void First(in JointFrames arm, ref BranchWide branch, ref SweptMode mode);

    public abstract void Second(in JointFrames arm, ref BranchWide branch, ref SweptMode mode);

    public abstract void Third(in JointFrames arm, ref BranchWide branch, ref SweptMode mode);
}

internal sealed class Stages<TBlock>() : Stages(TBlock.FirstJoints, TBlock.ThirdAxis)
    where TBlock : struct, IBlock
{
    public override bool Regular(in JointFrames arm, in Pose pose, double safe, ref BranchTable table) =>
        RegularKernel<TBlock>.Solve(arm, pose, safe, ref table);

    public override void RegularPoses(
        in JointFrames arm, double safe, ref BranchWide branch, ref Six<Eight<Lane>> angles, ref Eight<Lane> margins) =>
        RegularKernel<TBlock>.SolvePoses(arm, safe, ref branch, ref angles, ref margins);

    public override void FirstTwo(in JointFrames arm, ref BranchWide branch, ref ClampedMode mode)
    {
        TBlock.First(arm, ref branch, ref mode);
        TBlock.Second(arm, ref branch, ref mode);
    }

    public override void Third(in JointFrames arm, ref BranchWide branch, ref ClampedMode mode) => TBlock.Third(arm, ref branch, ref mode);

    public override void FirstTwo(in JointFrames arm, ref BranchWide branch, ref GuardedMode mode)
    {
        TBlock.First(arm, ref branch, ref mode);
        TBlock.Second(arm, ref branch, ref mode);
    }

    public override void Third(in JointFrames arm, ref BranchWide branch, ref GuardedMode mode) => TBlock.Third(arm, ref branch, ref mode);

    public override void First(in JointFrames arm, ref BranchWide branch, ref SweptMode mode) =>
        TBlock.First(arm, ref branch, ref mode);

    public override void Second(in JointFrames arm, ref BranchWide branch, ref SweptMode mode) =>
        TBlock.Second(arm, ref branch, ref mode);

    public override void Third(in JointFrames arm, ref BranchWide branch, ref SweptMode mode) =>
        TBlock.Third(arm, ref branch, ref mode);
}
