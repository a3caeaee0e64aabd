using System.Numerics;
using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>The fast path of six revolute joints with a closed form.</summary>
[SkipLocalsInit]
internal sealed class SixAxisShortcut(ChainFacts facts, Plan plan, LaneKernels kernels) : FastPath
{
    private readonly RowWriter writer = new(facts, plan.Arm.Joints);
    private readonly LaneJudge judge = LaneJudge.For(kernels);

    /// <summary>Whether poses can be lanes. A quartic or refinement needs the lanes for one pose's branches.</summary>
    public bool TakesGroups => plan.IsExact && !plan.Placement.Block.IsQuartic();

    public override bool TrySolve(in Pose pose, ReadOnlySpan<double> seed, IkOptions options, IkSolutions answer)
    {
        Unsafe.SkipInit(out Aligned<BranchTable> tableRoom);
        ref var table = ref tableRoom.Value;
        var clearance = ClearanceFor(facts, plan.Ideal, seed, options);
        var isSure = plan.IsExact
            ? kernels.Regular(plan.Ideal, pose, clearance.Margin, ref table)
            : clearance.LimitDoubt == Precision.LimitDoubt && kernels.Refined(plan, pose, ref table);
        if (!isSure)
        {
            return false;
        }

        var selects = Selects(seed, options);
        if (selects && !Select(pose, seed, options, clearance.LimitDoubt, ref table))
        {
            return false;
        }

        var branches = selects ? table.Inside : table.Solved;
        if (branches == 0 && options.Relaxes)
        {
            return false;
        }

        var capacity = options.NearestOnly ? 1 : 8;
        var count = selects
            ? writer.WriteRanked(ref table.Angles[0][0], ref table.Tag[0], 1, branches, capacity, answer.RoomForEight())
            : writer.WriteInOrder(ref table, capacity, answer.RoomForEight());
        answer.SetRegular(count, StatusOf(table.Solved, branches));
        return true;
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
