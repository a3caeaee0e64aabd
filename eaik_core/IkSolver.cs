namespace Eaik;

/// <summary>The inverse kinematics of one chain. Immutable and thread-safe.</summary>
public sealed class IkSolver
{
    private IkSolver(Chain chain) => Chain = chain;

    /// <summary>The chain that it solves.</summary>
    public Chain Chain { get; }

    /// <summary>The number of rows per pose that holds every isolated solution of a full pose.</summary>
    public int MaxSolutions { get; } = 8;

    /// <summary>Finds the chain's geometry and derives its solver.</summary>
    /// <exception cref="EaikException">The chain has no joint that moves.</exception>
    public static IkSolver For(Chain chain) => new(chain);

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
    public IkStatus Solve(in Pose pose, ReadOnlySpan<double> seed, IkOptions? options, IkSolutions solutions) => throw new NotImplementedException(Chain.TipLink);

    /// <summary>
    /// Solves many poses with one seed, which may be empty. <paramref name="joints"/> is split evenly among the poses, and each share
    /// takes as many joint vectors as fit: <see cref="MaxSolutions"/> rows hold them all, one row holds the nearest.
    /// <paramref name="threads"/> is the most threads to use; 0 means every core for a large batch, and 1 never allocates.
    /// </summary>
    /// <exception cref="EaikException">A buffer is short, or the seed or options are not valid.</exception>
    public void SolveBatch(ReadOnlySpan<Pose> poses, Span<double> joints, Span<IkOutcome> outcomes, ReadOnlySpan<double> seed = default, IkOptions? options = null, int threads = 0) => throw new NotImplementedException(Chain.TipLink);

    /// <summary>The method and the reasons for it, for people.</summary>
    internal PlanSummary Describe() => throw new NotImplementedException(Chain.TipLink);

    /// <summary>Compiles the rare paths, so that no later request waits for the JIT.</summary>
    internal void WarmUp() => throw new NotImplementedException(Chain.TipLink);
}
