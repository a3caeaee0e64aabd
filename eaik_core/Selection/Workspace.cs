using System.Diagnostics;
using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Selection;

/// <summary>The scratch data of one solve off the fast path: the request, and what has been found for it so far.</summary>
[SkipLocalsInit]
internal sealed class Workspace
{
    private const int KeptMisses = 16;
    private const double NeighbouringMiss = 0.4;

    [ThreadStatic]
    private static Workspace? spare;

    private readonly double[] template = new double[Chain.MaxJoints];
    private Candidates setAside = new();
    private long deadline;

    public Request Request { get; } = new();

    /// <summary>Solutions inside the windows, nearest first.</summary>
    public Candidates Found { get; private set; } = new();

    /// <summary>Configurations that miss the goal or the windows, nearest to meeting both first.</summary>
    public Candidates Misses { get; } = new();

    /// <summary>For a search to derive into.</summary>
    public Plan ScratchPlan { get; } = new();

    public LaneKernels Kernels { get; private set; } = null!;

    /// <summary>The caller's buffer.</summary>
    public IkSolutions Answer { get; private set; } = null!;

    /// <summary>The values of the joints outside <see cref="Moving"/>.</summary>
    public Span<double> Template => template.AsSpan(0, Request.Count);

    /// <summary>The joints that the plan in hand solves for.</summary>
    public ulong Moving { get; set; }

    /// <summary>Whether least-squares answers are wanted too, which only the careful path has.</summary>
    public bool WantsMisses { get; set; }

    /// <summary>How far the seed's own pose is from the goal.</summary>
    public double SeedError { get; private set; }

    /// <summary>Whether solutions outside the windows are kept among the misses, which costs time.</summary>
    public bool KeepsOutsiders { get; set; }

    public bool SawOutside { get; set; }

    /// <summary>Whether the fast path has already tried this pose, and doubted it.</summary>
    public bool LanesWereUnsure { get; set; }

    public bool SawRefusal { get; set; }

    public bool IsAccepted { get; set; }

    public bool HasTimedOut { get; private set; }

    /// <summary>This thread's workspace, or a new one if a callback solves from within a solve.</summary>
    public static Workspace Take(ChainFacts facts, LaneKernels kernels, in Pose pose, ReadOnlySpan<double> seed, IkOptions options, IkSolutions answer)
    {
        var work = spare ?? new();
        spare = null;
        work.Request.Fill(facts, pose, seed, options);
        work.Found.Reset(facts.Count);
        work.Misses.Reset(facts.Count);
        work.setAside.Reset(facts.Count);
        work.Request.Reference.CopyTo(work.template);
        (work.Kernels, work.Answer, work.Moving) = (kernels, answer, facts.Unlocked);
        work.LanesWereUnsure = work.KeepsOutsiders = work.WantsMisses = work.SawOutside = work.SawRefusal = work.IsAccepted = work.HasTimedOut = false;
        work.deadline = options.Timeout is { } timeout ? Stopwatch.GetTimestamp() + (long)(Math.Min(timeout.TotalSeconds, 1e6) * Stopwatch.Frequency) : 0;
        return work;
    }

    public void Return() => spare = this;

    /// <summary>Exchanges the solutions with those set aside, so that a search can try for better ones and come back.</summary>
    public void SwapFound() => (Found, setAside) = (setAside, Found);

    public bool IsOutOfTime() => HasTimedOut = deadline != 0 && Stopwatch.GetTimestamp() > deadline;

    /// <summary>Takes the regular solutions in the lanes' table.</summary>
    public void AddSolved(in BranchTable table, in JointFrames arm)
    {
        var branches = table.Solved;
        if (branches != 0 && !KeepsOutsiders && !WantsMisses)
        {
            Unsafe.SkipInit(out Six<JointWindow> windows);
            for (var axis = 0; axis < 6; axis++)
            {
                windows[axis] = Request.Windows[arm.Joints[axis]];
            }

            branches = Kernels.Screen(windows, table);
            SawOutside |= branches != table.Solved;
        }

        if (branches != 0)
        {
            AddBranches(table, arm, branches);
        }
    }

    /// <summary>Takes a configuration that reaches the goal, whatever its limits and turns, and overwrites it.</summary>
    /// <param name="q">The configuration.</param>
    /// <param name="isRegular">Whether it is known to be far from singular and far more exact than promised.</param>
    public void Add(Span<double> q, bool isRegular)
    {
        var violation = Request.Fit(q);
        if (violation <= (isRegular ? Precision.LimitSlack : 0))
        {
            Request.Clamp(q);
            Insert(q, isRegular);
            return;
        }

        SawOutside = true;
        AddMiss(q, violation);

        // Near a singularity the pose fixes a joint only loosely, so one that is a little outside may also reach it from inside.
        if (violation <= (isRegular ? Precision.LimitDoubt : 1e-3) && Polisher.Inside(Request, q, Moving) <= Precision.Exact)
        {
            Insert(q, isRegular: false);
        }
    }

    /// <summary>Puts the seed first, unchanged, if it reaches the goal.</summary>
    public void AddSeed()
    {
        Span<double> q = stackalloc double[Request.Count];
        Request.Reference.CopyTo(q);
        SeedError = Request.Error(q);
        if (SeedError <= Precision.Exact && Request.Fit(q) <= 0)
        {
            Found.Add(q, -1, Request.IsSingular(q) ? SolutionTraits.Singular : default);
        }
    }

    /// <summary>Of neighbouring misses only the best is kept, since iteration from them would end in one place.</summary>
    public void AddMiss(ReadOnlySpan<double> q, double shortfall)
    {
        for (var rank = Misses.Count - 1; rank >= 0; rank--)
        {
            if (Request.Gap(Misses[rank], q, NeighbouringMiss) < NeighbouringMiss)
            {
                Misses.Improve(rank, q, shortfall);
                return;
            }
        }

        Misses.Add(q, shortfall, most: KeptMisses);
    }

    private void AddBranches(in BranchTable table, in JointFrames arm, int branches)
    {
        Span<double> q = stackalloc double[Request.Count];
        Template.CopyTo(q);
        for (var rest = branches; rest != 0; rest &= rest - 1)
        {
            table.CopyTo(System.Numerics.BitOperations.TrailingZeroCount(rest), arm, q);
            Add(q, isRegular: true);
        }
    }

    private void Insert(ReadOnlySpan<double> q, bool isRegular)
    {
        if (Duplicates.Merge(Request, Found, q, isRegular))
        {
            return;
        }

        // Whole turns and clamping changed the numbers since they were last checked.
        if (isRegular || Request.Error(q) <= Precision.Exact)
        {
            Found.Add(q, Request.Distance(q), !isRegular && Request.IsSingular(q) ? SolutionTraits.Singular : default);
        }
    }
}
