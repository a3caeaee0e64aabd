using System.Numerics;
using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>Between the caller's poses and joint values, and the targets and turns of an arm's joint frames.</summary>
[SkipLocalsInit]
internal static class FrameMapping
{
    /// <summary>The same pose in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ToTarget(in JointFrames arm, in Pose pose, out TargetWide target)
    {
        ToTarget(arm, pose.Position, pose.Orientation.Vector, Simd.Create(pose.Orientation.W), out target);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ToTarget(in JointFrames arm, in Vec3Wide position, in Vec3Wide vector, Lane w, out TargetWide target)
    {
        // Negating w inverts the rotation.
        var tip = FrameWide.FromQuaternion(vector, w * (arm.IsReversed ? -1.0 : 1.0), Simd.MultiplyAddEstimate(w, w, vector.Dot(vector)), default);
        Vec3Wide x = tip.Outer(arm.Tool.X), z = tip.Outer(arm.Tool.Z), origin;
        if (arm.IsReversed)
        {
            origin = tip.Outer(arm.Tool.Origin - position) - arm.Base.Origin;
        }
        else
        {
            origin = tip.Outer(arm.Tool.Origin) + (position - arm.Base.Origin);
        }

        target = new(origin.SeenFrom(arm.Base) * Simd.Create(arm.Scale), x.SeenFrom(arm.Base), z.SeenFrom(arm.Base));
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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ToAngles(in JointFrames arm, in Six<TurnWide> turns, int firstBranch, ref BranchTable table) =>
        ToAngles(arm, turns, 0b111111, ref Unsafe.Add(ref table.Angles[0][0], firstBranch), 8);

    /// <summary>Writes the joint values of some axes, each <paramref name="stride"/> numbers after the one before.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ToAngles(in JointFrames arm, in Six<TurnWide> turns, int axes, ref double angles, nuint stride)
    {
        // Two short loops overlap in the processor, where one long chain of dependent steps would fill its scheduler.
        Unsafe.SkipInit(out Aligned<Six<OctantWide>> octantsRoom);
        ref var octants = ref octantsRoom.Value;
        for (var rest = axes; rest != 0; rest &= rest - 1)
        {
            var axis = (nuint)(uint)BitOperations.TrailingZeroCount(rest);
            Unsafe.Add(ref octants[0], axis) = new(ToJoint(Unsafe.Add(ref Unsafe.AsRef(in arm.Zeros[0]), axis), Unsafe.Add(ref Unsafe.AsRef(in turns[0]), axis)));
        }

        for (var rest = axes; rest != 0; rest &= rest - 1)
        {
            var axis = (nuint)(uint)BitOperations.TrailingZeroCount(rest);
            Unsafe.Add(ref octants[0], axis).Angle().StoreUnsafe(ref angles, axis * stride);
        }
    }

    /// <summary>
    /// Writes the twins of branches, which differ from them in the third sign alone, <paramref name="twin"/> numbers after them.
    /// <paramref name="mode"/> goes in as the second stage left it, and comes out with their margins.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ToTwins(in JointFrames arm, Stages stages, ref BranchWide branch, ref RegularMode mode, in RegularMode afterThird, ref double angles, nuint stride, nuint twin)
    {
        if (double.IsNaN(arm.WristMirror))
        {
            branch.Signs.Third = -Lane.One;
            stages.Third(arm, ref branch, ref mode);
        }
        else
        {
            mode.Margin = afterThird.Margin;
        }

        ToTwinAngles(arm, stages, branch.Turns, ref angles, stride, twin);
    }

    /// <summary>Writes the twins' joint values. Unless the wrist is mirrored, the turns must be the twins' own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ToTwinAngles(in JointFrames arm, Stages stages, in Six<TurnWide> turns, ref double angles, nuint stride, nuint twin)
    {
        for (var rest = stages.SecondJoints; rest != 0; rest &= rest - 1)
        {
            var axis = (nuint)(uint)BitOperations.TrailingZeroCount(rest);
            Simd.LoadUnsafe(ref angles, axis * stride).StoreUnsafe(ref angles, (axis * stride) + twin);
        }

        if (double.IsNaN(arm.WristMirror))
        {
            ToAngles(arm, turns, 0b111111 & ~stages.SecondJoints, ref Unsafe.Add(ref angles, twin), stride);
            return;
        }

        // The flipped wrist has joints 4 and 6 half a turn on, and joint 5 mirrored.
        Lane q4 = Simd.LoadUnsafe(ref angles, 3 * stride), q6 = Simd.LoadUnsafe(ref angles, 5 * stride), sign = Simd.Create(-0.0), half = Simd.Create(Math.PI);
        var q5 = Simd.Create(arm.WristMirror) - Simd.LoadUnsafe(ref angles, 4 * stride);
        (q4 - (half | (q4 & sign))).StoreUnsafe(ref angles, (3 * stride) + twin);
        (q5 - ((Simd.Create(Math.Tau) | (q5 & sign)) & Simd.GreaterThan(Simd.Abs(q5), half))).StoreUnsafe(ref angles, (4 * stride) + twin);
        (q6 - (half | (q6 & sign))).StoreUnsafe(ref angles, (5 * stride) + twin);
    }
}
