using System.CommandLine;
using Eaik.Ros.Client;
using Eaik.Ros.Messages;
using Eaik.Ros.Transport;

namespace Eaik.Cli;

internal static class DemoVerb
{
    private const int TimedCalls = 200;
    private const double Exact = 1e-9;
    private const double ToolTurn = 1.2;

    private static readonly double[] PandaReady = [0, -Math.PI / 4, 0, -3 * Math.PI / 4, 0, Math.PI / 2, Math.PI / 4];

    private static readonly Example[] Examples =
    [
        new("UR5", "ur5", new(new(0.4, 0.2, 0.3), new(1, 0, 0, 0)), [0, -1.5, 1.5, -1.5, -1.5, 0]),
        new("ABB IRB 6640", "irb6640", new(new(1.8, 0.5, 1.2), new(1, 0, 0, 0)), [0, 0, 0, 0, 1, 0]),
        new("Franka Panda, joint 7 locked", "panda", new(new(0.45, 0.1, 0.4), new(0.924, -0.383, 0, 0)), [0, -0.6, 0, -2.4, 0, 1.9, 0.785], "--lock", "panda_joint7=0.785"),
    ];

    public static Command Create()
    {
        var verb = new Command(
            "demo",
            "Start the node on loopback, call /compute_ik over DDS for three robots and around an obstacle, and stop. Needs no ROS.");
        verb.SetAction(_ =>
        {
            CycloneInstaller.InstallIfMissing();
            try
            {
                return Run();
            }
            catch (Exception error) when (error is TransportException or TimeoutException)
            {
                throw new EaikException($"the demo failed: {error.Message}", error);
            }
        });
        return verb;
    }

    private static int Run()
    {
        Console.WriteLine("Each robot gets a node on a private loopback network, and MoveIt's /compute_ik is called over DDS.");
        var solved = Examples.Count(Show);
        var isRedundantArmShown = ShowRedundantArm();
        Console.WriteLine($"\n{solved} of {Examples.Length} robots solved; the nodes have stopped. For your own arm: eaik serve ROBOT.urdf");
        return solved == Examples.Length && isRedundantArmShown ? ExitCode.Success : ExitCode.NoSolution;
    }

    private static bool Show(Example example)
    {
        using var node = Start(example.Title, example.Robot, example.Flags);
        Line("goal", $"{node.Chain.TipLink} at {example.Goal.Position} m, quaternion {example.Goal.Orientation}");
        if (Answer(node, example.Goal, example.Seed) is null)
        {
            return false;
        }

        var roundTrip = node.MedianRoundTrip(example.Goal, example.Seed, TimedCalls);
        Line("round trip", $"{roundTrip.TotalMicroseconds:F0} µs, the median of {TimedCalls} calls");
        return true;
    }

    private static bool ShowRedundantArm()
    {
        using var node = Start("Franka Panda, all seven joints", "panda", []);
        var goal = node.Chain.Forward(PandaReady) * new Pose(default, Quat.FromRollPitchYaw(0, 0, ToolTurn));
        Line("goal", $"the ready pose, with the tool turned {ToolTurn} rad about its own axis");
        if (Answer(node, goal, PandaReady) is not { } nearest)
        {
            return false;
        }

        var move = nearest.Zip(PandaReady, (to, from) => to - from).ToList();
        Line("move", $"{Values(move)} rad");
        Line(
            "distance",
            $"{Math.Sqrt(move.Sum(step => step * step)):F2} rad in joint space; joint 7 alone would take {ToolTurn:F2}");
        return ShowObstacle(node);
    }

    private static bool ShowObstacle(DemoNode node)
    {
        Console.WriteLine("\nThe same node, with a lamp added to its scene beside the elbow");
        var isAdded = node.Add(SceneRequests.Solid("lamp", new Vec3(-0.2, 0.1, 0.62), SolidPrimitive.Sphere, 0.06));
        Line("before", $"at the ready pose, {Verdict(node.Check(PandaReady))}");
        Line("goal", "the tool where it is, with avoid_collisions");
        if (!isAdded || Answer(node, node.Chain.Forward(PandaReady), PandaReady, avoidCollisions: true) is not { } free)
        {
            return false;
        }

        var check = node.Check(free);
        Line("after", Verdict(check));
        return check.Valid;
    }

    private static DemoNode Start(string title, string robot, string[] flags)
    {
        Console.WriteLine($"\n{title}: eaik {string.Join(' ', ["serve", robot, .. flags])}");
        return new DemoNode(robot, flags);
    }

    /// <returns>Null unless the node gave joints that reach the goal exactly.</returns>
    private static double[]? Answer(DemoNode node, Pose goal, double[] seed, bool avoidCollisions = false)
    {
        var reply = node.Solve(goal, seed, avoidCollisions);
        if (reply.ErrorCode.Val != MoveItErrorCodes.Success)
        {
            Line("failed", $"code {reply.ErrorCode.Val}: {reply.ErrorCode.Message}");
            return null;
        }

        var joints = reply.Solution.JointState.JointsOf(node.Chain);
        var (position, rotation) = node.Chain.Forward(joints).ErrorTo(goal);
        Line("joints", $"{Values(joints)} rad");
        Line("error", $"{position:0.0e+0} m, {rotation:0.0e+0} rad, by forward kinematics");
        return position <= Exact && rotation <= Exact ? joints : null;
    }

    private static string Verdict(GetStateValidityResponse check) => check.Valid ? "nothing collides"
        : check.Contacts is [var contact, ..] ? $"{contact.ContactBody1} touches {contact.ContactBody2}"
        : "collisions could not be checked";

    // Adding zero turns a rounded -0 into 0.
    private static string Values(IEnumerable<double> values) =>
        string.Join("  ", values.Select(value => $"{Math.Round(value, 4) + 0:F4}"));

    private static void Line(string label, string text) => Console.WriteLine($"  {label,-10}  {text}");

    private sealed record Example(string Title, string Robot, Pose Goal, double[] Seed, params string[] Flags);
}
