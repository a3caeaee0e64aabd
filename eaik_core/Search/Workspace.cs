using Eaik.Curves;
using Eaik.Decomposition;
using Eaik.Numerics;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>
/// What a stage works with: the request, the judge, and buffers that last from solve to solve and hold no decision.
/// </summary>
internal sealed class Workspace : IDisposable
{
    [ThreadStatic]
    private static Workspace? spare;

    /// <summary>The next that is free on this thread, which a solve from within a solve takes.</summary>
    private Workspace? next;

    private Workspace()
    {
        (Judge, Model, Sweep) = (new(Request), new(Request), new(Request));
        Screen = StartScreen.For(Request, LaneKernels.Widest.Lanes);
    }

    public Engine Engine { get; private set; } = null!;

    public Method Method { get; private set; } = null!;

    public Request Request { get; } = new();

    public Judge Judge { get; }

    /// <summary>The buffer through which the caller's own filter sees solutions.</summary>
    public IkSolutions View { get; private set; } = null!;

    /// <summary>Null unless the solve is traced.</summary>
    public SolveTrace? Trace { get; set; }

    /// <summary>Whether the fast path has run the closed form's lanes, and has left the request to the stages.</summary>
    public bool IsPastFastPath { get; set; }

    public LocalModel Model { get; }

    public StartScreen Screen { get; }

    public BranchSweep Sweep { get; }

    /// <summary>The places that a stage has yet to iterate from, each with its error.</summary>
    public SortedRows<double> Pending { get; } = new();

    public SortedRows<PointKind> Points { get; } = new();

    public SortedRows Walkers { get; } = new();

    /// <summary>For an arm with a lock in mid-chain to derive into.</summary>
    public Plan ScratchPlan { get; } = new();

    /// <summary>Takes this thread's buffers for a request whose arguments are valid, until it is disposed of.</summary>
    public static Workspace Open(
        Engine engine, Method method, in Pose pose, ReadOnlySpan<double> seed, IkOptions options, IkSolutions view)
    {
        var work = Take(engine, method, view);
        work.Request.Fill(engine.Facts, method.Redundancy, pose, seed, options);
        return work.Begin();
    }

    /// <summary>A solve of the same request, with the same budget, whose candidates this one's judge does not see.</summary>
    public Workspace OpenInner(Method method, IkGoal kind, bool isFiltered)
    {
        var work = Take(Engine, method, View);
        work.Request.FillLike(Request, method.Redundancy, kind, isFiltered);
        return work.Begin();
    }

    /// <summary>Leaves the buffers to the thread's next solve.</summary>
    public void Dispose() => (next, spare) = (spare, this);

    private static Workspace Take(Engine engine, Method method, IkSolutions view)
    {
        var work = spare ?? new();
        spare = work.next;
        (work.Engine, work.Method, work.View, work.Trace, work.IsPastFastPath) = (engine, method, view, null, false);
        return work;
    }

    private Workspace Begin()
    {
        Judge.Reset();
        Model.Begin();
        return this;
    }
}
