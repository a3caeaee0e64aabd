using System.CommandLine;

namespace Eaik.Cli;

internal sealed class PathVerb(Command verb)
{
    /// <summary>A path is compared as a whole, so it is held in memory.</summary>
    public const int MaxPoses = 1_000_000;

    private readonly RobotOptions robot = new(verb);
    private readonly NumberOption start = new(verb, "--start", "Q...", "Where the arm is. Default: the first line's seed, or else wherever the path is shortest.");
    private readonly NumberOption maxStep = new(verb, "--max-step", "RADIANS", $"The most that a joint may move between two poses; more is a jump. Default: {IkSolver.DefaultMaxStep} rad.");
    private readonly Option<bool> split = verb.AddSwitch("--split", "Go on after a jump, and mark it. The path has the fewest jumps.");
    private readonly SolveFlags flags = new(verb, isPath: true);
    private readonly CollisionOptions collisions = new(verb);
    private readonly StreamOptions stream = new(verb, AnswerKind.PathPoint);

    public static Command Create()
    {
        var verb = new Command("path", "Print the joint path through a list of poses with the least motion, or where it must jump.");
        verb.SetAction(new PathVerb(verb).Run);
        return verb;
    }

    /// <summary>A path with a pose missing is another path, so the first bad line stops it.</summary>
    private static Waypoints Read(QueryFile input, IAnswerFormat format, LineObstacles obstacles)
    {
        var (block, query) = (new RecordBlock(), new Query(input.Form));
        Waypoints? read = null;
        while (input.ReadBlock(block))
        {
            for (var i = 0; i < block.Count; i++)
            {
                try
                {
                    input.Parse(block.Text(i), query);
                    read ??= new(query.Goal, query.Joints.ToArray(), [], [], []);
                    read.Poses.Add(query.Goal == read.Goal ? query.Pose : throw new EaikException("the line gives other parts of a pose than the first does"));
                    read.Places.Add(read.Places.Count < MaxPoses
                        ? block.PlaceOf(i) with { Labels = query.Labels }
                        : throw new EaikException($"the path has more poses than the limit of {MaxPoses}"));
                    if (obstacles.For(query) is not null && query.Obstacles is { } list)
                    {
                        read.Obstacles.Add(list);
                    }

                    format.CheckLabels(query);
                    query.Warnings.ForEach(warning => input.Warnings.Report(read.Places[^1].Line, warning));
                }
                catch (EaikException error)
                {
                    throw input.Error(block.PlaceOf(i).Line, error.Message);
                }
            }
        }

        return read ?? throw new EaikException($"{input.Name}: there is no pose");
    }

    /// <summary>The joint that moves most, if that is more than a step.</summary>
    private static string? LongMove(QueryForm form, double[] from, double[] to, double step)
    {
        var (joint, size) = form.Chain.Joints.Select((joint, i) => (joint, Size: joint.LockedAt is null ? Math.Abs(to[i] - from[i]) : 0)).MaxBy(move => move.Size);
        var unit = form.Units.Of(joint);
        return size > step + Precision.Exact ? FormattableString.Invariant($"joint '{joint.Name}' moves {unit.FromSi(size):G4} {unit.Name}") : null;
    }

    private int Run(ParseResult parsed)
    {
        var units = stream.Units(parsed);
        var loaded = robot.Load(parsed, units);
        var chain = loaded.Chain;
        var form = new QueryForm(chain, units, WantsPose: true, flags.Goal(parsed));
        var (options, from) = (flags.Read(parsed, form), start.Joints(parsed, form));
        var step = maxStep.Amount(parsed) is { } typed ? units.Angle.ToSi(typed) : IkSolver.DefaultMaxStep;
        var obstacles = new LineObstacles(collisions.Load(parsed, loaded, units), collisions.PackagePaths(parsed), units.Length);
        stream.Kind = parsed.GetValue(split) ? AnswerKind.SplitPathPoint : AnswerKind.PathPoint;
        using var input = stream.OpenInput(parsed, form);
        var format = stream.Format(parsed, chain, input.FirstLabels)!;
        var (waypoints, solver) = (Read(input, format, obstacles), IkSolver.For(chain));
        options = options with { Collisions = obstacles.With(waypoints.Obstacles), Goal = waypoints.Goal };
        from = from.Length > 0 ? from : waypoints.FirstSeed;
        var search = Task.Run(() => parsed.GetValue(split)
            ? solver.SolveSplitPath([.. waypoints.Poses], from, options, step)
            : solver.SolvePath([.. waypoints.Poses], from, options, step));
        ProgressBar.Wait(search, () => ($"{waypoints.Poses.Count:N0} poses", null), writesToStdout: false);

        var (path, text, streams) = (search.Result, new Utf8Text(), Streams.Of(parsed));
        var jumps = path.Jumps.ToHashSet();
        format.Header(text);
        for (var i = 0; i < path.Count; i++)
        {
            format.PathPoint(text, waypoints.Places[i], path[i], jumps.Contains(i));
        }

        if (path.Count > 0 && from.Length > 0 && options.MaxMotion.IsEmpty && LongMove(form, from, path[0].ToArray(), step) is { } swing)
        {
            streams.Warn($"{swing} from the start to the first pose, more than --max-step; --max-motion bounds that move");
        }

        if (jumps.Count > 0)
        {
            streams.Warn($"the path jumps {(jumps.Count == 1 ? "once," : $"{jumps.Count} times, first")} to pose {waypoints.Places[path.Jumps[0]].Number}");
        }

        if (path.Status == IkPathStatus.Solved)
        {
            streams.Write(text);
            return ExitCode.Success;
        }

        var hint = path.Status == IkPathStatus.OutOfReach ? new QuerySolver(solver, options, [], units, obstacles).MillimetreHint(waypoints.Poses[path.Count], waypoints.Goal) : null;
        var (place, reason) = (waypoints.Places[path.Count], hint is null ? path.Reason : $"{path.Reason}; {hint}");
        format.Failure(text, place, StatusNames.Spell(path.Status.ToString()), reason);
        streams.Write(text);
        streams.Say(input.Error(place.Line, $"the path stops at pose {place.Number} of {waypoints.Poses.Count}: {reason}").Message);
        return ExitCode.NoSolution;
    }

    private sealed record Waypoints(IkGoal Goal, double[] FirstSeed, List<Pose> Poses, List<Place> Places, HashSet<string> Obstacles);
}
