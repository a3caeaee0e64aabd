using System.CommandLine;
using System.Globalization;
using System.Runtime.InteropServices;
using Eaik.Ros.Arguments;
using Eaik.Ros.Parameters;
using Eaik.Ros.Transport;

namespace Eaik.Ros;

/// <summary>The flags that <c>eaik_node</c> and <c>eaik serve</c> share, and the run of a node from its start to a signal.</summary>
internal sealed class NodeCommand
{
    private readonly Option<string> srdf = new("--srdf") { HelpName = "FILE", Description = "An SRDF, whose groups become the chains." };
    private readonly Option<string> group =
        new("--group") { HelpName = "NAME", Description = "The SRDF's group for requests that name none." };
    private readonly Option<string[]> tool = PlacementOption(
        "--tool", "The tool centre point in the tip's frame, for requests that name no link.");
    private readonly Option<string[]> frame = PlacementOption(
        "--frame", "A work frame in the model frame, for goals that name no frame.");
    private readonly Option<string> scene =
        new("--scene") { HelpName = "FILE", Description = "The obstacles to start with." };
    private readonly Option<string[]> packagePath = new("--package-path")
    {
        HelpName = "FOLDER",
        Description = "Where to look for the robot's meshes. May be repeated.",
    };

    private readonly Option<TransportKind> transport = TransportOption();
    private readonly Option<string[]> rosArguments = new("--ros-args")
    {
        HelpName = "ARGUMENTS",
        Description = "ROS 2's arguments, last: -p NAME:=VALUE, --params-file FILE, -r FROM:=TO, --log-level LEVEL, --enclave NAME.",
        Arity = ArgumentArity.ZeroOrMore,
        AllowMultipleArgumentsPerToken = true,
    };

    /// <summary>Adds the flags to a command.</summary>
    public NodeCommand(Command command)
    {
        Array.ForEach<Option>([srdf, group, tool, frame, scene, packagePath, transport, rosArguments], command.Options.Add);
    }

    public static Option<TransportKind> TransportOption() => new("--transport")
    {
        HelpName = "auto|rcl|cyclone",
        Description = "rcl serves every middleware; cyclone needs no ROS. Default: rcl when a ROS 2 is sourced.",
    };

    /// <summary>Serves until SIGINT or SIGTERM.</summary>
    /// <param name="robot">The parameter that holds the robot. With no text, the node waits for one.</param>
    /// <exception cref="EaikException">The node cannot start.</exception>
    public void Run(ParseResult parsed, ParameterOverride robot, string? baseLink, string? tipLink, IReadOnlyDictionary<string, double> locks)
    {
        ParameterOverride[] flags =
        [
            robot,
            new(NodeParameters.SrdfFile.Name, parsed.GetValue(srdf)),
            new(NodeParameters.DefaultGroup.Name, parsed.GetValue(group)),
            new(NodeParameters.Tool.Name, Joined(parsed.GetValue(tool), ' ')),
            new(NodeParameters.WorkFrame.Name, Joined(parsed.GetValue(frame), ' ')),
            new(NodeParameters.SceneFile.Name, parsed.GetValue(scene)),
            new(NodeParameters.PackagePath.Name, Joined(parsed.GetValue(packagePath), ':')),
            new(NodeParameters.BaseLink.Name, baseLink),
            new(NodeParameters.TipLink.Name, tipLink),
            .. locks.Select(held => new ParameterOverride(NodeParameters.LockedJoints.Name + held.Key, held.Value.ToString(CultureInfo.InvariantCulture))),
        ];
        var stopped = new TaskCompletionSource();
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stopped.TrySetResult();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var node = EaikNode.Start(
            new RosArguments(parsed.GetValue(rosArguments) ?? []),
            flags.Where(flag => flag.Text is not null),
            identity => Transports.Open(parsed.GetValue(transport), identity),
            Console.Error);
        stopped.Task.Wait();
    }

    private static Option<string[]> PlacementOption(string name, string description) => new(name)
    {
        HelpName = "X Y Z ROLL PITCH YAW",
        Description = description,
        Arity = new ArgumentArity(6, 6),
        AllowMultipleArgumentsPerToken = true,
    };

    private static string? Joined(string[]? words, char separator) =>
        words is [_, ..] ? string.Join(separator, words) : null;
}
