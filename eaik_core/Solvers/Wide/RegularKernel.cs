using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>The branches of an exact arm. Twins, which differ in the third sign alone, share the first two stages.</summary>
[SkipLocalsInit]
internal static class RegularKernel<TBlock>
    where TBlock : struct, IBlock
{
    /// <summary>One pose, with a branch per lane.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Solve(in JointFrames arm, in Pose pose, double safe, ref BranchTable table)
    {
        Unsafe.SkipInit(out Aligned<BranchWide> branchRoom);
        ref var branch = ref branchRoom.Value;
        Unsafe.SkipInit(out Aligned<RegularMode> modeRoom);
        ref var mode = ref modeRoom.Value;
        FrameMapping.ToTarget(arm, pose, out branch.Target);
        int solved = 0, decided = 0;
        for (var first = 0; first < 4; first += Lane.Count)
        {
            ref var angles = ref Unsafe.Add(ref table.Angles[0][0], first);
            branch.Signs = SignsWide.Branches(first);
            mode = new(Simd.Create(safe), Lane.One);
            TBlock.First(arm, ref branch, ref mode);
            TBlock.Second(arm, ref branch, ref mode);
            Third(arm, ref branch, ref mode, withTwins: Lane.Count < 8);
            EarlyAngles(arm, branch, ref angles, 8, sharesFirst: false);
            LateAngles(arm, branch, ref mode, ref angles, 8, Lane.Count < 8 ? 4u : 0);
            solved |= (mode.Solved * BothTwins) << first;
            decided |= (mode.Decided * BothTwins) << first;
        }

        table.Solved = solved;
        return decided == 0xFF;
    }

    /// <summary>
    /// A pose per lane, whose target is in <paramref name="front"/>. Twins have the same margin.
    /// The two choices of the first sign take turns, since the processor overlaps only neighbouring calls.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void SolvePoses(
        in JointFrames arm, double safe, ref BranchWide front, ref Six<Eight<Lane>> angles, ref Eight<Lane> margins)
    {
        var stride = (nuint)(8 * Lane.Count);
        Unsafe.SkipInit(out Aligned<BranchWide> backRoom);
        ref var back = ref backRoom.Value;
        RegularMode frontFirst = new(Simd.Create(safe), Lane.One), backFirst = frontFirst;
        front.Signs = new() { First = Lane.One, Third = Lane.One };
        back.Signs = new() { First = -Lane.One, Third = Lane.One };
        back.Target.Origin = front.Target.Origin;
        back.Target.Z = front.Target.Z;
        back.Target.X = front.Target.X;
        TBlock.First(arm, ref front, ref frontFirst);
        TBlock.First(arm, ref back, ref backFirst);
        for (var b = 0; b < 2; b++)
        {
            ref var frontAngles = ref Unsafe.As<Lane, double>(ref angles[0][b]);
            ref var backAngles = ref Unsafe.Add(ref frontAngles, 2 * Lane.Count);
            front.Signs.Second = back.Signs.Second = b == 0 ? Lane.One : -Lane.One;
            RegularMode frontMode = frontFirst, backMode = backFirst;
            TBlock.Second(arm, ref front, ref frontMode);
            TBlock.Second(arm, ref back, ref backMode);
            Third(arm, ref front, ref frontMode, withTwins: true);
            EarlyAngles(arm, front, ref frontAngles, stride, sharesFirst: b == 1);
            Third(arm, ref back, ref backMode, withTwins: true);
            EarlyAngles(arm, back, ref backAngles, stride, sharesFirst: b == 1);
            LateAngles(arm, front, ref frontMode, ref frontAngles, stride, stride / 2);
            LateAngles(arm, back, ref backMode, ref backAngles, stride, stride / 2);
            (margins[b], margins[b + 2]) = (frontMode.Margin, backMode.Margin);
        }
    }

    /// <summary>Spreads a bit per lane to its branch and that branch's twin.</summary>
    private static int BothTwins
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Lane.Count < 8 ? 0b10001 : 1;
    }

    private static int FirstAxis
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TBlock.FirstJoints == 0b100 ? 2 : 0;
    }

    /// <summary>Writes the joints that the first two stages have fixed. The first stage's may be the previous branch's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void EarlyAngles(in JointFrames arm, in BranchWide branch, ref double angles, nuint stride, bool sharesFirst)
    {
        ref var first = ref Unsafe.Add(ref angles, (nuint)FirstAxis * stride);
        if (sharesFirst)
        {
            Simd.LoadUnsafe(ref Unsafe.Subtract(ref first, Lane.Count)).StoreUnsafe(ref first);
        }
        else if (TBlock.ThirdAxis == 3)
        {
            FrameMapping.ToThreeAngles(arm.Zeros[0], branch.Turns[0], ref angles, stride);
            return;
        }
        else
        {
            FrameMapping.ToAngle(arm.Zeros[0], branch.Turns[0], ref first);
        }

        var pair = TBlock.ThirdAxis == 1 ? 4 : FirstAxis == 0 ? 1 : 0;
        FrameMapping.ToTwoAngles(arm.Zeros[pair], branch.Turns[pair], ref Unsafe.Add(ref angles, (nuint)pair * stride), stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsMirrored(in JointFrames arm) => TBlock.ThirdAxis == 3 && !double.IsNaN(arm.WristMirror);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Third(in JointFrames arm, ref BranchWide branch, ref RegularMode mode, bool withTwins)
    {
        if (IsMirrored(arm))
        {
            // Its turns are so few steps that they go straight on to their angles.
            return;
        }

        if (withTwins)
        {
            TBlock.ThirdOfTwins(arm, ref branch, ref mode);
        }
        else
        {
            TBlock.Third(arm, ref branch, ref mode);
        }
    }

    /// <summary>
    /// Writes the third stage's joints, and all of the twins' <paramref name="twin"/> numbers on, unless that is zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LateAngles(
        in JointFrames arm, in BranchWide branch, ref RegularMode mode, ref double angles, nuint stride, nuint twin)
    {
        var axis = TBlock.ThirdAxis;
        if (IsMirrored(arm))
        {
            FrameMapping.ToWristAngles(arm, branch, ref mode, ref angles, stride, twin);
        }
        else
        {
            ref var late = ref Unsafe.Add(ref angles, (nuint)axis * stride);
            FrameMapping.ToThreeAngles(arm.Zeros[axis], branch.Turns[axis], ref late, stride);
            if (twin != 0)
            {
                FrameMapping.ToThreeAngles(arm.Zeros[axis], branch.TwinTurns[axis], ref Unsafe.Add(ref late, twin), stride);
            }
        }

        FrameMapping.ShareWithTwins(axis, ref angles, stride, twin);
    }
}
