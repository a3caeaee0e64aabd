using System.CommandLine;
using Eaik.Ros.Arguments;
using Eaik.Ros.Parameters;
using Eaik.Ros.Reporting;

namespace Eaik.Ros;

/// <summary><c>eaik_node</c>, the program that <c>ros2 run</c> and launch files start.</summary>
internal static class Program
{
    private const int BadInput = 2;

    private static int Main(string[] args)
    {
        var urdf = new Argument<string?>("ROBOT") { Description = "A URDF or xacro file. Default: robot_description.", Arity = ArgumentArity.ZeroOrOne };
        var baseLink = new Option<string>("--base") { HelpName = "LINK", Description = "The parameter base_link." };
        var tipLink = new Option<string>("--tip") { HelpName = "LINK", Description = "The parameter tip_link." };
        var locks = new Option<string[]>("--lock") { HelpName = "JOINT=VALUE", Description = "The parameter locked_joints.JOINT. May be repeated." };
        var command = new RootCommand("Serves analytical inverse kinematics to ROS 2.") { urdf, baseLink, tipLink, locks };
        var node = new NodeCommand(command);
        command.SetAction(parsed => node.Run(
            parsed,
            new(NodeParameters.UrdfFile.Name, parsed.GetValue(urdf)),
            parsed.GetValue(baseLink),
            parsed.GetValue(tipLink),
            JointValues.Parse(locks.Name, parsed.GetValue(locks) ?? [])));
        try
        {
            var parsed = command.Parse(args, new() { ResponseFileTokenReplacer = null });
            return parsed.Action is System.CommandLine.Invocation.ParseErrorAction
                ? throw new EaikException(parsed.Errors[0].Message)
                : parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (EaikException error)
        {
            Console.Error.WriteLine($"eaik_node: {NodeLog.OneLine(error.Message)}");
            return BadInput;
        }
    }
}
