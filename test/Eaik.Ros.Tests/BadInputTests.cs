using CsCheck;
using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>Broken bytes, which only the embedded transport can send: rcl's own serialiser stops them at the client.</summary>
public sealed class BadInputTests : IDisposable
{
    private static readonly Gen<byte[]> Patch = Gen.OneOf(
        Gen.Byte.Array[1, 4],
        Gen.OneOfConst(uint.MaxValue, 0x7FFFFFFFu, 0x80000000u, 0u, 1u, 100_000u).Select(BitConverter.GetBytes),
        Gen.OneOfConst(double.NaN, double.NegativeInfinity, double.MaxValue, double.Epsilon, 1e155, 0, -1).Select(BitConverter.GetBytes));

    private readonly TestNode node = new(RosArgs("waive_collision_check:=true"), TransportKind.Cyclone);

    public void Dispose() => node.Dispose();

    /// <summary>Overwrites a few places after the header, mostly on field boundaries, and sometimes cuts the end off.</summary>
    private static void ForMutationsOf(IMessage message, int count, Action<byte[]> check)
    {
        var original = CdrWriter.Borrow(message).ToArray();
        var patches = Gen.Select(Gen.Int[1, (original.Length / 4) - 1], Gen.OneOfConst(0, 0, 0, 1, 3), Patch).Array[1, 3];
        var mutations = Gen.Select(patches, Gen.Int[4, 8 * original.Length], (edits, length) =>
        {
            byte[] bytes = [.. original, .. new byte[16]];
            foreach (var (word, offset, patch) in edits)
            {
                patch.CopyTo(bytes, (4 * word) + offset);
            }

            return bytes[..Math.Min(length, original.Length)];
        });

        // CsCheck seeds only a run's first case, so the cases are drawn from one seeded stream.
        var random = new PCG(1, 2024);
        for (var i = 0; i < count; i++)
        {
            check(mutations.Generate(random, null, out _));
        }
    }

    private T Send<T>(string service, ServiceType type, byte[] bytes) where T : IMessage, new() => CdrReader.Read<T>(node.Client(service, type).Call(bytes, Peer.Patience));

    private GetPositionIkResponse Ik(byte[] bytes) => Send<GetPositionIkResponse>("/compute_ik", RosTypes.GetPositionIk, bytes);

    [Fact]
    public void Every_mutated_ik_request_gets_a_reason_or_a_right_answer()
    {
        var rich = Request(request =>
        {
            request.Constraints.JointConstraints = [new() { JointName = "left_1", Position = 0.4, ToleranceAbove = 1, ToleranceBelow = 1 }];
            request.Constraints.PositionConstraints =
                [new() { LinkName = "left_tool", ConstraintRegion = { Primitives = [new() { Type = 2, Dimensions = [9] }], PrimitivePoses = [Pose.Identity.ToMessage()] } }];
            request.RobotState.AttachedCollisionObjects = [new() { LinkName = "left_tool", Object = { Id = "torch" } }];
        });
        var codes = new HashSet<int>();
        Assert.All([Request(), rich], request => ForMutationsOf(request, 1500, bytes =>
        {
            var reply = Ik(bytes);
            codes.Add(reply.ErrorCode.Val);
            if (reply.ErrorCode.Val == 1)
            {
                // DDS pads a message to whole words, which can make a truncated one whole again.
                var asked = CdrReader.Read<GetPositionIkRequest>((byte[])[.. bytes, 0, 0, 0]).IkRequest;
                var goal = asked.PoseStampedVector.SingleOrDefault(asked.PoseStamped).Pose.ToPose();
                Assert.True(goal.HasValue, $"solved for a pose that is not valid: {Convert.ToHexString(bytes)}");
                Expect.Reaches(Left, goal.Value, reply);
                Assert.All(reply.Solution.JointState.Position, value => Assert.True(double.IsFinite(value)));
            }
            else
            {
                Assert.NotEmpty(reply.ErrorCode.Message);
            }
        }));
        Assert.Superset(new HashSet<int> { 1, -15, -17, -31, 99999 }, codes);
        Expect.Joints(Bent, Left, node.Ik(Request()));
    }

    [SkippableFact]
    public void Mutated_requests_to_the_other_services_are_all_answered()
    {
        var seed = State(Left, Bent);
        ForMutationsOf(new GetPositionFkRequest { FkLinkNames = ["left_tool", "table"], RobotState = { JointState = seed } }, 500, bytes =>
            Assert.All(Send<GetPositionFkResponse>("/compute_fk", RosTypes.GetPositionFk, bytes).PoseStamped, pose => Assert.NotNull(pose.Pose.ToPose())));
        ForMutationsOf(new SolveRequest { GroupName = "left", Seed = seed, Poses = [Left.Forward(Bent).ToMessage(), default] }, 500, bytes => Assert.All(
            Send<SolveResponse>("/eaik/solve", RosTypes.Solve, bytes).Results.SelectMany(result => result.Solutions),
            solution => Assert.InRange(solution.PositionError + solution.OrientationError, 0, 2e-9)));
        ForMutationsOf(new SetParametersRequest { Parameters = [Peer.Parameter("locked_joints.right_1", 0.5), Peer.Parameter("joint_state_rate", 1)] }, 300, bytes => Assert.All(
            Send<SetParametersResponse>("/eaik/set_parameters", RosTypes.SetParameters, bytes).Results, result => Assert.Equal(result.Successful, result.Reason.Length == 0)));
        Expect.Joints(Bent, Left, node.Ik(Request()));
    }

    [Fact]
    public void Mutated_topics_leave_the_node_serving()
    {
        var transforms = new TfMessage { Transforms = [new() { Header = { FrameId = "map" }, ChildFrameId = "part", Transform = Pose.Identity.ToTransform() }] };
        foreach (var (topic, type, message) in new (string, MessageType, IMessage)[] { ("/joint_states", RosTypes.JointState, State(Left, Bent)), ("/tf", RosTypes.Transforms, transforms) })
        {
            var publisher = node.Transport.Advertise(topic, type, new Qos(10));
            ForMutationsOf(message, 300, bytes =>
            {
                publisher.Publish(bytes);
                Expect.Joints(Bent, Left, node.Ik(Request()));
            });
            Assert.Contains($"dropped a message on {topic}", node.Log, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_mutated_scene_is_taken_whole_or_not_at_all_and_can_be_replaced()
    {
        node.MustSet("robot_description", SolidCell.Urdf);
        var scene = SolidCell.Diff(SolidCell.Ball("lamp", SolidCell.Elbow), new CollisionObject
        {
            Id = "sheet",
            Meshes = [new() { Vertices = [new() { X = 1 }, new() { Y = 1 }, default], Triangles = [new() { VertexIndices = [0, 1, 2] }] }],
            Planes = [new() { Coef = [0, 0, 1, 0] }],
        });
        scene.RobotState.AttachedCollisionObjects = [SolidCell.Held("torch", new(0.2, 0, 0))];
        scene.LinkPadding = [new() { LinkName = "left_flange", Value = 0.01 }];
        scene.World.Octomap = new() { Origin = SolidCell.At(SolidCell.FarAway), Octomap = OctomapTests.OneVoxel(isBinary: true) };
        PlanningSceneMsg blank =
            new() { RobotState = { JointState = State(Left, Bent) }, LinkPadding = [new() { LinkName = "left_flange" }] };
        var outcomes = new HashSet<bool>();
        ForMutationsOf(scene, 600, bytes =>
        {
            var isTaken = Send<ApplyPlanningSceneResponse>("/eaik/apply_planning_scene", RosTypes.ApplyPlanningScene, bytes).Success;
            outcomes.Add(isTaken);
            var reply = node.Ik(SolidCell.Avoiding());
            Assert.True(reply.ErrorCode.Val is 1 or -31, reply.ErrorCode.Message);
            if (isTaken)
            {
                node.Apply(node.Fetch());
                Assert.Equal(reply.ErrorCode.Val, node.Ik(SolidCell.Avoiding()).ErrorCode.Val);
                node.Apply(blank);
                reply = node.Ik(SolidCell.Avoiding());
            }

            Expect.Joints(Bent, Left, reply);
        });
        Assert.Equal(2, outcomes.Count);
    }

    [Fact]
    public void A_mutated_cloud_gets_a_verdict_or_a_reason()
    {
        using var watching = new TestNode(
            RosArgs($"robot_description:={SolidCell.Urdf}", "point_cloud_topic:=points"), TransportKind.Cyclone);
        var camera = watching.Transport.Advertise("/points", RosTypes.PointCloud, new Qos(1));
        var cloud = CloudTests.Cloud(0, "floor", SolidCell.Elbow, SolidCell.FarAway);
        void ShowUntilFree() => Peer.Eventually(() =>
        {
            camera.Publish(cloud);
            return watching.Ik(SolidCell.Avoiding()).ErrorCode.Val == 1;
        });

        ShowUntilFree();
        ForMutationsOf(cloud, 600, bytes =>
        {
            camera.Publish(bytes);
            var outcome = watching.Ik(SolidCell.Avoiding()).ErrorCode;
            Assert.True(outcome.Val == 1 || outcome.Message.Contains("cloud", StringComparison.Ordinal), outcome.Message);
        });
        Assert.Contains("malformed", watching.Log, StringComparison.Ordinal);
        ShowUntilFree();
    }

    [Fact]
    public void A_scene_message_that_cannot_be_read_fails_the_checks_until_the_scene_is_replaced()
    {
        node.MustSet("robot_description", SolidCell.Urdf);
        node.PublishOnce("/collision_object", RosTypes.CollisionObject, new StringMsg());
        Peer.Eventually(() => node.Ik(SolidCell.Avoiding()).ErrorCode.Val != 1);
        Expect.Failure(-31, "a message on collision_object", node.Ik(SolidCell.Avoiding()));
        node.Apply(SolidCell.Diff(SolidCell.Removal("")));
        Expect.Joints(Bent, Left, node.Ik(SolidCell.Avoiding()));
    }

    [Fact]
    public void Truncated_messages_and_impossible_lengths_are_named()
    {
        Expect.Failure(99999, "cut short", Ik(CdrWriter.Borrow(Request())[..^8].ToArray()));
        Expect.Failure(99999, "a length of 4294967295 at byte 4", Ik([0, 1, 0, 0, 255, 255, 255, 255]));
    }

    [Fact]
    public void Requests_past_the_limits_are_refused()
    {
        Expect.Failure(99999, "the limit is 4194304", node.Ik(Request(request => request.GroupName = new string('x', 4 << 20))));
        Expect.Failure(99999, "the limit is 1000", node.Ik(Request(request => request.Constraints.JointConstraints = [.. Enumerable.Repeat(new JointConstraint(), 1001)])));
        Expect.Code(99999, "the limit is 1000", node.Fk(new() { FkLinkNames = [.. Enumerable.Repeat("table", 1001)] }).ErrorCode);
        Assert.InRange(node.Ik(Request(request => request.GroupName = new string('x', 1 << 20))).ErrorCode.Message.Length, 1, 1100);
    }

    [Fact]
    public void Clients_that_vanish_mid_call_leave_the_node_serving()
    {
        node.MustSet("waive_collision_check", false);
        var reports = node.Listen<DiagnosticArray>("/diagnostics", RosTypes.Diagnostics);
        for (var i = 0; i < 10; i++)
        {
            using var client = new Peer(node.Network);
            var waiting = Request(request => (request.AvoidCollisions, request.Timeout.Nanosec) = (true, 300_000_000));
            Assert.Throws<TimeoutException>(() => client.Client("/compute_ik", RosTypes.GetPositionIk).Call<GetPositionIkResponse>(waiting, TimeSpan.Zero));
        }

        Peer.Eventually(() => reports.LastOrDefault()?.Status[0].Values.Single(entry => entry.Key == "compute_ik failures").Value == "10");
        Expect.Joints(Bent, Left, node.Ik(Request()));
    }
}
