using Eaik.Decomposition;

namespace Eaik.Wide;

/// <summary>
/// Axes 2, 3 and 4 are parallel to some h, so they change neither the height of frame 6's origin along h nor the angle of axis 6 to h.
/// <typeparamref name="TOuter"/> finds q1, q5 and q6 from that; what remains is a planar arm.
/// </summary>
internal readonly struct ThreeParallel<TOuter> : IBlock
    where TOuter : struct, IPositionBlock
{
    public static int FirstJoints => TOuter.FirstJoints;

    public static int ThirdAxis => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void First<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode => TOuter.First(arm, ref branch, ref mode);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Second<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        TOuter.Second(arm, ref branch, ref mode);

        // Link 4's x axis, seen from the target and then from frame 2, lies at the angle q2 + q3 + q4.
        var seen = new Vec3Wide(branch.Q5.Cos, branch.Q5.Sin * -arm.Link5.Cos, branch.Q5.Sin * arm.Link5.Sin).Unturned(branch.Q6);
        ref readonly var target = ref branch.AfterFirst;
        var x = (target.Z * seen.Z).Plus(target.X, seen.X).Plus(target.Z.Cross(target.X), seen.Y);
        var hand = ((Vec3Wide)arm.Link5.Offset).PointBefore(branch.Q5, arm.Link4);
        branch.AfterSecond.Origin = target.Origin - hand.Turned(x.Planar);
        branch.AfterSecond.X = x;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Third<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        ParallelPair.Solve(branch.AfterSecond.Origin.Planar, arm.Link2, arm.Link3.Offset, branch.Signs.Third, 1, ref mode, out branch.Q2, out branch.Q3);
        branch.Q4 = branch.AfterSecond.X.Planar - branch.Q3 - branch.Q2;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ThirdOfTwins(in JointFrames arm, ref BranchWide branch, ref RegularMode mode)
    {
        ParallelPair.SolveBoth(
            branch.AfterSecond.Origin.Planar, arm.Link2, arm.Link3.Offset, ref mode, ref branch.Turns, ref branch.TwinTurns);
        var total = branch.AfterSecond.X.Planar;
        branch.Turns[3] = total - branch.Turns[2] - branch.Turns[1];
        branch.TwinTurns[3] = total - branch.TwinTurns[2] - branch.TwinTurns[1];
    }
}
