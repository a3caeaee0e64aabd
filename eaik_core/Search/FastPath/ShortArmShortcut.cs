using System.Numerics;
using System.Runtime.InteropServices;
using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Goals;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>
/// The fast path of an exact arm of fewer than six joints, a SCARA too. Such an arm misses most poses, so besides its
/// margins each branch needs a residual that is rounding alone, or a proof that it misses.
/// </summary>
[SkipLocalsInit]
internal sealed class ShortArmShortcut(ChainFacts facts, DirectMethod method, LaneKernels kernels) : FastPath
{
    /// <summary>
    /// In metres and radians. A pose that is farther off the arm's reach is polished, to make the least of its error.
    /// </summary>
    private const double Rounding = 1e-12;

    /// <summary>No polishing brings a regular branch with this residual to the pose.</summary>
    private const double PlainMiss = 1e-3;

    /// <summary>A pose holds a short arm's joints so loosely that one this far past a limit may reach it from inside.</summary>
    private const double LooseLimit = 1e-4;

    /// <summary>
    /// A pose may lie off the arm's reach by all that is promised, which moves its margins by far more than rounding
    /// does.
    /// </summary>
    private const double LooseMargin = 1e-7;

    private static readonly JointWindow Unused = new(double.NegativeInfinity, double.PositiveInfinity, 0);

    private readonly Plan plan = method.Plan;
    private readonly LaneJudge judge = LaneJudge.For(kernels);

    public override bool TrySolve(in Pose pose, ReadOnlySpan<double> seed, IkOptions options, IkSolutions answer)
    {
        Unsafe.SkipInit(out JointFrames framesRoom);
        Unsafe.SkipInit(out Aligned<BranchTable> tableRoom);
        ref var table = ref tableRoom.Value;
        var goal = pose with { Orientation = pose.Orientation.Normalized() };
        var target = method.WithoutSlide(facts, goal, out var slideValue);
        ref readonly var arm = ref new Subchain(plan, target, facts.Unlocked, facts.Rest).Frames(ref framesRoom);
        var clearance = ClearanceFor(facts, arm, seed, options);
        if (!kernels.Short(arm, target, clearance.Margin + LooseMargin, ref table))
        {
            return false;
        }

        var exact = WithResidualUpTo(Rounding / Math.Max(arm.Lever, 1 / arm.Scale), table);
        table.Solved = WithResidualUpTo(PlainMiss + clearance.LimitDoubt, table);
        var limitDoubt = clearance.LimitDoubt + LooseLimit;
        if (!Select(arm, seed, options, limitDoubt, ref table)
            || !SelectSlide(slideValue, seed, options, limitDoubt * arm.Lever, ref table))
        {
            return false;
        }

        // A seed that may reach the pose must come back unchanged, which the general path sees to.
        var inside = table.Inside & exact;
        if (table.NearSeed != 0 || (inside == 0 && options.Relaxes))
        {
            return false;
        }

        // A near miss outside the limits has been clamped, and can no longer tell which failure this is.
        if (exact == 0 && table.Solved != table.Inside)
        {
            return false;
        }

        var rows = answer.RoomForEight();
        for (var rest = NearMissesThatMatter(table, exact, options); rest != 0; rest &= rest - 1)
        {
            var q = Write(arm, table, BitOperations.TrailingZeroCount(rest), slideValue, rows);
            if (options.HasTolerance || !SurelyMisses(q, goal))
            {
                return false;
            }
        }

        var count = Math.Min(BitOperations.PopCount((uint)inside), options.NearestOnly ? 1 : 8);
        for (int rank = 0, rest = inside; rank < count; rank++)
        {
            var branch = Nearest(table, rest);
            Write(arm, table, branch, slideValue, rows[(rank * facts.Count)..]);
            rest ^= 1 << branch;
        }

        answer.SetRegular(count, StatusOf(exact, inside));
        return true;
    }

    /// <summary>A bit per solved branch.</summary>
    private static int WithResidualUpTo(double bound, in BranchTable table)
    {
        var branches = 0;
        for (var branch = 0; branch < 8; branch++)
        {
            branches |= (table.Cost[branch] <= bound ? 1 : 0) << branch;
        }

        return branches & table.Solved;
    }

    /// <summary>The first of some branches in the order of nearness.</summary>
    private static int Nearest(in BranchTable table, int branches)
    {
        var least = long.MaxValue;
        for (; branches != 0; branches &= branches - 1)
        {
            var branch = BitOperations.TrailingZeroCount(branches);
            least = Math.Min(least, (8 * table.Tag[branch]) + branch);
        }

        return (int)(least & 7);
    }

    /// <summary>
    /// The branches that would change the answer if polishing brought them to the pose. Where a description rounds its right
    /// angles, the branch that reaches over the base misses every pose by about that rounding.
    /// </summary>
    private static int NearMissesThatMatter(in BranchTable table, int exact, IkOptions options)
    {
        var isNearestExact = table.Inside != 0 && (exact >> Nearest(table, table.Inside) & 1) != 0;
        return options.NearestOnly && isNearestExact ? 0 : table.Inside & ~exact;
    }

    /// <summary>
    /// Whether what is left of the residual, once the joints have done what they can, is well over the promise.
    /// </summary>
    private bool SurelyMisses(ReadOnlySpan<double> q, in Pose goal)
    {
        const double Independent = 1e-6;
        Span<Twist> columns = stackalloc Twist[q.Length + 1];
        var tip = facts.Chain.ForwardWithJacobian(q, MemoryMarshal.Cast<Twist, double>(columns));
        for (var joint = 0; joint < q.Length; joint++)
        {
            columns[joint] = facts.Unlocked.Has(joint) ? columns[joint] : default;
        }

        var scale = Independent / (10 * Precision.Exact);
        columns[^1] = IkGoal.Pose.Residual(tip, goal).Weighted(scale, scale);
        return Twist.Rank(columns, Independent) > facts.Unlocked.Size();
    }

    /// <summary>Every branch has the same value of a slide. Returns false if it is a hair past a limit.</summary>
    private bool SelectSlide(double value, ReadOnlySpan<double> seed, IkOptions options, double limitDoubt, ref BranchTable table)
    {
        if (method.Slide < 0)
        {
            return true;
        }

        var window = JointWindow.Of(facts, method.Slide, seed, options.IgnoreLimits);
        var violation = window.Violation(value);
        table.Inside = violation > 0 ? 0 : table.Inside;
        table.NearSeed = Math.Abs(value - window.Reference) < Precision.NearSeed ? table.NearSeed : 0;
        return violation <= 0 || violation > limitDoubt;
    }

    private bool Select(
        in JointFrames arm, ReadOnlySpan<double> seed, IkOptions options, double limitDoubt, ref BranchTable table)
    {
        Unsafe.SkipInit(out Six<JointWindow> windows);
        for (var axis = 0; axis < 6; axis++)
        {
            var isReal = axis < arm.Count && arm.Joints[axis] >= 0;
            windows[axis] = isReal ? JointWindow.Of(facts, arm.Joints[axis], seed, options.IgnoreLimits) : Unused;
        }

        return judge.Select(windows, limitDoubt, ref table);
    }

    /// <summary>Writes a branch's joint vector at the start of <paramref name="rows"/>, and returns it.</summary>
    private Span<double> Write(in JointFrames arm, in BranchTable table, int branch, double slideValue, Span<double> rows)
    {
        var row = rows[..facts.Count];
        facts.Rest.CopyTo(row);
        table.CopyTo(branch, arm, row);
        if (method.Slide >= 0)
        {
            row[method.Slide] = slideValue;
        }

        return row;
    }
}
