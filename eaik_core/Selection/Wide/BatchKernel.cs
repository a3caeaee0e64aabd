using System.Runtime.Intrinsics.X86;
using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;

namespace Eaik.Wide;

/// <summary>Many poses of an exact arm, with a pose per lane. Branches share the stages and angles that they have in common.</summary>
[SkipLocalsInit]
internal static unsafe class BatchKernel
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
        Prefetch(group.Joints[..(Lane.Count * group.Share)]);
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

        Unsafe.SkipInit(out Aligned<Eight<Lane>> ranksRoom);
        ref var ranks = ref ranksRoom.Value;
        var kept = solved;
        if (group.Selects)
        {
            var doubt = group.Clearance.LimitDoubt;
            kept = LaneSelection.SelectPoses(group.Windows, doubt, solved, ref angles, ref ranks, ref isSure);
        }

        Write(group, solved, kept, ref angles, ref ranks);
        return ~(int)isSure.ExtractMostSignificantBits() & ((1 << Lane.Count) - 1);
    }

    /// <summary>Rows are written across poses, in an order that the processor does not foresee.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(Span<double> rows)
    {
        for (var at = 0; Sse.IsSupported && at < rows.Length; at += 8)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref rows[at]));
        }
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

    /// <summary>Works out each row's address on the lanes. A branch that is not kept goes to a spare row.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Write(
        in BatchGroup group, in Lane solved, in Lane kept, ref Six<Eight<Lane>> angles, ref Eight<Lane> ranks)
    {
        Unsafe.SkipInit(out Aligned<Eight<Lane>> rowsRoom);
        ref var rows = ref rowsRoom.Value;
        Unsafe.SkipInit(out SpareRow spare);
        var outcomes = group.Outcomes[..Lane.Count];
        fixed (double* joints = group.Joints[..(Lane.Count * group.Share)])
        {
            long rowSize = group.Writer.Width * sizeof(double), shareSize = (long)group.Share * sizeof(double);
            var (start, size) = (Simd.CreateSequence((long)joints, shareSize), Simd.Create(rowSize));
            var (end, nowhere) = (start + Simd.Create(group.Rows * rowSize), Simd.Create((long)&spare));
            var (next, bits, selects) = (start, kept.AsInt64(), group.Selects);
            for (var b = 0; b < 8; b++, bits >>>= 1)
            {
                var isKept = -(bits & Simd.Create(1L));

                // Ranks and sizes fit the lower halves, whose product is one instruction on any processor.
                var row = selects ? start + (ranks[b].AsInt32() * size.AsInt32()).AsInt64() : next;
                rows[b] = Simd.ConditionalSelect(isKept & Simd.LessThan(row, end), row, nowhere).AsDouble();
                next += size & isKept;
            }

            Scatter(group.Writer, (double*)Unsafe.AsPointer(ref angles), (double**)Unsafe.AsPointer(ref rows));
        }

        for (var lane = 0; lane < Lane.Count; lane++)
        {
            var count = Math.Min((int)long.PopCount(Bits(kept, lane)), group.Rows);
            var failure = Bits(solved, lane) != 0 ? IkStatus.OutsideLimits : IkStatus.OutOfReach;
            outcomes[lane] = new(count != 0 ? IkStatus.Solved : failure, count);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Scatter(RowWriter writer, double* angles, double** rows)
    {
        for (var end = rows + (8 * Lane.Count); rows < end; rows += 4, angles += 4)
        {
            writer.WriteFour(angles, 8 * Lane.Count, rows[0], rows[1], rows[2], rows[3]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Bits(in Lane lanes, int lane) =>
        Unsafe.Add(ref Unsafe.As<Lane, long>(ref Unsafe.AsRef(in lanes)), lane);

    [InlineArray(Chain.MaxJoints)]
    private struct SpareRow
    {
        private double first;
    }
}
