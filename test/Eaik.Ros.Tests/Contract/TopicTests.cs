using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

public sealed class TopicTests
{
    private static TfMessage Transform(string parent, string child, Pose pose) =>
        new() { Transforms = [new() { Header = { FrameId = parent }, ChildFrameId = child, Transform = pose.ToTransform() }] };

    private static GetPositionIkRequest In(string frame, Pose origin) =>
        Request(request => request.PoseStamped = new() { Header = { FrameId = frame }, Pose = (origin.Inverse() * Left.Forward(Bent)).ToMessage() });

    [Fact]
    public void Joint_states_from_several_drivers_in_any_order_are_the_default_seed()
    {
        using var node = Start();
        var unseeded = Request(request => request.RobotState = new());
        double Answer(string joint) => node.Ik(unseeded).Solution.JointState is var state ? state.Position[Array.IndexOf(state.Name, joint)] : 0;

        var arm = new JointState { Name = ["stranger", .. State(Left, Flipped).Name.Reverse()], Position = [1, .. Flipped.Reverse()] };
        node.PublishUntil("/joint_states", RosTypes.JointState, arm, () => Answer("left_5") < 0);
        node.PublishUntil("/joint_states", RosTypes.JointState, new JointState { Name = ["finger_a", "left_5"], Position = [0.02, double.NaN] }, () => Answer("finger_b") == -0.02);
        Expect.Joints(Flipped, Left, node.Ik(unseeded));
        Expect.Joints(Bent, Left, node.Ik(Request()));
    }

    [Fact]
    public void Frames_outside_the_robot_come_from_the_latest_tf()
    {
        using var node = Start();
        Pose floor = new(new(1, 2, 0), Quat.FromRollPitchYaw(0, 0, 0.5)), part = new(new(1.5, 2, 0.3), Quat.FromRollPitchYaw(1, 0, 0));
        var request = In("part", floor.Inverse() * part);
        node.Transport.Advertise("/tf_static", RosTypes.Transforms, new Qos(1, Latched: true)).Publish(Transform("map", "floor", floor));
        Expect.Failure(-21, "part", node.Ik(request));
        node.PublishUntil("/tf", RosTypes.Transforms, Transform("map", "part", part with { Position = new(50, 0, 0) }), () => node.Ik(request).ErrorCode.Val == -31);
        node.PublishUntil("/tf", RosTypes.Transforms, Transform("map", "part", part), () => node.Ik(request).ErrorCode.Val == 1);
        Expect.Joints(Bent, Left, node.Ik(request));
        node.PublishUntil("/tf", RosTypes.Transforms, Transform("map", "part", part with { Position = new(double.NaN, 0, 0) }), () => node.Ik(request).ErrorCode.Val == -21);
    }

    [Fact]
    public void A_joint_that_a_driver_publishes_and_the_robot_lacks_is_passed_over()
    {
        using var node = Start();
        var state = new JointState { Name = [.. State(Left, Bent).Name, "gripper"], Position = [.. Bent, double.NaN] };
        var copied = Request(request => request.RobotState.JointState = state);
        Expect.Failure(-17, "'gripper'", node.Ik(copied));
        node.PublishUntil("/joint_states", RosTypes.JointState, state, () => node.Ik(copied).ErrorCode.Val != -17);
        Expect.Joints(Bent, Left, node.Ik(copied));
        Expect.Failure(-17, "'griper'", node.Ik(Request(request => request.RobotState.JointState.Name[0] = "griper")));
    }

    [Fact]
    public void Solutions_are_published_but_on_the_drivers_topic_only_when_asked()
    {
        using var node = Start();
        var own = node.Listen<JointState>("/eaik/joint_states", RosTypes.JointState);
        var drivers = node.Listen<JointState>("/joint_states", RosTypes.JointState);
        Peer.Eventually(() => node.Ik(Request()).ErrorCode.Val == 1 && !own.IsEmpty);
        Expect.Same(Bent, own.First().JointsOf(Left));
        Assert.Empty(drivers);

        node.MustSet("joint_state_topic", "/joint_states");
        node.MustSet("joint_state_rate", 200);
        Peer.Eventually(() => drivers.Count >= 3);
        Assert.All(drivers, state => Expect.Same(Bent, state.JointsOf(Left)));
    }

    [Fact]
    public void A_description_on_the_topic_replaces_the_solver_unless_it_is_broken()
    {
        using var node = new TestNode([]);
        var description = node.Transport.Advertise("/robot_description", RosTypes.Text, new Qos(1, Latched: true));
        foreach (var file in new[] { "ur5.urdf", "irb6640.urdf" })
        {
            var chain = Eaik.Robot.FromUrdf(Repository.Config(file)).Chain();
            var request = IkRequests.For(chain, chain.Forward(Bent), Bent);
            description.Publish(new StringMsg { Data = File.ReadAllText(Repository.Config(file)) });
            Peer.Eventually(() => node.Ik(request).ErrorCode.Val == 1);

            description.Publish(new StringMsg { Data = $"<{file}/>" });
            Peer.Eventually(
                () => node.Log.Contains($"'{file}', not 'robot'; the earlier robot stays", StringComparison.Ordinal));
            node.MustSet("default_timeout", 2);
            Expect.Joints(Bent, chain, node.Ik(request));
        }
    }

    [Fact]
    public void Descriptions_that_were_latched_earlier_are_used_though_the_robot_has_no_default_chain()
    {
        using var node = new TestNode([]);
        node.Transport.Advertise("/robot_description", RosTypes.Text, new Qos(1, Latched: true)).Publish(new StringMsg { Data = Urdf });
        node.Transport.Advertise("/robot_description_semantic", RosTypes.Text, new Qos(1, Latched: true)).Publish(new StringMsg { Data = Srdf() });
        Expect.Joints(Bent, Left, node.Ik(Request()));

        using var late = EaikNode.Start(new(["-r", "__node:=late", "-r", "compute_ik:=~/ik"]), [], node.Network.Join, TextWriter.Null);
        Peer.Eventually(() => node.Ik(Request(), "/late/ik").ErrorCode.Val == 1);
    }

    [Fact]
    public void The_log_starts_with_the_transport_and_reaches_rosout()
    {
        using var node = Start();
        var rosout = node.Listen<LogMsg>("/rosout", RosTypes.Log, latched: true);
        Assert.Matches(node.Network.Kind == TransportKind.Rcl ? @"\A.*transport: rcl with rmw_" : @"\A.*transport: embedded Cyclone DDS.*not Fast DDS", node.Log);
        node.Ik(Request(request => request.GroupName = "legs\n\u001b[2J"));
        Peer.Eventually(() => rosout.Any(entry => entry is { Level: 30, Name: "eaik" } && entry.Msg.Contains("no group 'legs  [2J'", StringComparison.Ordinal)));
        Assert.StartsWith("transport:", rosout.First().Msg, StringComparison.Ordinal);
    }

    [Fact]
    public void Diagnostics_count_requests_and_failures_and_report_latency()
    {
        using var node = Start();
        var reports = node.Listen<DiagnosticArray>("/diagnostics", RosTypes.Diagnostics);
        string? Value(string key) => reports.LastOrDefault()?.Status.Single().Values.Single(entry => entry.Key == key).Value;
        node.Ik(Request());
        node.Ik(Request());
        node.Ik(Request(request => request.GroupName = "legs"));
        Peer.Eventually(() => Value("compute_ik requests") == "3");
        Assert.Equal(("1", "0"), (Value("compute_ik failures"), Value("compute_fk requests")));
        Assert.NotEqual("0", Value("compute_ik median latency (us)"));
    }

    [Fact]
    public void Stamps_follow_the_simulated_clock()
    {
        using var node = Start("use_sim_time:=true");
        Time Stamp() => node.Fk(new() { FkLinkNames = ["table"] }).PoseStamped.Single().Header.Stamp;
        var simulated = new Time { Sec = 42, Nanosec = 7 };
        Assert.Equal(default, Stamp());
        node.PublishUntil("/clock", RosTypes.Clock, new ClockMsg { Clock = simulated }, () => Stamp().Equals(simulated));
        node.MustSet("use_sim_time", false);
        Assert.True(Stamp().Sec > 1e9);
    }

    [Fact]
    public void Namespaces_keep_two_robots_apart()
    {
        using var first = new TestNode([.. RosArgs(), "-r", "__ns:=/cell"]);
        using var second = EaikNode.Start(new(["-r", "__ns:=/ur", "-p", $"urdf_file:={Repository.Config("ur5.urdf")}"]), [], first.Network.Join, TextWriter.Null);
        Expect.Joints(Bent, Left, first.Ik(Request(), "/cell/compute_ik"));
        Expect.Failure(-17, "left_1", first.Ik(Request(), "/ur/compute_ik"));
    }
}
