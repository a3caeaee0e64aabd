using Eaik.Search;
using Eaik.Selection;

namespace Eaik.Cli;

/// <summary>Solves the queries of one thread, and says what might help where there is no solution.</summary>
internal sealed class QuerySolver(IkSolver solver, IkOptions options, double[] defaultSeed, Units units, LineObstacles obstacles)
{
    /// <summary>Metres. A position that is nearer is more likely just out of reach than in another unit.</summary>
    private const double FarAway = 10;

    private readonly IkOptions?[] optionsByGoal = new IkOptions?[(int)IkGoal.ToolAxis + 1];
    private readonly IkSolutions solutions = new(), trial = new();

    /// <summary>Of the last query; null if it was solved.</summary>
    private Diagnosis? diagnosis;

    /// <summary>Set to explain each answer: it then holds the last solve's stages, and a failure gets its reason.</summary>
    public SolveTrace? Trace { get; init; }

    /// <summary>The answer, which is valid until the next call.</summary>
    public IkSolutions Solve(Query query)
    {
        solver.Engine.Solve(query.Pose, SeedOf(query), OptionsFor(query), solutions, Trace);
        diagnosis = solutions.Diagnosis;
        return solutions;
    }

    public IkArcs SolveArcs(Query query)
    {
        var arcs = solver.SolveArcs(query.Pose, SeedOf(query), OptionsFor(query));
        diagnosis = arcs.Diagnosis;
        return arcs;
    }

    /// <summary>What goes out with the last query's answer. The reason takes more solves, so it is there only if asked for.</summary>
    public Remarks Remarks(Query query) =>
        new(Hint(query), Trace is null ? null : diagnosis?.Reason, diagnosis?.Bodies,
            Trace is { Runs.Count: > 0 } ? Trace : null);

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

    private string? Hint(Query query) => diagnosis?.Status == IkStatus.OutOfReach ? MillimetreHint(query.Pose, query.Goal) : null;

    /// <summary>Why the last query failed, and which flag to try; null if it was solved.</summary>
    public string? Failure(Query query)
    {
        var joints = solver.Chain.Joints.Count(joint => joint.LockedAt is null);
        var advice = diagnosis?.Status switch
        {
            IkStatus.OutsideLimits => options.MaxMotion.IsEmpty && !options.Local ? "--ignore-limits lists the solutions" : null,
            IkStatus.TimedOut => "raise --timeout",
            not IkStatus.OutOfReach => null,
            _ when Hint(query) is { } hint => hint,
            _ when options.Approximate => "the configurations listed come nearest",
            _ when joints < 6 && query.Goal == IkGoal.Pose =>
                $"an arm with {joints} joints meets few full poses, so try --tolerance, --goal or --approximate",
            _ => $"poses are in the frame of '{solver.Chain.BaseLink}', and --approximate lists what comes nearest",
        };
        return advice is null ? diagnosis?.Reason : $"{diagnosis!.Reason}; {advice}";
    }

    private ReadOnlySpan<double> SeedOf(Query query) => query.Joints.IsEmpty ? defaultSeed : query.Joints;

    private IkOptions OptionsFor(Query query)
    {
        var checker = obstacles.For(query);
        ref var kept = ref optionsByGoal[(int)query.Goal];
        return kept is not null && kept.Collisions == checker ? kept : kept = options with { Goal = query.Goal, Collisions = checker };
    }
}
