using System.CommandLine;
using System.Diagnostics;
using Eaik.Ros.Client;
using Eaik.Ros.Messages;
using Eaik.Ros.Transport;

namespace Eaik.Cli;

internal static class DemoVerb
{
    private const int TimedCalls = 200;
    private const double Exact = 1e-9;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private static readonly Example[] Examples =
    [
        new("UR5", "ur5", new(new(0.4, 0.2, 0.3), new(1, 0, 0, 0)), [0, -1.5, 1.5, -1.5, -1.5, 0]),
        new("ABB IRB 6640", "irb6640", new(new(1.8, 0.5, 1.2), new(1, 0, 0, 0)), [0, 0, 0, 0, 1, 0]),
        new("Franka Panda, joint 7 locked", "panda", new(new(0.45, 0.1, 0.4), new(0.924, -0.383, 0, 0)), [0, -0.6, 0, -2.4, 0, 1.9, 0.785], "--lock", "panda_joint7=0.785"),
    ];

    public static Command Create()
    {
        var verb = new Command("demo", "Start the node on loopback, call /compute_ik over DDS for three robots, and stop. Needs no ROS.");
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
        Console.WriteLine($"\n{solved} of {Examples.Length} robots solved; the nodes have stopped. For your own arm: eaik serve ROBOT.urdf");
        return solved == Examples.Length ? ExitCode.Success : ExitCode.NoSolution;
    }

    private static bool Show(Example example)
    {
        string[] arguments = ["serve", ShippedRobots.PathOf(example.Robot), .. example.Flags, "--transport", "cyclone"];
        Console.WriteLine($"\n{example.Title}: eaik {string.Join(' ', ["serve", example.Robot, .. example.Flags])}");
        var network = new PrivateNetwork();
        using var node = new NodeProcess(network.Environment, "eaik", arguments);
        using var transport = network.Join(new NodeIdentity("eaik_demo"));
        var client = transport.Connect("/compute_ik", RosTypes.GetPositionIk);
        transport.Start();
        node.WaitFor(client, Patience);

        var chain = Robot.FromUrdf(arguments[1]).Chain();
        var request = IkRequests.For(chain, example.Goal, example.Seed);
        var reply = client.Call<GetPositionIkResponse>(request, Patience);
        Console.WriteLine($"  goal        {chain.TipLink} at {example.Goal.Position} m, quaternion {example.Goal.Orientation}");
        if (reply.ErrorCode.Val != MoveItErrorCodes.Success)
        {
            Console.WriteLine($"  failed      code {reply.ErrorCode.Val}: {reply.ErrorCode.Message}");
            return false;
        }

        var joints = reply.Solution.JointState.JointsOf(chain);
        var (position, rotation) = chain.Forward(joints).ErrorTo(example.Goal);
        Console.WriteLine($"  joints      {string.Join("  ", joints.Select(value => $"{value:F4}"))} rad");
        Console.WriteLine($"  error       {position:0.0e+0} m, {rotation:0.0e+0} rad, by forward kinematics");
        Console.WriteLine($"  round trip  {MedianRoundTrip(client, request).TotalMicroseconds:F0} µs, the median of {TimedCalls} calls");
        return position <= Exact && rotation <= Exact;
    }

    private static TimeSpan MedianRoundTrip(ServiceClient client, GetPositionIkRequest request) => Enumerable.Range(0, TimedCalls)
        .Select(_ =>
        {
            var started = Stopwatch.GetTimestamp();
            client.Call<GetPositionIkResponse>(request, Patience);
            return Stopwatch.GetElapsedTime(started);
        })
        .Order().ElementAt(TimedCalls / 2);

    private sealed record Example(string Title, string Robot, Pose Goal, double[] Seed, params string[] Flags);
}
