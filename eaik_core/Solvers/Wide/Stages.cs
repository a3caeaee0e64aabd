namespace Eaik.Wide;

/// <summary>A block's stages as methods of their own: small enough for the JIT to inline all that they call.</summary>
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

    /// <summary>How many neighbouring branches have the same angle about an axis.</summary>
    public int Sharers(int axis) => (firstJoints >> axis & 1) != 0 ? 4 : (secondJoints >> axis & 1) != 0 ? 2 : 1;

    public abstract void First(in JointFrames arm, ref BranchWide branch, ref RegularMode mode);

    public abstract void Second(in JointFrames arm, ref BranchWide branch, ref RegularMode mode);

    public abstract void Third(in JointFrames arm, ref BranchWide branch, ref RegularMode mode);

    public abstract void All(in JointFrames arm, ref BranchWide branch, ref ClampedMode mode);

    public abstract void FirstTwo(in JointFrames arm, ref BranchWide branch, ref GuardedMode mode);

    public abstract void Third(in JointFrames arm, ref BranchWide branch, ref GuardedMode mode);
}

[SkipLocalsInit]
internal sealed class Stages<TBlock>() : Stages(TBlock.FirstJoints, TBlock.SecondJoints)
    where TBlock : struct, IBlock
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public override void First(in JointFrames arm, ref BranchWide branch, ref RegularMode mode) => TBlock.First(arm, ref branch, ref mode);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public override void Second(in JointFrames arm, ref BranchWide branch, ref RegularMode mode) => TBlock.Second(arm, ref branch, ref mode);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public override void Third(in JointFrames arm, ref BranchWide branch, ref RegularMode mode) => TBlock.Third(arm, ref branch, ref mode);

    public override void All(in JointFrames arm, ref BranchWide branch, ref ClampedMode mode)
    {
        RunFirst(arm, ref branch, ref mode);
        RunSecond(arm, ref branch, ref mode);
        RunThird(arm, ref branch, ref mode);
    }

    public override void FirstTwo(in JointFrames arm, ref BranchWide branch, ref GuardedMode mode)
    {
        RunFirst(arm, ref branch, ref mode);
        RunSecond(arm, ref branch, ref mode);
    }

    public override void Third(in JointFrames arm, ref BranchWide branch, ref GuardedMode mode) => RunThird(arm, ref branch, ref mode);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RunFirst<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode => TBlock.First(arm, ref branch, ref mode);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RunSecond<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode => TBlock.Second(arm, ref branch, ref mode);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RunThird<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode => TBlock.Third(arm, ref branch, ref mode);
}
