using Eaik.Decomposition;
using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>The last joint's frame, seen from another joint's: all that the joints in between must bring about.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct TargetWide(in Vec3Wide origin, in Vec3Wide x, in Vec3Wide z)
{
    public Vec3Wide Origin = origin;
    public Vec3Wide X = x;
    public Vec3Wide Z = z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TargetWide Beyond(in TurnWide joint, in LinkShape link) =>
        new(Origin.PointBeyond(joint, link), X.DirectionBeyond(joint, link), Z.DirectionBeyond(joint, link));
}

/// <summary>A branch in the making. A stage overwrites nothing of an earlier one, so a batch shares the early stages among branches.</summary>
internal struct BranchWide
{
    public SignsWide Signs;

    /// <summary>The target, in joint 1's frame.</summary>
    public TargetWide Target;

    /// <summary>What the first stage leaves to the second.</summary>
    public TargetWide AfterFirst;

    /// <summary>What the second stage leaves to the third.</summary>
    public TargetWide AfterSecond;

    public Six<TurnWide> Turns;

    /// <summary>The third stage's turns for the other sign, at the same places.</summary>
    public Six<TurnWide> TwinTurns;

    [UnscopedRef]
    public ref TurnWide Q1 => ref Turns[0];

    [UnscopedRef]
    public ref TurnWide Q2 => ref Turns[1];

    [UnscopedRef]
    public ref TurnWide Q3 => ref Turns[2];

    [UnscopedRef]
    public ref TurnWide Q4 => ref Turns[3];

    [UnscopedRef]
    public ref TurnWide Q5 => ref Turns[4];

    [UnscopedRef]
    public ref TurnWide Q6 => ref Turns[5];
}

/// <summary>
/// Joints that carry a point to the target's origin, in two stages that each take one sign.
/// A stage is never inlined: the JIT's budget for inlining grows with the size of the method that it starts from.
/// </summary>
internal interface IPositionBlock
{
    /// <summary>The bit of the joint that the first stage fixes, if any.</summary>
    static abstract int FirstJoints { get; }

    static abstract void First<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode;

    static abstract void Second<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode;
}

/// <summary>Six joints that reach a whole pose, in three stages that each take one sign.</summary>
internal interface IBlock : IPositionBlock
{
    /// <summary>The first of the three axes in a row that the third stage fixes.</summary>
    static abstract int ThirdAxis { get; }

    static abstract void Third<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode;

    /// <summary>The third stage for both signs, which share their root and their margin.</summary>
    static abstract void ThirdOfTwins(in JointFrames arm, ref BranchWide branch, ref RegularMode mode);
}
