namespace Eaik.Paths;

/// <summary>Asks the solver where the arm can be at each pose of a path.</summary>
internal sealed class PathMoves
{
    private readonly IkSolver solver;
    private readonly Pose[] poses;
    private readonly IkOptions near;
    private readonly IkOptions unlimited;
    private readonly IkSolutions buffer = new();
    private readonly double[] firstBounds;
    private readonly double[] stepBounds;
    private readonly double[] weights;

    /// <summary>For each pose, all its solutions with limits ignored, or null where they are not isolated and depend on a seed.</summary>
    private readonly double[][]?[] isolated;

    /// <summary>For each singular pose, the members of its continua from which the poses after it are reached most easily.</summary>
    private readonly double[][]?[] exits;

    private readonly Dictionary<ulong, List<double[]>> remembered = [];
    private (int Pose, PathEffort Effort) rememberedFor;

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
        unlimited = near with { IgnoreLimits = true, AllTurns = false };
        firstBounds = options.MaxMotion.IsEmpty ? [.. joints.Select(_ => double.PositiveInfinity)] : options.MaxMotion.ToArray();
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

    /// <summary>The solutions of a pose that are worth trying from one configuration.</summary>
    public List<double[]> Near(int pose, ReadOnlySpan<double> from, PathEffort effort)
    {
        if (pose == 0)
        {
            return Search(pose, from, near with { SelfMotionSamples = Math.Max(effort.Starts, Options.SelfMotionSamples) }, looksAhead: true);
        }

        if (IsSampled || Options.Accept is not null || Turns.IsNearLimit(from, MaxStep))
        {
            return Search(pose, from, near, effort.LooksAhead);
        }

        // No limit is within a step, so paths that differ by whole turns have the same ways on.
        if ((pose, effort) != rememberedFor)
        {
            rememberedFor = (pose, effort);
            remembered.Clear();
        }

        var cell = Turns.CellOf(from, 1e-9, ignoreTurns: true);
        return remembered.TryGetValue(cell, out var known) ? known : remembered[cell] = Search(pose, from, unlimited, effort.LooksAhead);
    }

    /// <summary>The solutions of a pose nearest a configuration, however far, and before any filter. They last until the next call.</summary>
    public IkSolutions Unfiltered(int pose, ReadOnlySpan<double> from, bool ignoreLimits)
    {
        solver.Solve(poses[pose], from, near with { IgnoreLimits = ignoreLimits }, buffer);
        return buffer;
    }

    private List<double[]> Search(int pose, ReadOnlySpan<double> from, IkOptions options, bool looksAhead)
    {
        List<double[]> solutions = [.. Accepted(pose, from, options)];
        var seed = new double[from.Length];
        var nearest = Options.Accept is null ? options with { NearestOnly = true, SelfMotionSamples = 0 } : near;
        if (IsSampled && pose > 0)
        {
            // From the last configuration itself, a redundant arm would hold its free joint for as long as it can.
            foreach (var drift in looksAhead ? (ReadOnlySpan<double>)[0, 0.7, -0.7] : [0])
            {
                PathStep.Predict(Chain, Options.Goal, poses[pose], from, drift * Math.Min(MaxStep, 0.5), seed);
                solutions.AddRange(Accepted(pose, seed, nearest));
            }
        }

        foreach (var exit in (looksAhead ? exits[pose] : null) ?? [])
        {
            for (var j = 0; j < seed.Length; j++)
            {
                var bound = 0.999 * Bounds(pose)[j];
                seed[j] = from[j] + Math.Clamp(Turns.Wrapped(j, exit[j] - from[j]), -bound, bound);
            }

            // A step towards the exit of another branch leaves this one's continuum.
            solutions.AddRange(Accepted(pose, seed, nearest).Where(q => q.Zip(seed, (a, b) => Math.Abs(a - b)).Max() < MaxStep / 4));
        }

        return solutions;
    }

    private double[][] Accepted(int pose, ReadOnlySpan<double> seed, IkOptions options) =>
        solver.Solve(poses[pose], seed, options, buffer) == IkStatus.Solved
            ? [.. buffer.Where(solution => Options.Accept?.Invoke(solution) ?? true).Select(solution => solution.Q.ToArray())]
            : [];

    /// <summary>Solves each pose once, last first, so that a singular pose knows where the arm must go next.</summary>
    private void Survey()
    {
        double[][] after = [];
        for (var pose = poses.Length - 1; pose >= 0; pose--)
        {
            var solved = solver.Solve(poses[pose], Start, unlimited, buffer) == IkStatus.Solved;
            if (solved && !buffer.IsComplete)
            {
                // The method is the same for every pose, so the rest would say no more.
                IsSampled = true;
                return;
            }

            if (solved && buffer.Any(solution => solution.IsSingular))
            {
                after = exits[pose] = [.. after.SelectMany(next => Nearest(pose, next))];
            }
            else
            {
                after = solved ? [.. buffer.Select(solution => solution.Q.ToArray())] : [];
                isolated[pose] = Options.Accept is null && solved && buffer.All(solution => solution.IsExact) ? after : null;
            }
        }
    }

    private double[][] Nearest(int pose, double[] seed) =>
        solver.Solve(poses[pose], seed, unlimited, buffer) == IkStatus.Solved ? [buffer[0].Q.ToArray()] : [];
}
