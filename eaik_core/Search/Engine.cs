using Eaik.Decomposition;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>One chain's methods, and the way that a request takes through them. Immutable and thread-safe.</summary>
internal sealed class Engine : IDiagnoser
{
    private const int Kinds = (int)IkGoal.ToolAxis + 1;

    /// <summary>The methods for other goals and for named free joints, derived on first use.</summary>
    private Method?[]? otherMethods;

    public Engine(Chain chain, LaneKernels kernels)
    {
        (Facts, Kernels) = (new(chain), kernels);
        if (Facts.Unlocked == 0)
        {
            throw new EaikException($"no joint moves on the chain from '{chain.BaseLink}' to '{chain.TipLink}'");
        }

        PoseMethod = Method.For(Facts, IkGoal.Pose, 0);
        FastPath = FastPath.For(Facts, PoseMethod, kernels);
    }

    public ChainFacts Facts { get; }

    public LaneKernels Kernels { get; }

    public Method PoseMethod { get; }

    public FastPath? FastPath { get; }

    /// <summary>A trace, if one is given, takes a record of the stages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IkStatus Solve(
        in Pose pose, ReadOnlySpan<double> seed, IkOptions options, IkSolutions solutions, SolveTrace? trace = null)
    {
        Begin(pose, seed, options, solutions);
        trace?.Clear();
        if (FastPath is null || !options.IsPlain || !FastPath.TrySolve(pose, seed, options, solutions))
        {
            SolveByStages(pose, seed, options, solutions, FastPath is not null && options.IsPlain, trace);
        }
        else
        {
            trace?.NoteFastPath(solutions);
        }

        if (solutions.Status != IkStatus.Solved)
        {
            solutions.KeepForReason(this, seed, options);
        }

        return solutions.Status;
    }

    /// <summary>The same without the fast path, which must agree with this.</summary>
    public IkStatus SolveWithoutShortcut(in Pose pose, ReadOnlySpan<double> seed, IkOptions options, IkSolutions solutions)
    {
        Begin(pose, seed, options, solutions);
        SolveByStages(pose, seed, options, solutions, isPastFastPath: false, trace: null);
        return solutions.Status;
    }

    /// <summary>Takes this thread's buffers for a request whose arguments are valid and whose filters are not asked.</summary>
    public Workspace Open(in Pose pose, ReadOnlySpan<double> seed, IkOptions options) =>
        Workspace.Open(this, MethodFor(options), pose, seed, options, view: null!);

    public Diagnosis Diagnose(Failure failure) => new FailureAnalysis(this, failure);

    public Method MethodFor(IkOptions options)
    {
        var free = options.FreeJoint is null ? -1 : Facts.Chain.IndexOf(options.FreeJoint);
        if (free < 0 && options.Goal == IkGoal.Pose)
        {
            return PoseMethod;
        }

        // Two threads may both derive a method; they get equal ones.
        var methods = otherMethods ??= new Method?[Kinds * (Facts.Count + 1)];
        return methods[(Kinds * (free + 1)) + (int)options.Goal] ??=
            Method.For(Facts, options.Goal, free < 0 ? 0 : JointSet.Of(free) & Facts.Unlocked);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin(in Pose pose, ReadOnlySpan<double> seed, IkOptions options, IkSolutions solutions)
    {
        solutions.Clear();
        Validation.CheckSeed(Facts, seed);
        if (!Validation.IsValid(pose, options.Goal))
        {
            throw Validation.BadPose(pose, options.Goal);
        }

        solutions.Begin(Facts, pose, options.Goal);
    }

    private void SolveByStages(
        in Pose pose, ReadOnlySpan<double> seed, IkOptions options, IkSolutions solutions,
        bool isPastFastPath, SolveTrace? trace)
    {
        Validation.CheckOptions(Facts, seed, options);
        using var work = Workspace.Open(this, MethodFor(options), pose, seed, options, solutions);

        // With tolerances, the fast path leaves an inexact arm to the stages untried.
        (work.IsPastFastPath, work.Trace) = (isPastFastPath && (!options.HasTolerance || PoseMethod.Plan!.IsExact), trace);
        try
        {
            new Schedule(work).Solve(solutions);
        }
        catch
        {
            solutions.Clear();
            throw;
        }
    }
}
