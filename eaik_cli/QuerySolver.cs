namespace Eaik.Cli;

/// <summary>Solves the queries of one thread, and says what might help where there is no solution.</summary>
internal sealed class QuerySolver(IkSolver solver, IkOptions options, double[] defaultSeed, Units units, LineObstacles obstacles)
{
    /// <summary>Metres. A position that is nearer is more likely just out of reach than in another unit.</summary>
    private const double FarAway = 10;

    private readonly IkOptions?[] optionsByGoal = new IkOptions?[(int)IkGoal.ToolAxis + 1];
    private readonly IkSolutions solutions = new(), trial = new();

    /// <summary>The answer, which is valid until the next call.</summary>
    public IkSolutions Solve(Query query)
    {
        solver.Solve(query.Pose, SeedOf(query), OptionsFor(query), solutions);
        return solutions;
    }

    /// <summary>If every solution of the last query collides, two bodies that do so in the nearest.</summary>
    public CollisionPair? Bodies(Query query) =>
        solutions.Status == IkStatus.Collision
        && OptionsFor(query) is var asked
        && solver.Solve(query.Pose, SeedOf(query), asked with { Collisions = null, NearestOnly = true, Timeout = null }, trial) == IkStatus.Solved
        && asked.Collisions!.Collides(trial[0].Q, out var bodies) ? bodies : null;

    /// <summary>A hint if a pose that is out of reach would be in reach in millimetres.</summary>
    public string? MillimetreHint(in Pose pose, IkGoal goal)
    {
        if (units.Length != Unit.Metre || goal == IkGoal.Orientation || pose.Position.Length < FarAway)
        {
            return null;
        }

        // The position alone counts: a short arm's rounded pose would miss in any unit.
        var loose = new IkOptions { Goal = IkGoal.Position, IgnoreLimits = true, NearestOnly = true, PositionTolerance = 1e-3, Timeout = options.Timeout };
        return solver.Solve(pose with { Position = pose.Position * 1e-3 }, [], loose, trial) == IkStatus.Solved ? "the position would be in reach in millimetres; if it is in millimetres, pass --mm" : null;
    }

    public string? Hint(Query query) => solutions.Status == IkStatus.OutOfReach ? MillimetreHint(query.Pose, query.Goal) : null;

    /// <summary>Why the last query failed, and which flag to try.</summary>
    public string Failure(Query query)
    {
        var joints = solver.Chain.Joints.Count(joint => joint.LockedAt is null);
        return solutions.Status switch
        {
            IkStatus.OutsideLimits => "every solution is outside the joint limits or --max-motion; --ignore-limits lists them",
            IkStatus.Collision => solutions.Reason,
            IkStatus.TimedOut => "the search ran out of time; raise --timeout",
            _ when Hint(query) is { } hint => $"out of reach; {hint}",
            _ when options.Approximate => "out of reach; the configurations listed come nearest",
            _ when joints < 6 && query.Goal == IkGoal.Pose => $"out of reach; an arm with {joints} joints meets few full poses, so try --tolerance, --goal or --approximate",
            _ => $"out of reach for '{solver.Chain.TipLink}' in the frame of '{solver.Chain.BaseLink}'; --approximate lists what comes nearest",
        };
    }

    private ReadOnlySpan<double> SeedOf(Query query) => query.Joints.IsEmpty ? defaultSeed : query.Joints;

    private IkOptions OptionsFor(Query query)
    {
        var checker = obstacles.For(query);
        ref var kept = ref optionsByGoal[(int)query.Goal];
        return kept is not null && kept.Collisions == checker ? kept : kept = options with { Goal = query.Goal, Collisions = checker };
    }
}
