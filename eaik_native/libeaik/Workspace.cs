using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Eaik.Selection;

namespace Eaik.Native;

/// <summary>A thread's buffers and translated options, kept between calls so that a solve allocates nothing.</summary>
internal sealed unsafe class Workspace
{
    /// <summary>A TimeSpan would round much less down to no time at all.</summary>
    private const double ShortestTimeoutSeconds = 1e-6;

    /// <summary>A caller that alternates between a few kinds of request finds each of them translated.</summary>
    private const int RememberedOptions = 4;

    [ThreadStatic]
    private static Workspace? outermost;

    private readonly double[] weights = new double[Chain.MaxJoints];
    private readonly double[] maxMotion = new double[Chain.MaxJoints];
    private readonly (OptionsKey Key, IkOptions? Options)[] remembered = new (OptionsKey, IkOptions?)[RememberedOptions];
    private int oldest;

    /// <summary>The latest call's options, unless they point to values, which the caller may change.</summary>
    private (NativeOptions Given, IkOptions? Preset, IkOptions? Options) latest;

    private byte[] freeJointBytes = [];
    private string freeJoint = "";
    private delegate* unmanaged<double*, void*, int> accept;
    private void* context;
    private Workspace? nested;
    private bool isInCallback;
    private Explanation explanation = new();

    public IkSolutions Solutions { get; } = new();

    public ref Explanation Explanation => ref explanation;

    /// <summary>An accept callback may itself solve, and must not disturb the solve that called it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Workspace OfThisCall()
    {
        var workspace = outermost ??= new();
        while (workspace.isInCallback)
        {
            workspace = workspace.nested ??= new();
        }

        return workspace;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IkOptions? Translate(NativeOptions* options, NativeSolver solver)
    {
        if (options is null)
        {
            return solver.Preset;
        }

        return latest.Options is not null && ReferenceEquals(latest.Preset, solver.Preset)
            && options->HasBitsOf(latest.Given)
            ? latest.Options
            : TranslateAfresh(*options, solver);
    }

    /// <summary>Ends a path's search if the caller says so.</summary>
    public void StopIf(delegate* unmanaged<void*, int> shouldStop, void* argument)
    {
        isInCallback = true;
        var stops = shouldStop(argument) != 0;
        isInCallback = false;
        if (stops)
        {
            throw new OperationCanceledException();
        }
    }

    private static int Keep(double* values, int count, double[] copy)
    {
        if (values is null)
        {
            return 0;
        }

        new ReadOnlySpan<double>(values, count).CopyTo(copy);
        return count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private IkOptions TranslateAfresh(in NativeOptions options, NativeSolver solver)
    {
        latest.Options = null;
        var translated = Translate(options, solver.JointCount, solver.Preset);
        if (options.Weights is null && options.MaxMotion is null && options.FreeJoint is null)
        {
            latest = (options, solver.Preset, translated);
        }

        return translated;
    }

    private IkOptions Translate(in NativeOptions options, int jointCount, IkOptions? preset)
    {
        accept = options.Accept;
        context = options.Context;
        var key = new OptionsKey(
            options.Goal,
            options.Flags,
            options.PositionTolerance,
            options.OrientationTolerance,
            options.Timeout,
            Keep(options.Weights, jointCount, weights),
            Keep(options.MaxMotion, jointCount, maxMotion),
            options.FreeJoint is null ? null : FreeJoint(options.FreeJoint),
            options.SelfMotionSamples,
            accept is not null,
            preset);
        foreach (ref readonly var entry in remembered.AsSpan())
        {
            if (entry.Options is not null && entry.Key == key)
            {
                return entry.Options;
            }
        }

        return Remember(key);
    }

    private string FreeJoint(byte* name)
    {
        var bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(name);
        if (!bytes.SequenceEqual(freeJointBytes))
        {
            (freeJointBytes, freeJoint) = (bytes.ToArray(), Boundary.Text(name)!);
        }

        return freeJoint;
    }

    private IkOptions Remember(in OptionsKey key)
    {
        if (key.Goal is < IkGoal.Pose or > IkGoal.ToolAxis || (key.Flags & ~SolveFlags.All) != 0)
        {
            throw new EaikException($"the options have an unknown goal ({(int)key.Goal}) or flag ({(uint)key.Flags})");
        }

        if (!(key.Timeout >= 0))
        {
            throw new EaikException(FormattableString.Invariant($"the timeout is {key.Timeout}; it must be 0 or more"));
        }

        // A field that is zero leaves the solver's own option.
        var own = key.Preset ?? IkOptions.Default;
        var options = own with
        {
            Goal = key.Goal == IkGoal.Pose ? own.Goal : key.Goal,
            NearestOnly = own.NearestOnly || key.Flags.HasFlag(SolveFlags.NearestOnly),
            IgnoreLimits = own.IgnoreLimits || key.Flags.HasFlag(SolveFlags.IgnoreLimits),
            AllTurns = own.AllTurns || key.Flags.HasFlag(SolveFlags.AllTurns),
            Approximate = own.Approximate || key.Flags.HasFlag(SolveFlags.Approximate),
            PositionTolerance = key.PositionTolerance == 0 ? own.PositionTolerance : key.PositionTolerance,
            RotationTolerance = key.OrientationTolerance == 0 ? own.RotationTolerance : key.OrientationTolerance,
            Timeout = key.Timeout == 0
                ? own.Timeout
                : OptionTable.Timeout(Math.Max(key.Timeout, ShortestTimeoutSeconds)),
            Weights = key.WeightCount == 0 ? own.Weights : weights.AsMemory(0, key.WeightCount),
            MaxMotion = key.MaxMotionCount == 0 ? own.MaxMotion : maxMotion.AsMemory(0, key.MaxMotionCount),
            FreeJoint = key.FreeJoint ?? own.FreeJoint,
            SelfMotionSamples =
                key.SelfMotionSamples == 0 ? own.SelfMotionSamples : int.CreateSaturating(key.SelfMotionSamples),
            Accept = key.HasAccept ? Offer : null,
        };
        remembered[oldest] = (key, options);
        oldest = (oldest + 1) % RememberedOptions;
        return options;
    }

    private bool Offer(IkSolution solution)
    {
        fixed (double* q = solution.Q)
        {
            isInCallback = true;
            var isAccepted = accept(q, context) != 0;
            isInCallback = false;
            return isAccepted;
        }
    }

    private readonly record struct OptionsKey(
        IkGoal Goal,
        SolveFlags Flags,
        double PositionTolerance,
        double OrientationTolerance,
        double Timeout,
        int WeightCount,
        int MaxMotionCount,
        string? FreeJoint,
        nuint SelfMotionSamples,
        bool HasAccept,
        IkOptions? Preset);
}
