namespace Eaik;

/// <summary>Asks the solver where the arm can be at each pose of a path.</summary>
internal sealed class PathMoves
{
    private readonly IkSolver solver;
    private readonly Pose[] poses;
    private readonly IkOptions near;
    private readonly IkSolutions buffer = new();
    private readonly double[] firstBounds;
    private readonly double[] stepBounds;
    private readonly double[] weights;

    /// <summary>For each pose, all its solutions with limits ignored, or null where they are not isolated and depend on a seed.</summary>
    private readonly double[][]?[] isolated;

    /// <summary>For each singular pose, the members of its continua from which the poses after it are reached most easily.</summary>
    private readonly double[][]?[] exits;

    public PathMoves(IkSolver solver, Pose[] poses, double[] start, IkOptions options, double maxStep)
    {
        this.solver = solver;
        this.poses = poses;
        var joints = solver.Chain.Joints;
        HasStart = start.Length > 0;
        Start = HasStart ? start : [.. joints.Select(joint => joint.LockedAt ?? Math.Clamp(0, joint.Lower, joint.Upper))];
        Options = options;
        MaxStep = maxStep;

        // A filter must see each joint vector as it will be returned, so then the solver lists the turns itself.
        Turns = new(solver.Chain, options.IgnoreLimits, addTurns: options.Accept is null);
        near = options with { AllTurns = options.Accept is not null, NearestOnly = false, Approximate = false, Accept = null, MaxMotion = default, SelfMotionSamples = 0 };
        if (poses.Length > 0)
        {
            // Bad options are refused as they are for one pose.
            solver.Solve(poses[0], start, near with { MaxMotion = options.MaxMotion }, buffer);
        }

        firstBounds = options.MaxMotion.IsEmpty || !HasStart ? [.. joints.Select(_ => double.PositiveInfinity)] : options.MaxMotion.ToArray();
        stepBounds = [.. joints.Select(_ => maxStep)];
        weights = options.Weights.IsEmpty ? [.. joints.Select(_ => 1.0)] : options.Weights.ToArray();
        isolated = new double[poses.Length][][];
        exits = new double[poses.Length][][];
        Survey();
    }

    public Chain Chain => solver.Chain;

    public int Count => poses.Length;

    public bool HasStart { get; }

    public double[] Start { get; }

    public IkOptions Options { get; }

    public double MaxStep { get; }

    public PathTurns Turns { get; }

    /// <summary>Whether the solver's answers are not complete, as a redundant arm's are not.</summary>
    public bool IsSampled { get; private set; }

    /// <summary>How far each joint may move on the way to a pose.</summary>
    public double[] Bounds(int pose) => pose == 0 ? firstBounds : stepBounds;

    public double[][]? Isolated(int pose) => isolated[pose];

    public double Motion(ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        var sum = 0.0;
        for (var j = 0; j < weights.Length; j++)
        {
            sum += weights[j] * Math.Abs(to[j] - from[j]);
        }

        return sum;
    }

    /// <summary>Adds the solutions of a pose that are worth trying from one configuration.</summary>
    public void AddNear(int pose, ReadOnlySpan<double> from, int samples, List<double[]> solutions)
    {
        Add(pose, from, pose == 0 ? near with { SelfMotionSamples = Math.Max(samples, Options.SelfMotionSamples) } : near, solutions);
        Span<double> seed = stackalloc double[from.Length];
        foreach (var exit in exits[pose] ?? [])
        {
            for (var j = 0; j < seed.Length; j++)
            {
                var way = Chain.Joints[j].Kind == JointKind.Prismatic ? exit[j] - from[j] : Math.IEEERemainder(exit[j] - from[j], Math.Tau);
                var bound = 0.999 * Bounds(pose)[j];
                seed[j] = from[j] + Math.Clamp(way, -bound, bound);
            }

            Add(pose, seed, near, solutions);
        }
    }

    /// <summary>The solutions of a pose nearest a configuration, however far, and before any filter. They last until the next call.</summary>
    public IkSolutions Unfiltered(int pose, ReadOnlySpan<double> from, bool ignoreLimits)
    {
        solver.Solve(poses[pose], from, near with { IgnoreLimits = ignoreLimits }, buffer);
        return buffer;
    }

    private void Add(int pose, ReadOnlySpan<double> seed, IkOptions options, List<double[]> solutions)
    {
        if (solver.Solve(poses[pose], seed, options, buffer) == IkStatus.Solved)
        {
            solutions.AddRange(buffer.Where(solution => Options.Accept?.Invoke(solution) ?? true).Select(solution => solution.Q.ToArray()));
        }
    }

    /// <summary>Solves each pose once, last first, so that a singular pose knows where the arm must go next.</summary>
    private void Survey()
    {
        var unlimited = near with { IgnoreLimits = true, AllTurns = false };
        double[][] after = [];
        for (var pose = poses.Length - 1; pose >= 0; pose--)
        {
            var solved = solver.Solve(poses[pose], Start, unlimited, buffer) == IkStatus.Solved;
            if (solved && !buffer.IsComplete)
            {
                IsSampled = true;
                after = [];
            }
            else if (solved && buffer.Any(solution => solution.IsSingular))
            {
                after = exits[pose] = [.. after.SelectMany(next => Nearest(pose, next, unlimited))];
            }
            else
            {
                after = solved ? [.. buffer.Select(solution => solution.Q.ToArray())] : [];
                isolated[pose] = Options.Accept is null && solved && buffer.All(solution => solution.IsExact) ? after : null;
            }
        }
    }

    private double[][] Nearest(int pose, double[] seed, IkOptions options) =>
        solver.Solve(poses[pose], seed, options, buffer) == IkStatus.Solved ? [buffer[0].Q.ToArray()] : [];
}
