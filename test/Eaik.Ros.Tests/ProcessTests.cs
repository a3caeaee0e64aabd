using System.Diagnostics;
using System.Globalization;

namespace Eaik.Ros.Tests;

/// <summary>The programs as users run them, with DDS over loopback between the processes.</summary>
public sealed class ProcessTests
{
    private const int Kill = 9;
    private const int Suspend = 19;

    private static readonly Chain Ur5 = Robot.FromUrdf(Repository.Config("ur5.urdf")).Chain();

    private static (int Code, string Output, string Errors) Eaik(Dictionary<string, string> environment, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "eaik.dll"), .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true };
        environment.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, errors.Result);
    }

    private static void AssertSolves(Peer client, Chain chain, int count, string service = "/compute_ik")
    {
        var random = new Random(7);
        for (var i = 0; i < count; i++)
        {
            double[] joints = [.. chain.Joints.Select(joint => joint.LockedAt ?? double.Lerp(joint.Lower, joint.Upper, random.NextDouble()))];
            Assert.Equal(joints, Expect.Reaches(chain, chain.Forward(joints), client.Ik(IkRequests.For(chain, chain.Forward(joints), joints), service)), (a, b) => Math.Abs(a - b) < 1e-6);
        }
    }

    [Theory]
    [InlineData("ur5", NodeProcess.Interrupt)]
    [InlineData("irb6640", NodeProcess.Terminate)]
    [InlineData("panda", NodeProcess.Terminate, "--lock", "panda_joint7=0.785")]
    public void Serve_answers_over_dds_and_ends_cleanly_on_a_signal(string robot, int signal, params string[] flags)
    {
        var chain = Robot.FromUrdf(Repository.Config(robot + ".urdf")).Chain();
        using var client = new Peer(new TestNetwork(TransportKind.Cyclone));
        using var node = new NodeProcess(client.Network.Environment, "eaik", ["serve", Repository.Config(robot + ".urdf"), .. flags, "--transport", "cyclone"]);
        AssertSolves(client, flags.Length > 0 ? chain.Lock("panda_joint7", 0.785) : chain, 200);
        Expect.Failure(-31, "out of reach", client.Ik(IkRequests.For(chain, new(new(9, 0, 0), Quat.Identity), [])));
        Assert.Equal(0, node.Stop(signal));
        Assert.Contains("transport: embedded Cyclone DDS", node.Log.First(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_node_takes_launch_arguments_and_call_prints_its_reply()
    {
        using var client = new Peer(new TestNetwork(TransportKind.Cyclone));
        using var node = new NodeProcess(client.Network.Environment, "eaik_node", [
            "--transport", "cyclone", "--ros-args", "-r", "__ns:=/ur", "--ros-args", "-p", $"urdf_file:={Repository.Config("ur5.urdf")}"]);
        AssertSolves(client, Ur5, 1, "/ur/compute_ik");

        // Larger than a datagram, so it arrives in fragments.
        var large = IkRequests.For(Ur5, Ur5.Forward(Workcell.Bent), Workcell.Bent);
        large.IkRequest.GroupName = new string('x', 300_000);
        Expect.Joints(Workcell.Bent, Ur5, client.Ik(large, "/ur/compute_ik"));

        string[] call = ["call", "--transport", "cyclone", "--service", "/ur/compute_ik", "--wait", "60", "--orientation", "1", "0", "0", "0"];
        var (code, output, _) = Eaik(client.Network.Environment, [.. call, "--position", "0.4", "-0.2", "0.3", "--seed", "elbow_joint=-1.5"]);
        var lines = output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal((0, "code 1 SUCCESS"), (code, lines[0]));
        Expect.Same(new(new(0.4, -0.2, 0.3), new(1, 0, 0, 0)), Ur5.Forward([.. lines[1..].Select(line => double.Parse(line.Split(' ')[^1], CultureInfo.InvariantCulture))]));
        Assert.Equal(1, Eaik(client.Network.Environment, [.. call, "--position", "9", "0", "0"]).Code);
    }

    [Theory]
    [InlineData("eaik", "serve")]
    [InlineData("eaik_node")]
    public void Flags_set_the_group_the_tool_the_work_frame_and_the_scene(string program, params string[] verb)
    {
        var folder = Directory.CreateTempSubdirectory();
        string Write(string name, string text)
        {
            File.WriteAllText(Path.Combine(folder.FullName, name), text);
            return Path.Combine(folder.FullName, name);
        }

        using var client = new Peer(new TestNetwork(TransportKind.Cyclone));
        using var node = new NodeProcess(client.Network.Environment, program, [
            .. verb, Write("cell.urdf", SolidCell.Urdf), "--srdf", Write("cell.srdf", Workcell.Srdf()), "--group", "left", "--transport", "cyclone",
            "--tool", "0", "0", "-0.1", "0", "0", "0", "--frame", "-1", "0", "0", "0", "0", "0", "--package-path", "/a", "--package-path", "/b",
            "--scene", Write("cell.scene", "cell\n* room\n0 0 0\n0 0 0 1\n1\nsphere\n9\n0 0 0\n0 0 0 1\n0 0 0 0\n0\n.\n")]);
        var goal = new Pose(new(1, 0, 0), Quat.Identity) * Workcell.Left.Forward(Workcell.Bent) * new Pose(
            new(0, 0, -0.1), Quat.Identity);
        var reply = client.Ik(
            Workcell.Request(request => (request.GroupName, request.PoseStamped.Pose) = ("", goal.ToMessage())));
        folder.Delete(recursive: true);

        Expect.Joints(Workcell.Bent, Workcell.Left, reply);
        Expect.Failure(
            -31, "touches 'room'", client.Ik(SolidCell.Avoiding(request => request.PoseStamped.Pose = goal.ToMessage())));
        Assert.Equal("/a:/b", client.Get("package_path").StringValue);
        Assert.Contains("no group 'legs'", client.Set("default_group", "legs").Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_peer_that_freezes_and_dies_holds_up_nobody()
    {
        using var node = new TestNode(TestNode.With($"urdf_file:={Repository.Config("ur5.urdf")}"), TransportKind.Cyclone);

        // This one reads every solution, and a reliable writer could wait for it.
        using var reader = new NodeProcess(node.Network.Environment, "eaik_node", [
            Repository.Config("ur5.urdf"), "--transport", "cyclone", "--ros-args", "-r", "__ns:=/other", "-r", "joint_states:=/eaik/joint_states"]);
        AssertSolves(node, Ur5, 1, "/other/compute_ik");
        Assert.Equal(0, NodeProcess.Signal(reader.Process.Id, Suspend));
        AssertSolves(node, Ur5, 3000);
        reader.Stop(Kill);
        AssertSolves(node, Ur5, 10);
    }

    [Fact]
    public void The_demo_solves_three_robots_makes_a_small_move_and_avoids_an_obstacle()
    {
        var (code, output, errors) = Eaik([], "demo");
        Assert.Equal((0, ""), (code, errors));
        Assert.Contains("3 of 3 robots solved", output, StringComparison.Ordinal);
        Assert.InRange(double.Parse(output.Split("distance")[1].Split(" rad")[0], CultureInfo.InvariantCulture), 0.1, 1.2);
        Assert.Matches(@"before +at the ready pose, panda_link\d touches lamp\n(.*\n){3} +after +nothing collides", output);
    }

    [Theory]
    [InlineData("no such file", "serve", "absent.urdf")]
    [InlineData("outside its limits", "serve", "panda", "--lock", "panda_joint7=4")]
    [InlineData("nothing serves it", "call", "--position", "0", "0", "1", "--wait", "0.1")]
    [InlineData("not a finite number", "call", "--position", "0", "NaN", "1")]
    public void Bad_input_is_one_line_and_a_failing_exit_code(string cause, params string[] arguments)
    {
        var (code, output, errors) = Eaik(new PrivateNetwork().Environment, [.. arguments, "--transport", "cyclone"]);
        Assert.Equal((2, ""), (code, output));
        Assert.Contains(cause, Assert.Single(errors.Split('\n', StringSplitOptions.RemoveEmptyEntries)), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void The_embedded_transport_and_rmw_cyclonedds_call_each_other()
    {
        var network = new TestNetwork();
        Skip.IfNot(
            network.Kind == TransportKind.Rcl && Environment.GetEnvironmentVariable("RMW_IMPLEMENTATION") == "rmw_cyclonedds_cpp",
            "needs a sourced ROS 2 with RMW_IMPLEMENTATION=rmw_cyclonedds_cpp");
        using var rclNode = TestNode.Shipped("ur5");
        using var embedded = new NodeProcess(network.Environment, "eaik_node", [
            Repository.Config("ur5.urdf"), "--transport", "cyclone", "--ros-args", "-r", "__ns:=/embedded"]);
        var solutions = rclNode.Listen<JointState>("/embedded/eaik/joint_states", RosTypes.JointState);
        AssertSolves(rclNode, Ur5, 200, "/embedded/compute_ik");
        Peer.Eventually(() => !solutions.IsEmpty);
        Assert.Equal(0, Eaik(network.Environment, "call", "--transport", "cyclone", "--wait", "60", "--position", "0.4", "-0.2", "0.3").Code);
    }

    [SkippableFact]
    public void With_a_sourced_ros_the_node_chooses_rcl()
    {
        var network = new TestNetwork();
        Skip.If(network.Kind != TransportKind.Rcl, "no ROS 2 is sourced, so every test ran over the embedded transport");
        using var client = new Peer(network);
        using var node = new NodeProcess(network.Environment, "eaik_node", [Repository.Config("ur5.urdf")]);
        AssertSolves(client, Ur5, 200);
        Assert.Equal(0, node.Stop());
        Assert.Contains(node.Log, line => line.Contains("transport: rcl with", StringComparison.Ordinal));
    }
}
