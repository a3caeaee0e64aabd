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
        Unsafe.SkipInit(out Aligned<BranchWide> branchRoom);
        ref var branch = ref branchRoom.Value;
        Unsafe.SkipInit(out Aligned<Six<Eight<Lane>>> anglesRoom);
        ref var angles = ref anglesRoom.Value;
        Unsafe.SkipInit(out Aligned<Eight<Lane>> marginsRoom);
        ref var margins = ref marginsRoom.Value;
        var isSure = Load(arm, group.Poses, out branch.Target);
        Stages.For(arm.Block).RegularPoses(arm, group.Clearance.Margin, ref branch, ref angles, ref margins);

        // An integer per pose, with a bit per branch.
        Lane solved = Lane.Zero, safe = Simd.Create(group.Clearance.Margin);
        for (var b = 3; b >= 0; b--)
        {
            isSure &= Simd.GreaterThan(Simd.Abs(margins[b]), safe);
            solved = ((solved.AsInt64() << 1) - Simd.GreaterThan(margins[b], safe).AsInt64()).AsDouble();
        }

        solved |= (solved.AsInt64() << 4).AsDouble();

        if (group.Selects)
        {
            Unsafe.SkipInit(out Aligned<Eight<Lane>> ranksRoom);
            ref var ranks = ref ranksRoom.Value;
            var inside = LaneSelection.SelectPoses(group.Windows, group.Clearance.LimitDoubt, solved, ref angles, ref ranks, ref isSure);
            WriteRanked(group, solved, inside, ref angles, ref ranks);
        }
        else
        {
            WriteInOrder(group, solved, ref angles);
        }

        return ~(int)isSure.ExtractMostSignificantBits() & ((1 << Lane.Count) - 1);
    }

    /// <summary>Returns which poses are valid.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lane Load(in JointFrames arm, ReadOnlySpan<Pose> poses, out TargetWide target)
    {
        ref var fields = ref Unsafe.As<Pose, double>(ref Unsafe.AsRef(in poses[..Lane.Count][0]));
        Vec3Wide vector = new(Field(ref fields, 3), Field(ref fields, 4), Field(ref fields, 5));
        var w = Field(ref fields, 6);
        Vec3Wide position = new(Field(ref fields, 0), Field(ref fields, 1), Field(ref fields, 2));
        var norm = Simd.MultiplyAddEstimate(w, w, vector.Dot(vector));
        var isValid = Simd.GreaterThan(norm, Simd.Create(Precision.SmallestSquaredQuaternion))
            & Simd.LessThan(norm + position.Dot(position), Simd.Create(Precision.LargestSquaredPosition));
        FrameMapping.ToTarget(arm, position, vector, w, out target);
        return isValid;
    }

    /// <summary>One of the seven numbers of each lane's pose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane Field(ref double poses, int field)
    {
        Gather.EverySeventh(ref Unsafe.Add(ref poses, field), out Lane values);
        return values;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void WriteRanked(
        in BatchGroup group, Lane solved, Lane inside, ref Six<Eight<Lane>> angles, ref Eight<Lane> ranks)
    {
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            var branches = (int)inside.AsInt64().GetElement(lane);
            var count = group.Writer.WriteRanked(
                ref Unsafe.Add(ref Unsafe.As<Lane, double>(ref angles[0][0]), lane),
                ref Unsafe.Add(ref Unsafe.As<Lane, long>(ref ranks[0]), lane),
                Lane.Count,
                branches,
                group.Rows,
                group.Joints.Slice(lane * group.Share, group.Share));
            var failure = solved.AsInt64().GetElement(lane) != 0 ? IkStatus.OutsideLimits : IkStatus.OutOfReach;
            group.Outcomes[lane] = new(branches != 0 ? IkStatus.Solved : failure, count);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void WriteInOrder(in BatchGroup group, in Lane solved, ref Six<Eight<Lane>> angles)
    {
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            var branches = (int)Unsafe.Add(ref Unsafe.As<Lane, long>(ref Unsafe.AsRef(in solved)), lane);
            var count = Math.Min(int.PopCount(branches), group.Rows);
            group.Outcomes[lane] = new(branches != 0 ? IkStatus.Solved : IkStatus.OutOfReach, count);
            ref var column = ref Unsafe.Add(ref Unsafe.As<Lane, double>(ref angles[0][0]), lane);
            group.Writer.WriteInOrder(ref column, Lane.Count, branches, count, group.Joints[(lane * group.Share)..]);
        }
    }
}
