using System.CommandLine;

namespace Eaik.Cli;

internal sealed class CheckVerb(Command verb)
{
    private readonly RobotOptions robot = new(verb);
    private readonly NumberOption q =
        new(verb, "--q", "Q...", "The joint values from base to tip, locked joints included and mimic joints not.");
    private readonly CollisionOptions collisions = new(verb, isOptional: false);
    private readonly StreamOptions stream = new(verb, AnswerKind.Verdict);

    public static Command Create()
    {
        var verb = new Command("check", "Tell whether joint values make the robot collide with itself or with a scene.");
        verb.SetAction(new CheckVerb(verb).Run);
        return verb;
    }

    private static CollisionPair? Verdict(CollisionChecker checker, Query query) =>
        checker.Collides(query.Joints, out var bodies) ? bodies : null;

    private static Answerer Answerer(LineObstacles obstacles, IAnswerFormat format) =>
        (query, place, text) => format.Verdict(text, place, Verdict(obstacles.For(query)!, query));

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
            format.Verdict(text, StreamOptions.OnlyQuery, Verdict(checker, query));
        }
        else
        {
            text.Add(
                all.Count == 0
                    ? "free\n"
                    : string.Concat(all.Select(pair => $"collision: '{pair.First}' and '{pair.Second}'\n")));
        }

        Streams.Of(parsed).Warn(query);
        Streams.Of(parsed).Write(text);
        return all.Count == 0 ? ExitCode.Success : ExitCode.NoSolution;
    }
}
