using Eaik.Decomposition;

namespace Eaik.Wide;

/// <summary>A block's stages in each mode, chosen at run time.</summary>
internal abstract class Stages(int firstJoints, int secondJoints)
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

    /// <summary>A bit per axis whose angle the first stage fixes.</summary>
    public int FirstJoints => firstJoints;

    /// <summary>A bit per axis whose angle is fixed after the second stage.</summary>
    public int SecondJoints => secondJoints;

    public abstract void First(in JointFrames arm, ref BranchWide branch, ref RegularMode mode);

    public abstract void Second(in JointFrames arm, ref BranchWide branch, ref RegularMode mode);

    public abstract void Third(in JointFrames arm, ref BranchWide branch, ref RegularMode mode);

    public abstract void FirstTwo(in JointFrames arm, ref BranchWide branch, ref ClampedMode mode);

    public abstract void Third(in JointFrames arm, ref BranchWide branch, ref ClampedMode mode);

    public abstract void FirstTwo(in JointFrames arm, ref BranchWide branch, ref GuardedMode mode);

    public abstract void Third(in JointFrames arm, ref BranchWide branch, ref GuardedMode mode);
}

internal sealed class Stages<TBlock>() : Stages(TBlock.FirstJoints, TBlock.SecondJoints)
    where TBlock : struct, IBlock
{
    public override void First(in JointFrames arm, ref BranchWide branch, ref RegularMode mode) => TBlock.First(arm, ref branch, ref mode);

    public override void Second(in JointFrames arm, ref BranchWide branch, ref RegularMode mode) => TBlock.Second(arm, ref branch, ref mode);

    public override void Third(in JointFrames arm, ref BranchWide branch, ref RegularMode mode) => TBlock.Third(arm, ref branch, ref mode);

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
}
