using System.CommandLine;
using System.CommandLine.Completions;
using Eaik.Description;
using Eaik.Ros.Arguments;

namespace Eaik.Cli;

/// <summary>What the robot options name.</summary>
/// <param name="Path">The description's file.</param>
/// <param name="Robot">The whole tree; null for a YAML chain.</param>
/// <param name="Chain">Cut at the base and the tip, with the locks applied.</param>
internal sealed record LoadedRobot(string Path, Robot? Robot, Chain Chain);

/// <summary>ROBOT [NAME:=VALUE]... [--base LINK] [--tip LINK] [--lock JOINT=VALUE]..., which every verb that takes a robot shares.</summary>
internal sealed class RobotOptions
{
    private readonly Argument<string?> file = new("ROBOT") { Description = "A URDF, xacro or YAML file, or a shipped robot: ur5, irb6640 or panda." };
    private readonly Argument<string[]> xacroArguments = new("NAME:=VALUE") { Description = "Arguments for xacro." };
    private readonly Option<string[]> locks = new("--lock") { HelpName = "JOINT=VALUE", Description = "Hold a joint at a value, in radians or metres. May be repeated." };
    private readonly Option<string> baseLink, tipLink;
    private readonly Command verb;

    /// <summary>Adds the options to a verb.</summary>
    public RobotOptions(Command verb, bool optional = false)
    {
        this.verb = verb;
        file.Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        verb.Arguments.Add(file);
        verb.Arguments.Add(xacroArguments);
        baseLink = verb.AddWord("--base", "LINK", "The link whose frame poses are given in. Default: the root.");
        tipLink = verb.AddWord("--tip", "LINK", "The link to place. Default: the end of the longest arm.");
        verb.Options.Add(locks);
        baseLink.CompletionSources.Add(LinkNames);
        tipLink.CompletionSources.Add(LinkNames);
        locks.CompletionSources.Add(context => Names(context, robot => robot.Variables.Select(joint => $"{joint.Name}=")));
    }

    /// <summary>Null only where the robot is optional.</summary>
    public string? Path(ParseResult parsed) => parsed.GetValue(file) is { } typed ? ShippedRobots.Resolve(NotAnOption(typed)) : null;

    public string? Base(ParseResult parsed) => parsed.GetValue(baseLink);

    public string? Tip(ParseResult parsed) => parsed.GetValue(tipLink);

    public string[] XacroArguments(ParseResult parsed)
    {
        var words = parsed.GetValue(xacroArguments) ?? [];
        foreach (var word in words)
        {
            if (NotAnOption(word).IndexOf(":=", StringComparison.Ordinal) < 1)
            {
                throw new EaikException($"unexpected argument {Wording.Quote(word)}; see 'eaik {verb.Name} --help'");
            }

            if (!XacroProgram.Handles(Path(parsed) ?? ""))
            {
                throw new EaikException($"{Wording.Quote(word)} is an argument for xacro, but the robot's file name does not end in .xacro");
            }
        }

        return words;
    }

    /// <summary>The values as typed.</summary>
    public Dictionary<string, double> Locks(ParseResult parsed) => JointValues.Parse(locks.Name, parsed.GetValue(locks) ?? []);

    /// <summary>Reads the file, cuts the chain and locks its joints, whose values are in these units.</summary>
    /// <exception cref="EaikException">The file, a name or a lock is not valid.</exception>
    public LoadedRobot Load(ParseResult parsed, Units? units = null)
    {
        var path = Path(parsed) ?? throw new EaikException("no robot file was given");
        var arguments = XacroArguments(parsed);
        var robot = YamlChain.Handles(path) ? null : XacroProgram.ReadRobot(path, arguments);
        var chain = robot?.Chain(Base(parsed), Tip(parsed)) ?? YamlChain.Parse(TextFile.Read(path), path);
        if ((Base(parsed) ?? chain.BaseLink) != chain.BaseLink || (Tip(parsed) ?? chain.TipLink) != chain.TipLink)
        {
            throw new EaikException($"{path}: a YAML file is one chain, from '{chain.BaseLink}' to '{chain.TipLink}'; leave out --base and --tip");
        }

        foreach (var (joint, value) in Locks(parsed))
        {
            chain = chain.Lock(joint, (units ?? Units.Si).Of(chain.Joints[chain.IndexOf(joint)]).ToSi(value));
        }

        return new(path, robot, chain);
    }

    /// <summary>The parser hands an option that it does not know to the next argument.</summary>
    private string NotAnOption(string word) => word.StartsWith("--", StringComparison.Ordinal) ? throw new EaikException(CommandExtensions.UnknownOption(verb, word)) : word;

    private IEnumerable<string> LinkNames(CompletionContext context) => Names(context, robot => robot.Links.Select(link => link.Name));

    /// <summary>From plain URDF alone: pressing Tab must not run xacro.</summary>
    private IEnumerable<string> Names(CompletionContext context, Func<Robot, IEnumerable<string>> names)
    {
        try
        {
            return context.ParseResult.GetResult(file) is { Tokens: [var typed] } && ShippedRobots.Resolve(typed.Value) is var path && File.Exists(path) ? names(Robot.FromUrdf(path)) : [];
        }
        catch (EaikException)
        {
            return [];
        }
    }
}
