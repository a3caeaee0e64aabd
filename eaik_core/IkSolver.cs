using Eaik.Decomposition;
using Eaik.Search;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik;

/// <summary>The inverse kinematics of one chain. Immutable and thread-safe.</summary>
public sealed partial class IkSolver
{
    private readonly Engine engine;

    private IkSolver(Chain chain, LaneKernels kernels)
    {
        ArgumentNullException.ThrowIfNull(chain);
        engine = new(chain, kernels);
    }

    /// <summary>The chain that it solves.</summary>
    public Chain Chain => engine.Facts.Chain;

    /// <summary>The number of rows per pose that holds every isolated solution of a full pose.</summary>
    public int MaxSolutions =>
        engine.PoseMethod.Plan is null ? 32 : engine.PoseMethod is DirectMethod { Plan.IsExact: true } ? 8 : 16;

    internal Engine Engine => engine;

    /// <summary>Finds the chain's geometry and derives its solver.</summary>
    /// <exception cref="EaikException">The chain has no joint that moves.</exception>
    public static IkSolver For(Chain chain) => new(chain, LaneKernels.Widest);

    /// <summary>Every solution for the tip's pose in the base frame, nearest the seed first. The seed may be empty.</summary>
    /// <exception cref="EaikException">The pose, seed or options are not valid.</exception>
    public IkSolutions Solve(in Pose pose, ReadOnlySpan<double> seed = default, IkOptions? options = null)
    {
        var solutions = new IkSolutions();
        Solve(pose, seed, options, solutions);
        return solutions;
    }

    /// <summary>The same into the caller's buffer, without allocating.</summary>
    /// <exception cref="EaikException">The pose, seed or options are not valid.</exception>
    public IkStatus Solve(in Pose pose, ReadOnlySpan<double> seed, IkOptions? options, IkSolutions solutions)
    {
        ArgumentNullException.ThrowIfNull(solutions);
        return engine.Solve(pose, seed, options ?? IkOptions.Default, solutions);
    }

    /// <summary>
    /// Solves many poses with one seed, which may be empty. <paramref name="joints"/> is split evenly among the poses, and each share
    /// takes as many joint vectors as fit: <see cref="MaxSolutions"/> rows hold them all, one row holds the nearest.
    /// <paramref name="threads"/> is the most threads to use; 0 means every core for a large batch, and 1 never allocates.
    /// </summary>
    /// <exception cref="EaikException">A buffer is short, or the seed or options are not valid.</exception>
    public void SolveBatch(ReadOnlySpan<Pose> poses, Span<double> joints, Span<IkOutcome> outcomes, ReadOnlySpan<double> seed = default, IkOptions? options = null, int threads = 0)
    {
        options ??= IkOptions.Default;
        Validation.CheckSeed(engine.Facts, seed);
        Validation.CheckOptions(engine.Facts, seed, options);
        engine.MethodFor(options);
        new Batch(engine, options).Solve(poses, joints, outcomes, seed, threads);
    }

    /// <summary>
    /// The self-motion for a pose, as its arcs inside the limits. Isolated solutions are arcs of one point. The options
    /// that choose among solutions are not read, and a filter cuts out the points that it rejects.
    /// </summary>
    /// <exception cref="EaikException">An argument is not valid, or the arm has more than one joint to spare.</exception>
    public IkArcs SolveArcs(in Pose pose, ReadOnlySpan<double> seed = default, IkOptions? options = null)
    {
        options ??= IkOptions.Default;
        Validation.CheckOptions(engine.Facts, seed, options);
        return ArcSurvey.Run(engine, pose, seed, options);
    }

    /// <summary>A solver on vectors of 128, 256 or 512 bits, emulated where the processor lacks them.</summary>
    internal static IkSolver For(Chain chain, int bits) => new(chain, LaneKernels.For(bits));

    /// <summary>The method and the reasons for it, for people.</summary>
    internal PlanSummary Describe() => Describer.Describe(engine.Facts, engine.PoseMethod);

    /// <summary>Compiles the rare paths, so that no later request waits for the JIT.</summary>
    internal void WarmUp() => Rehearsal.Run(engine);
}
