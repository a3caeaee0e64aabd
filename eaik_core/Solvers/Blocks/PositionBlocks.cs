using Eaik.Decomposition;

namespace Eaik.Wide;

// Joints 1 to 3 carry frame 4's origin, the wrist, to the target's origin. One block per relation among their axes.

/// <summary>Axes 2 and 3 are parallel.</summary>
internal readonly struct Parallel23 : IPositionBlock
{
    public static int FirstJoints => 0b001;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void First<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        // The wrist's offset along axes 2 and 3 depends on q1 alone.
        var height = HarmonicWide.Height(branch.Target.Origin, arm.Link1.NextAxis);
        var offset = arm.Link1.NextAxis.Dot(arm.Link1.Offset) + arm.Link2.Offset.Z + arm.Link3.Offset.Z;
        branch.Q1 = ConeAndPlane.Solve(height, Simd.Create(offset), branch.Signs.First, 0, ref mode);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Second<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        var wrist = branch.Target.Origin.PointBeyond(branch.Q1, arm.Link1);
        ParallelPair.Solve(wrist.Planar, arm.Link2, arm.Link3.Offset, branch.Signs.Second, 1, ref mode, out branch.Q2, out branch.Q3);
    }
}

/// <summary>Axes 2 and 3 meet, at frame 2's origin.</summary>
internal readonly struct Intersecting23 : IPositionBlock
{
    public static int FirstJoints => 0b001;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void First<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        // The wrist's distance from the meeting point is fixed, so q1 must put that point at this distance from the target.
        var forearm = Simd.Create(arm.Link3.Offset.Dot(arm.Link3.Offset));
        branch.Q1 = ConeAndSphere.Solve(arm.Link1.Offset, branch.Target.Origin, forearm, branch.Signs.First, 0, ref mode);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Second<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        var wrist = branch.Target.Origin.PointBeyond(branch.Q1, arm.Link1);
        TwoCones.Solve(wrist, arm.Link2, arm.Link3.Offset, branch.Signs.Second, 1, ref mode, out branch.Q2, out branch.Q3);
    }
}

/// <summary>Axes 1 and 2 are parallel.</summary>
internal readonly struct Parallel12 : IPositionBlock
{
    public static int FirstJoints => 0b100;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void First<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        // The wrist's height along axes 1 and 2 depends on q3 alone.
        var height = HarmonicWide.Height(arm.Link2.OwnAxis, arm.Link3.Offset);
        var wanted = branch.Target.Origin.Z - Simd.Create(arm.Link1.Offset.Z + arm.Link2.Offset.Z);
        branch.Q3 = ConeAndPlane.Solve(height, wanted, branch.Signs.First, 2, ref mode);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Second<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        var wrist = ((Vec3Wide)arm.Link3.Offset).PointBefore(branch.Q3, arm.Link2);
        ParallelPair.Solve(branch.Target.Origin.Planar, arm.Link1, wrist, branch.Signs.Second, 0, ref mode, out branch.Q1, out branch.Q2);
    }
}

/// <summary>Axes 1 and 2 meet, at frame 1's origin.</summary>
internal readonly struct Intersecting12 : IPositionBlock
{
    public static int FirstJoints => 0b100;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void First<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        // The wrist's distance from the meeting point depends on q3 alone.
        var shoulder = -((Vec3Wide)arm.Link2.Offset).Untwisted(arm.Link2);
        var reach = branch.Target.Origin.Dot(branch.Target.Origin);
        branch.Q3 = ConeAndSphere.Solve(arm.Link3.Offset, shoulder, reach, branch.Signs.First, 2, ref mode);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Second<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        var wrist = ((Vec3Wide)arm.Link3.Offset).PointBefore(branch.Q3, arm.Link2);
        TwoCones.Solve(branch.Target.Origin, arm.Link1, wrist, branch.Signs.Second, 0, ref mode, out branch.Q1, out branch.Q2);
    }
}

/// <summary>No two axes are related.</summary>
internal readonly struct Skew123 : IPositionBlock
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
        ThreeCones.Solve(branch.Target.Origin, arm.Link1, arm.Link2, arm.Link3.Offset, branch.Signs, ref mode, out branch.Q1, out branch.Q2, out branch.Q3);
    }
}
