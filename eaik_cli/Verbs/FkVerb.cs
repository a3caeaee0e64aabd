using System.CommandLine;

namespace Eaik.Cli;

internal sealed class FkVerb(Command verb)
{
    private readonly RobotOptions robot = new(verb);
    private readonly NumberOption q = new(verb, "--q", "Q...", "The joint values from base to tip, locked joints included and mimic joints not.");
    private readonly StreamOptions stream = new(verb, AnswerKind.Pose);

    public static Command Create()
    {
        var verb = new Command("fk", "Print the tip's pose for joint values.");
        verb.SetAction(new FkVerb(verb).Run);
        return verb;
    }

    private static Pose Forward(Chain chain, Query query) =>
        chain.Forward(query.Joints) is { Position.IsFinite: true } pose ? pose : throw new EaikException("the joint values are so large that the pose is not finite");

    private int Run(ParseResult parsed)
    {
        var units = stream.Units(parsed);
        var chain = robot.Load(parsed, units).Chain;
        var form = new QueryForm(chain, units, WantsPose: false);
        var values = q.List(parsed);
        if (values is null != stream.HasInput(parsed))
        {
            throw new EaikException($"fk needs either --q with {chain.Joints.Length} joint values, or --input FILE");
        }

        if (values is null)
        {
            return stream.AnswerInput(parsed, form, format => (query, place, text) => format.Pose(text, place, Forward(chain, query)));
        }

        var (only, answer) = (new Query(form), new Utf8Text());
        only.SetJoints(values, units, q.Name);
        if (stream.Format(parsed, chain) is { } chosen)
        {
            chosen.Header(answer);
            chosen.Pose(answer, StreamOptions.OnlyQuery, Forward(chain, only));
        }
        else
        {
            AnswerTables.Pose(answer, Forward(chain, only), units);
        }

        Streams.Of(parsed).Warn(only);
        Streams.Of(parsed).Write(answer);
        return ExitCode.Success;
    }
}
