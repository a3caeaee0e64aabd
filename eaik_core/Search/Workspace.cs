using Eaik.Decomposition;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>
/// The buffers of one solve off the fast path. They hold no decision: the request and the verdicts have those.
/// </summary>
internal sealed class Workspace
{
    [ThreadStatic]
    private static Workspace? spare;

    /// <summary>The next that is free on this thread, which a solve from within a callback takes.</summary>
    private Workspace? next;

    private Workspace()
    {
        Verdicts = new(Request);
        Model = new(Request);
        Swarm = new(Request);
        Sweep = new(Request, Starts);
        LaneSweep = new(Request, Starts);
    }

    public Request Request { get; } = new();

    public Verdicts Verdicts { get; }

    public LocalModel Model { get; }

    public Swarm Swarm { get; }

    public Starts Starts { get; } = new();

    public Sweep Sweep { get; }

    public LaneSweep LaneSweep { get; }

    public Walkers Walkers { get; } = new();

    /// <summary>For a copy of a list that changes while it is read.</summary>
    public VerdictList ScratchList { get; } = new();

    /// <summary>A second one, for the places that a walk or a descent starts from or ends at.</summary>
    public VerdictList ScratchOrigins { get; } = new();

    /// <summary>The general solver's candidates that wait for the careful path.</summary>
    public VerdictList Doubtful { get; } = new();

    public Slice Slice { get; } = new();

    /// <summary>For an arm with a lock in mid-chain to derive into.</summary>
    public Plan ScratchPlan { get; } = new();

    public LaneKernels Kernels { get; private set; } = null!;

    public static Workspace Take(LaneKernels kernels)
    {
        var work = spare ?? new();
        (spare, work.Kernels) = (work.next, kernels);
        return work;
    }

    public void Begin(ChainFacts facts, Redundancy redundancy, in Pose pose, ReadOnlySpan<double> seed, IkOptions options)
    {
        Request.Fill(facts, redundancy, pose, seed, options);
        Verdicts.Reset();
        Model.Begin();
    }

    public void Return() => (next, spare) = (spare, this);
}
