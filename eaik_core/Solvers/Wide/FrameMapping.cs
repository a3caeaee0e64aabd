using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>Between the caller's poses and joint values, and the targets and turns of an arm's joint frames.</summary>
[SkipLocalsInit]
internal static class FrameMapping
{
    /// <summary>
    /// The same pose in every lane. Until the end, the lanes are its origin, its z axis and its x axis.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ToTarget(in JointFrames arm, in Pose pose, out TargetWide target)
    {
        // As plain numbers, they are loaded straight into lanes.
        ref var at = ref Unsafe.As<Pose, Eight<double>>(ref Unsafe.AsRef(in pose));
        QuatWide turn = new(Simd.Create(at[3]), Simd.Create(at[4]), Simd.Create(at[5]), Simd.Create(at[6]), arm.IsReversed);
        Vec3Wide position = new(Simd.CreateScalar(at[0]), Simd.CreateScalar(at[1]), Simd.CreateScalar(at[2]));
        var seen = Place(arm, turn, Vec3Wide.Load(arm.ToolVectors), position, Simd.CreateScalar(arm.Scale));
        target.Origin = seen.Broadcast(0);
        target.Z = seen.Broadcast(1);
        target.X = Lane.Count > 2 ? seen.Broadcast(2) : Direct(arm, turn, arm.Tool.X);
    }

    /// <summary>A pose per lane. The origin comes first, since the first stage waits for it alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ToTarget(in JointFrames arm, Vec3Wide position, Vec3Wide vector, Lane w, out TargetWide target)
    {
        QuatWide turn = new(vector.X, vector.Y, vector.Z, w, arm.IsReversed);
        var scale = Simd.Create(arm.Scale);
        target.Origin = Place(arm, turn, (Vec3Wide)arm.Tool.Origin * scale, position, scale);
        target.Z = Direct(arm, turn, arm.Tool.Z);
        target.X = Direct(arm, turn, arm.Tool.X);
    }

    /// <summary>The joint's value as a turn, from its angle in its frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide ToJoint(in JointZero zero, in TurnWide theta) =>
        new(
            Simd.MultiplyAddEstimate(theta.Sin, Simd.Create(zero.Sin), theta.Cos * zero.Cos),
            Fused.MultiplySubtract(theta.Sin, Simd.Create(zero.SignedCos), theta.Cos * zero.SignedSin));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide FromJoint(in JointZero zero, in TurnWide joint) =>
        new TurnWide(joint.Cos, joint.Sin * zero.Sign) + new TurnWide(Simd.Create(zero.Cos), Simd.Create(zero.Sin));

    /// <summary>Writes the joint values of the branches from <paramref name="firstBranch"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ToAngles(in JointFrames arm, in Six<TurnWide> turns, int firstBranch, ref BranchTable table)
    {
        ref var angles = ref Unsafe.Add(ref table.Angles[0][0], firstBranch);
        ToThreeAngles(arm.Zeros[0], turns[0], ref angles, 8);
        ToThreeAngles(arm.Zeros[3], turns[3], ref Unsafe.Add(ref angles, 3 * 8), 8);
    }

    /// <summary>Writes the value of one joint.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ToAngle(in JointZero zero, in TurnWide turn, ref double angles) =>
        Octant(zero, turn, 0).Angle().StoreUnsafe(ref angles);

    /// <summary>The same for it and the next, <paramref name="stride"/> numbers on.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ToTwoAngles(in JointZero zeros, in TurnWide turns, ref double angles, nuint stride)
    {
        OctantWide first = Octant(zeros, turns, 0), second = Octant(zeros, turns, 1);
        first.Angle().StoreUnsafe(ref angles);
        second.Angle().StoreUnsafe(ref angles, stride);
    }

    /// <summary>The divisions come first, so that the polynomials do not fill the scheduler while they wait.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ToThreeAngles(in JointZero zeros, in TurnWide turns, ref double angles, nuint stride)
    {
        OctantWide first = Octant(zeros, turns, 0), second = Octant(zeros, turns, 1), third = Octant(zeros, turns, 2);
        first.Angle().StoreUnsafe(ref angles);
        second.Angle().StoreUnsafe(ref angles, stride);
        third.Angle().StoreUnsafe(ref angles, 2 * stride);
    }

    /// <summary>
    /// Gives the twins, <paramref name="twin"/> numbers on, the values of the joints that the third stage leaves alone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ShareWithTwins(int thirdAxis, ref double angles, nuint stride, nuint twin)
    {
        var others = thirdAxis == 3 ? stride : 4 * stride;
        Simd.LoadUnsafe(ref angles).StoreUnsafe(ref angles, twin);
        Simd.LoadUnsafe(ref angles, others).StoreUnsafe(ref angles, others + twin);
        Simd.LoadUnsafe(ref angles, others + stride).StoreUnsafe(ref angles, others + stride + twin);
    }

    /// <summary>Writes joints 4 to 6 of a wrist of right angles, and its twins' unless <paramref name="twin"/> is zero.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ToWristAngles(
        in JointFrames arm, in BranchWide branch, ref RegularMode mode, ref double angles, nuint stride, nuint twin)
    {
        mode.Note(OrientationBlocks.RightAngledWrist(branch.AfterSecond, branch.Signs.Third, out var turn4, out var turn5, out var turn6));
        OctantWide octant4 = new(ToJoint(arm.Zeros[3], turn4)), octant6 = new(ToJoint(arm.Zeros[5], turn6));
        OctantWide octant5 = new(ToJoint(arm.Zeros[4], turn5));
        Lane q4 = octant4.Angle(), q6 = octant6.Angle(), q5 = octant5.Angle();
        MirrorWrist(arm, q4, q5, q6, ref Unsafe.Add(ref angles, twin), stride);
        q4.StoreUnsafe(ref angles, 3 * stride);
        q5.StoreUnsafe(ref angles, 4 * stride);
        q6.StoreUnsafe(ref angles, 5 * stride);
    }

    /// <summary>Writes the twins' joint values. Unless the wrist is mirrored, the turns must be the twins' own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ToTwinAngles(in JointFrames arm, Stages stages, in Six<TurnWide> turns, ref double angles, nuint stride, nuint twin)
    {
        var axis = stages.ThirdAxis;
        ShareWithTwins(axis, ref angles, stride, twin);
        if (double.IsNaN(arm.WristMirror))
        {
            ToThreeAngles(arm.Zeros[axis], turns[axis], ref Unsafe.Add(ref angles, ((nuint)axis * stride) + twin), stride);
        }
        else
        {
            Lane q4 = Simd.LoadUnsafe(ref angles, 3 * stride), q5 = Simd.LoadUnsafe(ref angles, 4 * stride);
            MirrorWrist(arm, q4, q5, Simd.LoadUnsafe(ref angles, 5 * stride), ref Unsafe.Add(ref angles, twin), stride);
        }
    }

    /// <summary>Where a point of the tip is, in the first joint's frame. A reversed arm sees the pose inverted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3Wide Place(in JointFrames arm, in QuatWide turn, Vec3Wide point, Vec3Wide position, Lane scale)
    {
        if (arm.IsReversed)
        {
            point = point.Plus(position, -scale);
            position = default;
        }

        return turn.Swing(point.Plus(position - arm.Base.Origin, scale), point).SeenFrom(arm.Base);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3Wide Direct(in JointFrames arm, in QuatWide turn, Vec3Wide axis) =>
        turn.Swing(axis, axis).SeenFrom(arm.Base);

    /// <summary>The flipped wrist has joints 4 and 6 half a turn on, and joint 5 mirrored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MirrorWrist(in JointFrames arm, Lane q4, Lane q5, Lane q6, ref double angles, nuint stride)
    {
        Lane sign = Simd.Create(-0.0), half = Simd.Create(Math.PI), mirrored = Simd.Create(arm.WristMirror) - q5;
        var wholeTurn = (Simd.Create(Math.Tau) | (mirrored & sign)) & Simd.GreaterThan(Simd.Abs(mirrored), half);
        (q4 - (half | (q4 & sign))).StoreUnsafe(ref angles, 3 * stride);
        (q6 - (half | (q6 & sign))).StoreUnsafe(ref angles, 5 * stride);
        (mirrored - wholeTurn).StoreUnsafe(ref angles, 4 * stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static OctantWide Octant(in JointZero zeros, in TurnWide turns, int index) =>
        new(ToJoint(Unsafe.Add(ref Unsafe.AsRef(in zeros), index), Unsafe.Add(ref Unsafe.AsRef(in turns), index)));
}
