using Eaik.Decomposition;

namespace Eaik.Wide;

// Joints 1, 5 and 6 around three axes parallel to h. One block per relation between axes 5 and 6.

/// <summary>The two quantities along h, each as q1 leaves it and as q5 needs it.</summary>
internal static class AlongParallel
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HarmonicWide HeightByQ1(in JointFrames arm, in TargetWide target) => HarmonicWide.Height(target.Origin, arm.Link1.NextAxis);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HarmonicWide HeightByQ5(in JointFrames arm) => HarmonicWide.Height(arm.Link4.OwnAxis, arm.Link5.Offset) + HeightOfFrame5(arm);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane HeightOfFrame5(in JointFrames arm) =>
        Simd.Create(arm.Link1.NextAxis.Dot(arm.Link1.Offset) + arm.Link2.Offset.Z + arm.Link3.Offset.Z + arm.Link4.Offset.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HarmonicWide TiltByQ1(in JointFrames arm, in TargetWide target) => HarmonicWide.Height(target.Z, arm.Link1.NextAxis);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HarmonicWide TiltByQ5(in JointFrames arm) => HarmonicWide.Height(arm.Link4.OwnAxis, arm.Link5.NextAxis);

    /// <summary>h, seen from a target that is given in frame 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3Wide SeenFrom(in TargetWide target) => new(target.X.Z, target.Z.Cross(target.X).Z, target.Z.Z);

    /// <summary>The q6 that turns h, as the target sees it, to h as frame 6 sees it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide LastJoint<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode =>
        PointAndCircle.Solve(SeenFrom(branch.AfterFirst), ((Vec3Wide)arm.Link4.OwnAxis).DirectionBeyond(branch.Q5, arm.Link5), 5, ref mode);
}

/// <summary>Axes 5 and 6 meet, at the target's origin.</summary>
internal readonly struct Intersecting56 : IPositionBlock
{
    public static int FirstJoints => 0b001;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void First<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        // q5 does not move the meeting point, so its height depends on q1 alone.
        branch.Q1 = ConeAndPlane.Solve(AlongParallel.HeightByQ1(arm, branch.Target), AlongParallel.HeightOfFrame5(arm), branch.Signs.First, 0, ref mode);
        branch.AfterFirst = branch.Target.Beyond(branch.Q1, arm.Link1);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Second<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        TwoCones.Solve(arm.Link4.OwnAxis, arm.Link5, AlongParallel.SeenFrom(branch.AfterFirst), branch.Signs.Second, 4, ref mode, out branch.Q5, out branch.Q6);
    }
}

/// <summary>Axes 5 and 6 are parallel.</summary>
internal readonly struct Parallel56 : IPositionBlock
{
    public static int FirstJoints => 0b001;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void First<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        // q5 does not tilt axis 6, so its angle to h depends on q1 alone.
        branch.Q1 = ConeAndPlane.Solve(AlongParallel.TiltByQ1(arm, branch.Target), Simd.Create(arm.Link4.Cos), branch.Signs.First, 0, ref mode);
        branch.AfterFirst = branch.Target.Beyond(branch.Q1, arm.Link1);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Second<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        branch.Q5 = ConeAndPlane.Solve(AlongParallel.HeightByQ5(arm), AlongParallel.HeightByQ1(arm, branch.Target).At(branch.Q1), branch.Signs.Second, 4, ref mode);
        branch.Q6 = AlongParallel.LastJoint(arm, ref branch, ref mode);
    }
}

/// <summary>Axes 5 and 6 are skew.</summary>
internal readonly struct Skew56 : IPositionBlock
{
    public static int FirstJoints => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void First<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        // The quartic's four roots take both signs at once, in the second stage.
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Second<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        EquationPair byQ1 = new(AlongParallel.HeightByQ1(arm, branch.Target), AlongParallel.TiltByQ1(arm, branch.Target), 0);
        EquationPair byQ5 = new(AlongParallel.HeightByQ5(arm), AlongParallel.TiltByQ5(arm), 4);
        FourCones.Solve(byQ1, byQ5, branch.Signs, ref mode, out branch.Q1, out branch.Q5);
        branch.AfterFirst = branch.Target.Beyond(branch.Q1, arm.Link1);
        branch.Q6 = AlongParallel.LastJoint(arm, ref branch, ref mode);
    }
}
