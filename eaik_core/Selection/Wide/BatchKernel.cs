using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;

namespace Eaik.Wide;

/// <summary>Many poses of an exact arm, with a pose per lane. Branches share the stages and angles that they have in common.</summary>
[SkipLocalsInit]
internal static class BatchKernel
{
    public static int Solve(in BatchGroup group)
    {
        ref readonly var arm = ref group.Plan.Ideal;
        var stages = Stages.For(arm.Block);
        Unsafe.SkipInit(out Aligned<BranchWide> branchRoom);
        ref var branch = ref branchRoom.Value;
        Unsafe.SkipInit(out Aligned<Six<Eight<Lane>>> anglesRoom);
        ref var angles = ref anglesRoom.Value;
        Unsafe.SkipInit(out Aligned<Eight<Lane>> marginsRoom);
        ref var margins = ref marginsRoom.Value;
        var isSure = Load(arm, group.Poses, out branch.Target);
        var safe = Simd.Create(group.Clearance.Margin);
        SolveBranches(arm, stages, safe, ref branch, ref angles, ref margins);

        // An integer per pose, with a bit per branch.
        var solved = Lane.Zero;
        for (var b = 0; b < 8; b++)
        {
            isSure &= Simd.GreaterThan(Simd.Abs(margins[b]), safe);
            solved |= Simd.GreaterThan(margins[b], safe) & Simd.Create(1L << b).AsDouble();
        }

        Unsafe.SkipInit(out Aligned<Eight<Lane>> ranksRoom);
        ref var ranks = ref ranksRoom.Value;
        var inside = group.Selects
            ? LaneSelection.SelectPoses(group.Windows, group.Clearance.LimitDoubt, solved, ref angles, ref ranks, ref isSure)
            : solved;
        Write(group, solved, inside, ref angles, ref ranks);
        return ~(int)isSure.ExtractMostSignificantBits() & ((1 << Lane.Count) - 1);
    }

    /// <summary>Returns which poses are valid.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lane Load(in JointFrames arm, ReadOnlySpan<Pose> poses, out TargetWide target)
    {
        Unsafe.SkipInit(out Aligned<Eight<Lane>> fieldsRoom);
        ref var fields = ref fieldsRoom.Value;
        ref var source = ref Unsafe.As<Pose, double>(ref Unsafe.AsRef(in poses[..Lane.Count][0]));
        ref var transposed = ref Unsafe.As<Lane, double>(ref fields[0]);
        for (var field = 0; field < 7; field++)
        {
            for (var lane = 0; lane < Lane.Count; lane++)
            {
                Unsafe.Add(ref transposed, (field * Lane.Count) + lane) = Unsafe.Add(ref source, (7 * lane) + field);
            }
        }

        Vec3Wide position = new(fields[0], fields[1], fields[2]), vector = new(fields[3], fields[4], fields[5]);
        FrameMapping.ToTarget(arm, position, vector, fields[6], out target);
        var norm = Simd.MultiplyAddEstimate(fields[6], fields[6], vector.Dot(vector));
        return Simd.GreaterThan(norm, Simd.Create(Precision.SmallestSquaredQuaternion)) & Simd.LessThan(norm + position.Dot(position), Simd.Create(Precision.LargestSquaredPosition));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void SolveBranches(in JointFrames arm, Stages stages, Lane safe, ref BranchWide branch, ref Six<Eight<Lane>> angles, ref Eight<Lane> margins)
    {
        var stride = (nuint)(8 * Lane.Count);
        for (var shoulder = 0; shoulder < 4; shoulder += 2)
        {
            branch.Signs.First = Simd.Create(1.0 - shoulder);
            RegularMode afterFirst = new(safe, Lane.One);
            stages.First(arm, ref branch, ref afterFirst);
            for (var b = shoulder; b < shoulder + 2; b++)
            {
                (branch.Signs.Second, branch.Signs.Third) = (Simd.Create(1.0 - (2 * (b & 1))), Lane.One);
                var mode = afterFirst;
                stages.Second(arm, ref branch, ref mode);
                var twin = mode;
                stages.Third(arm, ref branch, ref mode);
                ref var column = ref Unsafe.As<Lane, double>(ref angles[0][b]);
                var shared = b == shoulder ? 0 : stages.FirstJoints;
                FrameMapping.ToAngles(arm, branch.Turns, 0b111111 & ~shared, ref column, stride);
                if (shared != 0)
                {
                    ref var row = ref angles[System.Numerics.BitOperations.TrailingZeroCount(shared)];
                    row[b] = row[shoulder];
                }

                FrameMapping.ToTwins(arm, stages, ref branch, ref twin, mode, ref column, stride, stride / 2);
                (margins[b], margins[b + 4]) = (mode.Margin, twin.Margin);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Write(in BatchGroup group, Lane solved, Lane inside, ref Six<Eight<Lane>> angles, ref Eight<Lane> ranks)
    {
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            var branches = (int)inside.AsInt64().GetElement(lane);
            var count = group.Writer.Write(
                ref Unsafe.Add(ref Unsafe.As<Lane, double>(ref angles[0][0]), lane),
                ref group.Selects ? ref Unsafe.Add(ref Unsafe.As<Lane, long>(ref ranks[0]), lane) : ref Unsafe.NullRef<long>(),
                Lane.Count,
                branches,
                group.Rows,
                group.Joints.Slice(lane * group.Share, group.Share));
            group.Outcomes[lane] = new(branches != 0 ? IkStatus.Solved : solved.AsInt64().GetElement(lane) != 0 ? IkStatus.OutsideLimits : IkStatus.OutOfReach, count);
        }
    }
}
