using Eaik.Decomposition;

namespace Eaik.Wide;

/// <summary>Axes 4, 5 and 6 meet at the target's origin, so joints 1 to 3 place it and the rest orient it.</summary>
internal readonly struct SphericalWrist<TPosition> : IBlock
    where TPosition : struct, IPositionBlock
{
    public static int FirstJoints => TPosition.FirstJoints;

    public static int SecondJoints => 0b000111;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void First<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode => TPosition.First(arm, ref branch, ref mode);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Second<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        TPosition.Second(arm, ref branch, ref mode);
        var x = branch.Target.X.DirectionBeyond(branch.Q1, arm.Link1).DirectionBeyond(branch.Q2, arm.Link2).DirectionBeyond(branch.Q3, arm.Link3);
        var z = branch.Target.Z.DirectionBeyond(branch.Q1, arm.Link1).DirectionBeyond(branch.Q2, arm.Link2).DirectionBeyond(branch.Q3, arm.Link3);
        branch.AfterSecond = new(default, x, z);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Third<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode =>
        OrientationBlocks.ThreeAxes(branch.AfterSecond, arm.Link4, arm.Link5, branch.Signs.Third, 3, ref mode, out branch.Q4, out branch.Q5, out branch.Q6);
}
