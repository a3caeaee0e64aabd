using Eaik.Decomposition;
using Eaik.Search;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik;

/// <summary>The inverse kinematics of one chain. Immutable and thread-safe.</summary>
public sealed partial class IkSolver
{
    private readonly ChainFacts facts;
    private readonly LaneKernels kernels;
    private readonly Method poseMethod;
    private readonly FastPath? fastPath;

    /// <summary>The methods for other goals and for named free joints, derived on first use.</summary>
    private Method?[]? otherMethods;

    private IkSolver(Chain chain, LaneKernels kernels)
    {
        ArgumentNullException.ThrowIfNull(chain);
        (facts, this.kernels) = (new(chain), kernels);
        if (facts.Unlocked == 0)
        {
            throw new EaikException($"no joint moves on the chain from '{chain.BaseLink}' to '{chain.TipLink}'");
        }

        poseMethod = Method.For(facts, IkGoal.Pose, 0);
        fastPath = FastPath.For(facts, poseMethod, kernels);
    }

    /// <summary>The chain that it solves.</summary>
    public Chain Chain => facts.Chain;

    /// <summary>The number of rows per pose that holds every isolated solution of a full pose.</summary>
    public int MaxSolutions => poseMethod.Plan is null ? 32 : poseMethod is DirectMethod { Plan.IsExact: true } ? 8 : 16;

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
        options ??= IkOptions.Default;
        solutions.Clear();
        Validation.CheckSeed(facts, seed);
        if (!Validation.IsValid(pose, options.Goal))
        {
            throw Validation.BadPose(pose, options.Goal);
        }

        solutions.Begin(facts.Chain, facts.Count, pose, options.Goal);
        var isFast = fastPath is not null && options.IsPlain;
        if (!isFast || !fastPath!.TrySolve(pose, seed, options, solutions))
        {
            SolveInFull(pose, seed, options, solutions, isFast);
        }

        return solutions.Status;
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
        Validation.CheckSeed(facts, seed);
        Validation.CheckOptions(facts, seed, options);
        MethodFor(options);
        new Batch(this, options.IsPlain && fastPath is { TakesGroups: true } ? fastPath : null, kernels, options).Solve(poses, joints, outcomes, seed, threads);
    }

    /// <summary>A solver on vectors of 128, 256 or 512 bits, emulated where the processor lacks them.</summary>
    internal static IkSolver For(Chain chain, int bits) => new(chain, LaneKernels.For(bits));

    /// <summary>The method and the reasons for it, for people.</summary>
    internal PlanSummary Describe() => Describer.Describe(facts, poseMethod);

    /// <summary>Compiles the rare paths, so that no later request waits for the JIT.</summary>
    internal void WarmUp() => Rehearsal.Run(this, facts);

    private void SolveInFull(in Pose pose, ReadOnlySpan<double> seed, IkOptions options, IkSolutions solutions, bool lanesWereUnsure)
    {
        Validation.CheckOptions(facts, seed, options);
        var method = MethodFor(options);
        var work = Workspace.Take(facts, kernels, pose, seed, options, solutions);
        try
        {
            (solutions.IsComplete, work.LanesWereUnsure) = (method.IsComplete, lanesWereUnsure);
            Dispatch.Solve(method, work);
        }
        catch
        {
            solutions.Clear();
            throw;
        }
        finally
        {
            work.Return();
        }
    }

    private Method MethodFor(IkOptions options)
    {
        var free = options.FreeJoint is null ? -1 : Chain.IndexOf(options.FreeJoint);
        if (free < 0 && options.Goal == IkGoal.Pose)
        {
            return poseMethod;
        }

        // Two threads may both derive a method; they get equal ones.
        var methods = otherMethods ??= new Method?[4 * (facts.Count + 1)];
        return methods[(4 * (free + 1)) + (int)options.Goal] ??= Method.For(facts, options.Goal, free < 0 ? 0 : JointSet.Of(free) & facts.Unlocked);
    }
}
