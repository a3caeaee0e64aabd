using System.Numerics;
using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Goals;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>The fast path of six revolute joints with a closed form.</summary>
[SkipLocalsInit]
internal sealed class SixAxisShortcut(ChainFacts facts, Plan plan, LaneKernels kernels) : FastPath
{
    private readonly RowWriter writer = new(facts, plan.Arm.Joints);
    private readonly LaneJudge judge = LaneJudge.For(kernels);

    /// <summary>Null for an inexact arm.</summary>
    private readonly RegularSolver? exact = plan.IsExact ? kernels.RegularFor(plan.Placement.Block) : null;

    /// <summary>Whether poses can be lanes. A quartic or refinement needs the lanes for one pose's branches.</summary>
    public bool TakesGroups => plan.IsExact && !plan.Placement.Block.IsQuartic();

    public override bool TrySolve(in Pose pose, ReadOnlySpan<double> seed, IkOptions options, IkSolutions answer)
    {
        if (Selects(seed, options))
        {
            return TryRanked(pose, seed, options, answer);
        }

        Unsafe.SkipInit(out Aligned<BranchTable> tableRoom);
        ref var table = ref tableRoom.Value;
        if (!FindBranches(pose, plan.Ideal.Safe, ref table))
        {
            return false;
        }

        writer.WriteInOrder(ref table, answer.RoomForEight());
        return Finish(table.Solved, table.Solved, options, answer);
    }

    public BatchGroup NewGroup(ReadOnlySpan<double> seed, IkOptions options, int share)
    {
        BatchGroup group = new() { Plan = plan, Writer = writer, Share = share, Rows = Math.Min(options.NearestOnly ? 1 : 8, share / facts.Count), Selects = Selects(seed, options) };
        FillWindows(seed, options, ref group.Windows);
        group.Clearance = ClearanceFor(facts, plan.Ideal, seed, options);
        return group;
    }

    /// <summary>Solves a pose per lane, and returns a bit for each that it leaves to a single solve.</summary>
    public int Solve(in BatchGroup group) => judge.Batch(group);

    private static bool Selects(ReadOnlySpan<double> seed, IkOptions options) => !seed.IsEmpty || !options.IgnoreLimits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Finish(int solved, int inside, IkOptions options, IkSolutions answer)
    {
        if (inside == 0 && options.Relaxes)
        {
            return false;
        }

        answer.SetRegular(options.NearestOnly && inside != 0 ? 1 : int.PopCount(inside), StatusOf(solved, inside));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FindBranches(in Pose pose, double margin, ref BranchTable table) =>
        exact is not null ? exact.Regular(plan.Ideal, pose, margin, ref table) : Refine(pose, ref table);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Refine(in Pose pose, ref BranchTable table) => kernels.Refined(plan, pose, ref table);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryRanked(in Pose pose, ReadOnlySpan<double> seed, IkOptions options, IkSolutions answer)
    {
        Unsafe.SkipInit(out Aligned<BranchTable> tableRoom);
        ref var table = ref tableRoom.Value;
        var clearance = ClearanceFor(facts, plan.Ideal, seed, options);
        if ((exact is null && clearance.LimitDoubt != Precision.LimitDoubt)
            || !FindBranches(pose, clearance.Margin, ref table)
            || !Select(pose, seed, options, clearance.LimitDoubt, ref table))
        {
            return false;
        }

        writer.WriteRanked(ref table, answer.RoomForEight());
        return Finish(table.Solved, table.Inside, options, answer);
    }

    private void FillWindows(ReadOnlySpan<double> seed, IkOptions options, ref Six<JointWindow> windows)
    {
        for (var axis = 0; axis < 6; axis++)
        {
            windows[axis] = JointWindow.Of(facts, plan.Arm.Joints[axis], seed, options.IgnoreLimits);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Select(in Pose pose, ReadOnlySpan<double> seed, IkOptions options, double limitDoubt, ref BranchTable table)
    {
        Unsafe.SkipInit(out Six<JointWindow> windows);
        FillWindows(seed, options, ref windows);
        if (!judge.Select(windows, limitDoubt, ref table))
        {
            return false;
        }

        // The margins of an inexact arm are not a proof, so its seed is checked wherever the solutions are.
        if (table.NearSeed == 0)
        {
            return plan.IsExact || seed.IsEmpty || !SeedReaches(pose, windows);
        }

        var branch = BitOperations.TrailingZeroCount(table.NearSeed);
        if (table.Cost[branch] * plan.Ideal.Lever < 1e-11 || SeedReaches(pose, windows))
        {
            for (var axis = 0; axis < 6; axis++)
            {
                table.Angles[axis][branch] = windows[axis].Reference;
            }
        }

        return int.IsPow2(table.NearSeed);
    }

    private bool SeedReaches(in Pose pose, in Six<JointWindow> windows)
    {
        Span<double> q = stackalloc double[facts.Count];
        facts.Rest.CopyTo(q);
        for (var axis = 0; axis < 6; axis++)
        {
            q[plan.Arm.Joints[axis]] = windows[axis].Reference;
        }

        return IkGoal.Pose.Residual(facts.Chain.ForwardUnchecked(q), pose with { Orientation = pose.Orientation.Normalized() }).LargerPart <= Precision.Exact;
    }
}
