using System.CommandLine;
using Eaik.Collision;

namespace Eaik.Cli;

internal sealed class CheckVerb(Command verb)
{
    private readonly RobotOptions robot = new(verb);
    private readonly NumberOption q =
        new(verb, "--q", "Q...", "The joint values from base to tip, locked joints included and mimic joints not.");
    private readonly Option<bool> distance =
        verb.AddSwitch("--distance", "Add the least distance, its two bodies and their nearest points.");
    private readonly Option<bool> obstaclesOnly =
        verb.AddSwitch("--obstacle-distance", "The same for obstacles alone, however near the links are to each other.");
    private readonly CollisionOptions collisions = new(verb, isOptional: false);
    private readonly StreamOptions stream = new(verb, AnswerKind.Verdict);
    private PairFilter measured;

    public static Command Create()
    {
        var verb = new Command("check", "Tell whether joint values make the robot collide with itself or with a scene.");
        verb.SetAction(new CheckVerb(verb).Run);
        return verb;
    }

    private void Answer(CollisionChecker checker, Query query, IAnswerFormat format, Place place, Utf8Text text)
    {
        CollisionPair? bodies = checker.Collides(query.Joints, out var pair) ? pair : null;
        if (stream.Kind == AnswerKind.Distance)
        {
            format.Distance(text, place, bodies, checker.Distance(query.Joints, measured, out var nearest), nearest);
        }
        else
        {
            format.Verdict(text, place, bodies);
        }
    }

    private Answerer Answerer(LineObstacles obstacles, IAnswerFormat format) =>
        (query, place, text) => Answer(obstacles.For(query)!, query, format, place, text);

    private int Run(ParseResult parsed)
    {
        var units = stream.Units(parsed);
        var loaded = robot.Load(parsed, units);
        var form = new QueryForm(loaded.Chain, units, WantsPose: false);
        var values = q.List(parsed);
        if (values is null != stream.HasInput(parsed))
        {
            throw new EaikException(
                $"check needs either --q with {loaded.Chain.Joints.Length} joint values, or --input FILE");
        }

        var (checker, folders) = (collisions.Load(parsed, loaded, units)!, collisions.PackagePaths(parsed));
        measured = parsed.GetValue(obstaclesOnly) ? PairFilter.ObstaclesOnly : PairFilter.None;
        stream.Kind = parsed.GetValue(distance) || parsed.GetValue(obstaclesOnly) ? AnswerKind.Distance : AnswerKind.Verdict;
        return values is null
            ? stream.AnswerInput(parsed, form, format => Answerer(new(checker, folders, units.Length), format))
            : AnswerOne(parsed, form, values, checker);
    }

    private int AnswerOne(ParseResult parsed, QueryForm form, double[] values, CollisionChecker checker)
    {
        var (query, text) = (new Query(form), new Utf8Text());
        query.SetJoints(values, form.Units, q.Name);
        var all = checker.AllCollisions(query.Joints);
        if (stream.Format(parsed, form.Chain) is { } format)
        {
            format.Header(text);
            Answer(checker, query, format, StreamOptions.OnlyQuery, text);
        }
        else
        {
            text.Add(
                all.Count == 0
                    ? "free\n"
                    : string.Concat(all.Select(pair => $"collision: '{pair.First}' and '{pair.Second}'\n")));
            if (stream.Kind == AnswerKind.Distance)
            {
                var least = checker.Distance(query.Joints, measured, out var nearest);
                AnswerTables.Distance(text, least, nearest, form.Units.Length);
            }
        }

        Streams.Of(parsed).Warn(query);
        Streams.Of(parsed).Write(text);
        return all.Count == 0 ? ExitCode.Success : ExitCode.NoSolution;
    }
}
