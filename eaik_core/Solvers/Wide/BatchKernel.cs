namespace Eaik.Wide;

/// <summary>Many poses of an exact arm, with a pose per lane. Branches share the stages and angles that they have in common.</summary>
[SkipLocalsInit]
internal static class BatchKernel
{
    public static int Solve(in BatchGroup group)
    {
        ref readonly var arm = ref group.Plan.Ideal;
        var stages = Stages.For(arm.Block);
        Unsafe.SkipInit(out BranchWide branch);
        Unsafe.SkipInit(out Six<Eight<Lane>> angles);
        Unsafe.SkipInit(out Eight<Lane> margins);
        var isSure = Load(arm, group.Poses, out branch.Target);
        SolveBranches(arm, stages, ref branch, ref angles, ref margins);

        // An integer per pose, with a bit per branch.
        Lane safe = Simd.Create(arm.Safe), solved = Lane.Zero;
        for (var b = 0; b < 8; b++)
        {
            isSure &= Simd.GreaterThan(Simd.Abs(margins[b]), safe);
            solved |= Simd.GreaterThan(margins[b], safe) & Simd.Create(1L << b).AsDouble();
        }

        Unsafe.SkipInit(out Eight<Lane> ranks);
        var inside = group.Selects ? LaneSelection.SelectPoses(group.Windows, solved, ref angles, ref ranks, ref isSure) : solved;
        Write(group, solved, inside, ref angles, ref ranks);
        return ~(int)isSure.ExtractMostSignificantBits() & ((1 << Lane.Count) - 1);
    }

    /// <summary>Returns which poses are valid.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lane Load(in JointFrames arm, ReadOnlySpan<Pose> poses, out TargetWide target)
    {
        Unsafe.SkipInit(out Eight<Lane> fields);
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
    private static void SolveBranches(in JointFrames arm, Stages stages, ref BranchWide branch, ref Six<Eight<Lane>> angles, ref Eight<Lane> margins)
    {
        Unsafe.SkipInit(out Eight<Six<TurnWide>> turns);
        RegularMode afterFirst = default, afterSecond = default;
        for (var b = 0; b < 8; b++)
        {
            if (b % 4 == 0)
            {
                branch.Signs.First = Simd.Create(b == 0 ? 1.0 : -1.0);
                afterFirst = new(Simd.Create(arm.Safe), Lane.One);
                stages.First(arm, ref branch, ref afterFirst);
            }

            if (b % 2 == 0)
            {
                branch.Signs.Second = Simd.Create(b % 4 == 0 ? 1.0 : -1.0);
                afterSecond = afterFirst;
                stages.Second(arm, ref branch, ref afterSecond);
            }

            branch.Signs.Third = Simd.Create(b % 2 == 0 ? 1.0 : -1.0);
            var mode = afterSecond;
            stages.Third(arm, ref branch, ref mode);
            margins[b] = mode.Margin;
            for (var axis = 0; axis < 6; axis++)
            {
                turns[b][axis] = branch.Turns[axis];
            }
        }

        for (var axis = 0; axis < 6; axis++)
        {
            var sharers = stages.Sharers(axis);
            for (var b = 0; b < 8; b += sharers)
            {
                var angle = FrameMapping.ToJoint(arm.Zeros[axis], turns[b][axis]).Angle();
                for (var sharer = 0; sharer < sharers; sharer++)
                {
                    Unsafe.Add(ref angles[axis][0], b + sharer) = angle;
                }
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
