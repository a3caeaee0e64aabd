using Eaik.Decomposition;

namespace Eaik.Wide;

/// <summary>Axes 4, 5 and 6 meet at the target's origin, so joints 1 to 3 place it and the rest orient it.</summary>
internal readonly struct SphericalWrist<TPosition> : IBlock
    where TPosition : struct, IPositionBlock
{
    public static int FirstJoints => TPosition.FirstJoints;

    public static int ThirdAxis => 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void First<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode => TPosition.First(arm, ref branch, ref mode);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Second<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        TPosition.Second(arm, ref branch, ref mode);
        if ((arm.RightTwists & TwistedLinks) == TwistedLinks)
        {
            branch.AfterSecond.Z = BeyondRightAngles(branch, branch.Target.Z);
            branch.AfterSecond.X = BeyondRightAngles(branch, branch.Target.X);
        }
        else
        {
            PassAnyArm(arm, ref branch);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Third<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode =>
        OrientationBlocks.ThreeAxes(branch.AfterSecond, arm.Link4, arm.Link5, branch.Signs.Third, 3, ref mode, out branch.Q4, out branch.Q5, out branch.Q6);

    public static void ThirdOfTwins(in JointFrames arm, ref BranchWide branch, ref RegularMode mode)
    {
        var twin = mode;
        branch.Signs.Third = -Lane.One;
        Third(arm, ref branch, ref twin);
        (branch.TwinTurns[3], branch.TwinTurns[4], branch.TwinTurns[5]) = (branch.Q4, branch.Q5, branch.Q6);
        branch.Signs.Third = Lane.One;
        Third(arm, ref branch, ref mode);
    }

    /// <summary>A bit for each of the first three links, but for one between parallel axes.</summary>
    private static int TwistedLinks
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TPosition) == typeof(Parallel12) ? 0b110 : typeof(TPosition) == typeof(Parallel23) ? 0b101 : 0b111;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3Wide BeyondRightAngles(in BranchWide branch, in Vec3Wide direction)
    {
        var second = typeof(TPosition) == typeof(Parallel12)
            ? direction.Unturned(branch.Turns[0])
            : direction.DirectionBeyondRightAngle(branch.Turns[0]);
        var third = typeof(TPosition) == typeof(Parallel23)
            ? second.Unturned(branch.Turns[1])
            : second.DirectionBeyondRightAngle(branch.Turns[1]);
        return third.DirectionBeyondRightAngle(branch.Turns[2]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void PassAnyArm(in JointFrames arm, ref BranchWide branch)
    {
        branch.AfterSecond.Z = BeyondArm(arm, branch, branch.Target.Z);
        branch.AfterSecond.X = BeyondArm(arm, branch, branch.Target.X);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3Wide BeyondArm(in JointFrames arm, in BranchWide branch, in Vec3Wide direction)
    {
        // A link between parallel axes has no twist.
        var second = typeof(TPosition) == typeof(Parallel12)
            ? direction.Unturned(branch.Turns[0])
            : direction.DirectionBeyond(branch.Turns[0], arm.Link1);
        var third = typeof(TPosition) == typeof(Parallel23)
            ? second.Unturned(branch.Turns[1])
            : second.DirectionBeyond(branch.Turns[1], arm.Link2);
        return third.DirectionBeyond(branch.Turns[2], arm.Link3);
    }
}
