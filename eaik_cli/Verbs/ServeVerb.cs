using System.CommandLine;
using Eaik.Description;
using Eaik.Ros;
using Eaik.Ros.Arguments;
using Eaik.Ros.Parameters;

namespace Eaik.Cli;

internal static class ServeVerb
{
    public static Command Create()
    {
        var verb = new Command("serve", "Run the ROS 2 node. Without ROBOT it waits for robot_description.");
        var robot = new RobotOptions(verb, optional: true);
        var node = new NodeCommand(verb);
        verb.SetAction(parsed => node.Run(parsed, Description(robot.Path(parsed), robot.XacroArguments(parsed)), robot.Base(parsed), robot.Tip(parsed), robot.Locks(parsed)));
        return verb;
    }

    private static ParameterOverride Description(string? path, string[] xacroArguments) =>
        path is not null && YamlChain.Handles(path) ? throw new EaikException($"{path}: the node needs a URDF, whose links name the frames; a YAML chain has none")
        : path is null || xacroArguments.Length == 0 ? new(NodeParameters.UrdfFile.Name, path)
        : new(NodeParameters.Urdf.Name, XacroProgram.ReadDescription(path, xacroArguments));
}
