namespace Eaik.Wide;

/// <summary>Between the caller's poses and joint values, and the targets and turns of an arm's joint frames.</summary>
[SkipLocalsInit]
internal static class FrameMapping
{
    /// <summary>The same pose in every lane.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ToTarget(in JointFrames arm, in Pose pose, out TargetWide target) =>
        ToTarget(arm, pose.Position, pose.Orientation.Vector, Simd.Create(pose.Orientation.W), out target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ToTarget(in JointFrames arm, in Vec3Wide position, in Vec3Wide vector, Lane w, out TargetWide target)
    {
        // Negating w inverts the rotation.
        var tip = FrameWide.FromQuaternion(vector, arm.IsReversed ? -w : w, Simd.MultiplyAddEstimate(w, w, vector.Dot(vector)), default);
        Vec3Wide tool = arm.Tool.Origin, root = arm.Base.Origin;
        var origin = arm.IsReversed ? tip.Outer(tool - position) - root : tip.Outer(tool) + (position - root);
        FrameWide first = arm.Base;
        target = new(first.Local(origin) * Simd.Create(arm.Scale), first.Local(tip.Outer(arm.Tool.X)), first.Local(tip.Outer(arm.Tool.Z)));
    }

    /// <summary>The joint's value as a turn, from its angle in its frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide ToJoint(in JointZero zero, in TurnWide theta)
    {
        var turn = theta - new TurnWide(Simd.Create(zero.Cos), Simd.Create(zero.Sin));
        return new(turn.Cos, turn.Sin * zero.Sign);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide FromJoint(in JointZero zero, in TurnWide joint) =>
        new TurnWide(joint.Cos, joint.Sin * zero.Sign) + new TurnWide(Simd.Create(zero.Cos), Simd.Create(zero.Sin));

    /// <summary>Writes the joint values of the branches from <paramref name="firstBranch"/> on.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ToAngles(in JointFrames arm, in Six<TurnWide> turns, int firstBranch, ref BranchTable table)
    {
        for (var axis = 0; axis < 6; axis++)
        {
            ToJoint(arm.Zeros[axis], turns[axis]).Angle().StoreUnsafe(ref table.Angles[axis][0], (nuint)firstBranch);
        }
    }
}
