using System.CommandLine;

namespace Eaik.Cli;

internal sealed class IkVerb(Command verb)
{
    private readonly RobotOptions robot = new(verb);
    private readonly NumberOption position = new(verb, "--position", "X Y Z", "The tip's position in the base frame.");
    private readonly NumberOption orientation = new(verb, "--orientation", "X Y Z W", "The tip's orientation as a quaternion.");
    private readonly NumberOption rollPitchYaw = new(verb, "--rpy", "ROLL PITCH YAW", "The tip's orientation as in URDF: about the fixed x, y and z axes.");
    private readonly NumberOption rotationVector = new(verb, "--rotvec", "X Y Z", "The tip's orientation as an axis times an angle, as on UR's pendant.");
    private readonly NumberOption matrix = new(verb, "--matrix", "M...", "The tip's pose as a 4×4 or 3×4 matrix, row after row.");
    private readonly NumberOption seed = new(verb, "--seed", "Q...", "List the solution nearest to these joint values first. With --input, for lines without a seed.");
    private readonly SolveFlags flags = new(verb, isPath: false);
    private readonly Option<bool> arcs = verb.AddSwitch("--arcs", "List the self-motion as its arcs inside the limits.");
    private readonly Option<bool> explain =
        verb.AddSwitch("--explain", "Show the stages of each solve, and add the reason to each failure in JSON or CSV.");
    private readonly CollisionOptions collisions = new(verb);
    private readonly StreamOptions stream = new(verb, AnswerKind.Solutions);

    public static Command Create()
    {
        var verb = new Command("ik", "Print every joint solution for a pose of the tip.");
        verb.SetAction(new IkVerb(verb).Run);
        return verb;
    }

    private int Run(ParseResult parsed)
    {
        var units = stream.Units(parsed);
        var loaded = robot.Load(parsed, units);
        var chain = loaded.Chain;
        var form = new QueryForm(chain, units, WantsPose: true, flags.Goal(parsed));
        var options = flags.Read(parsed, form);
        var (solver, defaultSeed, query) = (IkSolver.For(chain), seed.Joints(parsed, form), FromFlags(parsed, form));
        if (query is null != stream.HasInput(parsed))
        {
            throw new EaikException("ik needs either a pose, such as --position with --orientation or --rpy, or --input FILE");
        }

        var checker = collisions.Load(parsed, loaded, units, isImplied: options.Rank == IkRank.Clearance);
        var folders = collisions.PackagePaths(parsed);
        QuerySolver NewSolver() => new(solver, options, defaultSeed, units, new(checker, folders, units.Length))
        {
            Trace = parsed.GetValue(explain) ? new() : null,
        };
        stream.Kind = parsed.GetValue(arcs) ? AnswerKind.Arcs : AnswerKind.Solutions;
        if (parsed.GetValue(arcs) && options is not { NearestOnly: false, AllTurns: false, Approximate: false, SelfMotionSamples: 0, Rank: IkRank.Distance })
        {
            throw new EaikException("--arcs lists every solution, so it does not go with --nearest, --all-turns, --approximate, --samples or --rank");
        }

        return query is null
            ? stream.AnswerInput(parsed, form, format => Answerer(NewSolver(), format))
            : AnswerOne(parsed, form, query, NewSolver());
    }

    private Answerer Answerer(QuerySolver solver, IAnswerFormat format) => stream.Kind == AnswerKind.Arcs
        ? (query, place, text) => format.Arcs(text, place, solver.SolveArcs(query), solver.Remarks(query))
        : (query, place, text) => format.Solutions(text, place, solver.Solve(query), solver.Remarks(query));

    private int AnswerOne(ParseResult parsed, QueryForm form, Query query, QuerySolver solver)
    {
        var (text, streams) = (new Utf8Text(), Streams.Of(parsed));
        if (stream.Format(parsed, form.Chain) is { } format)
        {
            format.Header(text);
            Answerer(solver, format)(query, StreamOptions.OnlyQuery, text);
        }
        else if (stream.Kind == AnswerKind.Arcs)
        {
            AnswerTables.Arcs(text, solver.SolveArcs(query), form.Chain, form.Units);
        }
        else
        {
            AnswerTables.Solutions(text, solver.Solve(query), form.Chain, form.Units);
            text = solver.Trace is { } trace ? AnswerTables.Stages(text, trace) : text;
        }

        streams.Warn(query);
        streams.Write(text);
        if (solver.Failure(query) is not { } failure)
        {
            return ExitCode.Success;
        }

        streams.Say(failure);
        return ExitCode.NoSolution;
    }

    /// <summary>Null if no flag gives a part of a pose.</summary>
    private Query? FromFlags(ParseResult parsed, QueryForm form)
    {
        var (query, xyz, xyzw, angles) = (new Query(form), position.List(parsed), orientation.List(parsed), rollPitchYaw.List(parsed));
        if (xyz is not null)
        {
            query.SetPosition(xyz, form.Units.Length, position.Name);
        }

        if (xyzw is not null)
        {
            query.SetQuaternion(xyzw, orientation.Name);
        }

        if (angles is not null)
        {
            query.SetRollPitchYaw(angles, form.Units.Angle, rollPitchYaw.Name);
        }

        if (rotationVector.List(parsed) is { } vector)
        {
            query.SetRotationVector(vector, form.Units.Angle, rotationVector.Name);
        }

        if (matrix.List(parsed) is { } rows)
        {
            query.SetMatrix(rows, form.Units.Length);
        }

        return query.IsEmpty ? null : query;
    }
}
