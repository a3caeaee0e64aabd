using System.CommandLine;
using System.CommandLine.Completions;
using Eaik.Description;
using Eaik.Ros.Arguments;

namespace Eaik.Cli;

/// <summary>What the robot options name.</summary>
/// <param name="Path">The description's file.</param>
/// <param name="Robot">The whole tree; null for a YAML chain.</param>
/// <param name="Chain">Cut at the base and the tip, with the locks, the tool and the work frame applied.</param>
/// <param name="Srdf">The one that --srdf names, if any.</param>
internal sealed record LoadedRobot(string Path, Robot? Robot, Chain Chain, Srdf? Srdf = null);

/// <summary>The robot's file and the options that cut a chain from it, which every verb that takes a robot shares.</summary>
internal sealed class RobotOptions
{
    private readonly Argument<string?> file =
        new("ROBOT") { Description = "A URDF, xacro, MJCF or YAML file, or a shipped robot: ur5, irb6640 or panda." };
    private readonly Argument<string[]> xacroArguments = new("NAME:=VALUE") { Description = "Arguments for xacro." };
    private readonly Option<string[]> locks = new("--lock") { HelpName = "JOINT=VALUE", Description = "Hold a joint at a value, in radians or metres. May be repeated." };
    private readonly Option<string> baseLink, tipLink;
    private readonly Option<string>? srdfFile, group;
    private readonly FrameOption? tool, workFrame;
    private readonly Command verb;

    /// <summary>
    /// Adds the options to a verb. The robot is optional for the node alone, which has its own options for groups and
    /// frames.
    /// </summary>
    public RobotOptions(Command verb, bool optional = false)
    {
        this.verb = verb;
        file.Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        verb.Arguments.Add(file);
        verb.Arguments.Add(xacroArguments);
        baseLink = verb.AddWord("--base", "LINK", "The link whose frame poses are given in. Default: the root.");
        tipLink = verb.AddWord(
            "--tip", "LINK", "The link to place, or an MJCF body or site. Default: the tool end of the longest arm.");
        verb.Options.Add(locks);
        baseLink.CompletionSources.Add(LinkNames);
        tipLink.CompletionSources.Add(LinkNames);
        locks.CompletionSources.Add(context => Names(context, robot => robot.Variables.Select(joint => $"{joint.Name}=")));
        if (!optional)
        {
            srdfFile = verb.AddWord("--srdf", "FILE", "The robot's SRDF, for its groups and the pairs of links that are not checked for collisions.");
            group = verb.AddWord("--group", "NAME", "The SRDF group whose chain to take.");
            tool = new(verb, "--tool", "A tool centre point in the tip's frame. Poses are then that point's.");
            workFrame = new(verb, "--frame", "A work frame in the base's frame. Poses are then given in it.");
        }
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

    /// <summary>
    /// Reads the file, cuts the chain, and says what is doubtful about them. Locks and frames are in these units.
    /// </summary>
    /// <exception cref="EaikException">A file, a name, a lock or a frame is not valid.</exception>
    public LoadedRobot Load(ParseResult parsed, Units? units = null)
    {
        var path = Path(parsed) ?? throw new EaikException("no robot file was given");
        var arguments = XacroArguments(parsed);
        var loaded = YamlChain.Handles(path)
            ? LoadTable(parsed, path)
            : LoadTree(parsed, path, XacroProgram.ReadRobot(path, arguments));
        var chain = Adjusted(loaded.Chain, parsed, units ?? Units.Si);
        foreach (var warning in chain.Warnings.Concat(loaded.Srdf?.Warnings ?? []))
        {
            Streams.Of(parsed).Warn(warning);
        }

        return loaded with { Chain = chain };
    }

    private static string? Word(ParseResult parsed, Option<string>? option) =>
        option is null ? null : parsed.GetValue(option);

    private static SrdfGroup FindGroup(Srdf? srdf, string name) =>
        srdf?.ChainGroup(name) ?? throw new EaikException("--group needs --srdf FILE");

    private LoadedRobot LoadTree(ParseResult parsed, string path, Robot robot)
    {
        var srdf = Word(parsed, srdfFile) is { } srdfPath ? Srdf.FromFile(srdfPath, robot) : null;
        var chosen = Word(parsed, group) is { } name ? FindGroup(srdf, name) : null;
        return new(path, robot, robot.Chain(Base(parsed) ?? chosen?.BaseLink, Tip(parsed) ?? chosen?.TipLink), srdf);
    }

    private LoadedRobot LoadTable(ParseResult parsed, string path)
    {
        var chain = YamlChain.Parse(TextFile.Read(path), path);
        var isCut = (Base(parsed) ?? chain.BaseLink) != chain.BaseLink || (Tip(parsed) ?? chain.TipLink) != chain.TipLink;
        var needless = isCut ? "--base and --tip" : "--srdf and --group";
        return isCut || (Word(parsed, srdfFile) ?? Word(parsed, group)) is not null
            ? throw new EaikException(
                $"{path}: a YAML file is one chain, from '{chain.BaseLink}' to '{chain.TipLink}'; leave out {needless}")
            : new(path, null, chain);
    }

    private Chain Adjusted(Chain chain, ParseResult parsed, Units units)
    {
        foreach (var (name, value) in Locks(parsed))
        {
            var joint = chain.Joints[chain.IndexOf(name)];
            chain = chain.Lock(name, units.Of(joint).ToSi(value));
            if (units.Of(joint).Doubt(value, joint) is { } doubt)
            {
                chain =
                    chain.WithWarnings([.. chain.Warnings, FormattableString.Invariant($"--lock {name}={value} {doubt}")]);
            }
        }

        chain = tool?.Read(parsed, units) is { } point ? chain.WithTool(point) : chain;
        return workFrame?.Read(parsed, units) is { } frame ? chain.InFrame(frame) : chain;
    }

    /// <summary>The parser hands an option that it does not know to the next argument.</summary>
    private string NotAnOption(string word) => word.StartsWith("--", StringComparison.Ordinal) ? throw new EaikException(CommandExtensions.UnknownOption(verb, word)) : word;

    private IEnumerable<string> LinkNames(CompletionContext context) => Names(context, robot => robot.Links.Select(link => link.Name));

    /// <summary>From plain URDF or MJCF alone: pressing Tab must not run xacro.</summary>
    private IEnumerable<string> Names(CompletionContext context, Func<Robot, IEnumerable<string>> names)
    {
        try
        {
            return context.ParseResult.GetResult(file) is { Tokens: [var typed] }
                && ShippedRobots.Resolve(typed.Value) is var path && File.Exists(path)
                ? names(Robot.FromFile(path))
                : [];
        }
        catch (EaikException)
        {
            return [];
        }
    }
}
