using System.CommandLine;
using System.Globalization;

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
    private readonly Option<string> baseLink = new("--base") { HelpName = "LINK", Description = "The link whose frame poses are given in. Default: the root." };
    private readonly Option<string> tipLink = new("--tip") { HelpName = "LINK", Description = "The link to place. Default: the end of the longest arm." };
    private readonly Option<string[]> locks = new("--lock") { HelpName = "JOINT=VALUE", Description = "Hold a joint at a value, in radians or metres. May be repeated." };

    /// <summary>Adds the options to a verb.</summary>
    public RobotOptions(Command verb, bool optional = false)
    {
        file.Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        verb.Arguments.Add(file);
        verb.Arguments.Add(xacroArguments);
        verb.Options.Add(baseLink);
        verb.Options.Add(tipLink);
        verb.Options.Add(locks);
    }

    /// <summary>Null only where the robot is optional.</summary>
    public string? Path(ParseResult parsed) => parsed.GetValue(file) is { } typed ? ShippedRobots.Resolve(typed) : null;

    public string? Base(ParseResult parsed) => parsed.GetValue(baseLink);

    public string? Tip(ParseResult parsed) => parsed.GetValue(tipLink);

    public string[] XacroArguments(ParseResult parsed) => parsed.GetValue(xacroArguments) ?? [];

    public Dictionary<string, double> Locks(ParseResult parsed)
    {
        Dictionary<string, double> held = [];
        foreach (var text in parsed.GetValue(locks) ?? [])
        {
            var equals = text.LastIndexOf('=');
            if (equals <= 0 || !double.TryParse(text.AsSpan(equals + 1), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || !double.IsFinite(value))
            {
                throw new EaikException($"--lock {Wording.Quote(text)} is not JOINT=VALUE with a finite number, such as joint_7=0.785");
            }

            if (!held.TryAdd(text[..equals], value))
            {
                throw new EaikException($"--lock names {Wording.Quote(text[..equals])} twice");
            }
        }

        return held;
    }

    /// <exception cref="EaikException">The file, a name or a lock is not valid.</exception>
    public LoadedRobot Load(ParseResult parsed)
    {
        var path = Path(parsed) ?? throw new EaikException("no robot file was given");
        var robot = XacroProgram.ReadRobot(path, XacroArguments(parsed));
        var chain = robot.Chain(Base(parsed), Tip(parsed));
        foreach (var (joint, value) in Locks(parsed))
        {
            chain = chain.Lock(joint, value);
        }

        return new(path, robot, chain);
    }
}
