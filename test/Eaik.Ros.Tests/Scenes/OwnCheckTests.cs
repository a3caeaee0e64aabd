using static Eaik.Ros.Tests.SolidCell;
using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>avoid_collisions with no move_group.</summary>
public sealed class OwnCheckTests
{
    private static readonly Pose Goal = Left.Forward(Bent);

    [Fact]
    public void The_nearest_free_solution_is_given_only_to_those_who_ask()
    {
        using var node = SolidCell.Start("waive_collision_check:=true");
        Expect.Joints(Bent, Left, node.Ik(Avoiding()));
        node.Apply(Diff(Ball("lamp", Elbow)));

        var free = IkSolver.For(Left).Solve(Goal, Avoiding().IkRequest.RobotState.JointState.Position)
            .Select(solution => solution.Q.ToArray()).First(joints => (ElbowOf(joints) - Elbow).Length > 0.07);
        Expect.Joints(free, Left, node.Ik(Avoiding()));
        Expect.Joints(Bent, Left, node.Ik(Request()));
    }

    [Fact]
    public void A_goal_in_an_obstacle_names_the_two_bodies()
    {
        using var node = SolidCell.Start();
        node.Apply(Diff(Ball("vice", Flange, 0.005)));
        Expect.Failure(-31, "'left_flange' touches 'vice'", node.Ik(Avoiding()));
    }

    [Fact]
    public void A_redundant_arm_moves_its_elbow_just_clear_and_gives_up_without_waiting_where_it_cannot()
    {
        using var node = TestNode.Shipped("panda");
        var robot = Eaik.Robot.FromUrdf(Repository.Config("panda.urdf"));
        var (panda, centre) = (robot.Chain(), new Vec3(-0.2, 0.1, 0.62));
        double[] ready = [0, -0.785, 0, -2.356, 0, 1.571, 0.785];
        var request = IkRequests.For(panda, panda.Forward(ready), ready);
        (request.IkRequest.AvoidCollisions, request.IkRequest.Timeout.Sec) = (true, 60);
        CollisionObject Lamp(double radius) => SceneRequests.Solid("lamp", centre, SolidPrimitive.Sphere, radius);
        bool Touches(double[] joints, double radius) => new CollisionChecker(
            CollisionModel.Load(robot), panda, Scene.Empty.With(new("lamp", CollisionShape.Sphere(radius), new(centre, Quat.Identity)))).Collides(joints);

        node.Apply(Diff(Lamp(0.06)));
        var answer = Expect.Reaches(panda, panda.Forward(ready), node.Ik(request));
        Assert.Equal((true, false, true), (Touches(ready, 0.06), Touches(answer, 0.06), Touches(answer, 0.065)));

        node.Apply(Diff(Lamp(0.33)));
        Expect.Failure(-31, "touches 'lamp'", node.Ik(request));
    }

    [Fact]
    public void The_srdfs_disabled_pairs_hold_and_one_that_has_none_is_pointed_out()
    {
        using var node = SolidCell.Start(
            $"robot_description:={WithShape(SolidCell.Urdf, "left_link5", "<sphere radius='0.08'/>")}");
        var reply = node.Ik(Avoiding());
        Expect.Failure(-31, "'left_link5'", reply);
        Expect.Failure(-31, "SRDF", reply);
        node.MustSet("robot_description_semantic", Srdf("""<disable_collisions link1="left_link5" link2="left_flange" reason="Adjacent"/>"""));
        reply = node.Ik(Avoiding());
        Expect.Joints(Bent, Left, reply);
        Assert.Empty(reply.ErrorCode.Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_contact_that_the_arm_cannot_part_stops_no_solve_and_is_reported_only_with_an_srdf(bool hasSrdf)
    {
        using var node = SolidCell.Start(
            $"robot_description:={WithShape(SolidCell.Urdf, "finger_b_link", "<sphere radius='0.01'/>")}",
            $"robot_description_semantic:={(hasSrdf ? Srdf() : "")}",
            "tip_link:=left_flange");
        node.Apply(node.Fetch());
        Expect.Joints(Bent, Left, node.Ik(Avoiding()));
        Assert.Equal(hasSrdf ? ["finger_a_link finger_b_link"] : [], node.Contacts());
        Peer.Eventually(() => node.Log.Contains("'finger_a_link' and 'finger_b_link'", StringComparison.Ordinal));
    }

    [Fact]
    public void Constraints_and_collisions_both_hold()
    {
        using var node = SolidCell.Start();
        node.Apply(Diff(Ball("lamp", Elbow)));
        GetPositionIkResponse Around(string link, Vec3 centre, double radius) => node.Ik(
            Avoiding(request => request.Constraints.PositionConstraints =
        [
            new() { LinkName = link, ConstraintRegion = { Primitives = Ball("", default, radius).Primitives, PrimitivePoses = [At(centre)] } },
        ]));

        Assert.True((ElbowOf(Expect.Reaches(Left, Goal, Around("left_flange", Flange, 0.01))) - Elbow).Length > 0.07);
        Expect.Failure(-31, "the nearest free one breaks the position constraint", Around("left_link3", Elbow, 0.01));
    }

    [Fact]
    public void As_in_MoveIt_only_what_the_group_moves_counts()
    {
        using var node = SolidCell.Start();
        node.Apply(Diff(Ball("bench", Workcell.Robot.Chain("floor", "left_base").Forward([]).Position)));
        Expect.Joints(Bent, Left, node.Ik(Avoiding()));
        Assert.Empty(node.Contacts("left"));
        Assert.Equal(["bench left_base"], node.Contacts());
    }

    [Fact]
    public void Joints_off_the_chain_are_where_the_driver_or_the_request_has_them()
    {
        using var node = SolidCell.Start();
        node.Apply(Diff(Ball("peg", Goal * new Vec3(0.05, 0.04, 0), 0.005)));
        Expect.Joints(Bent, Left, node.Ik(Avoiding()));
        node.PublishUntil(
            "/joint_states",
            RosTypes.JointState,
            new JointState { Name = ["finger_a"], Position = [0.04] },
            () => node.Ik(Avoiding()).ErrorCode.Val != 1);
        Expect.Failure(-31, "'finger_a_link' touches 'peg'", node.Ik(Avoiding()));
        Expect.Reaches(
            Left,
            Goal,
            node.Ik(Avoiding(request => request.RobotState.JointState = new() { Name = ["finger_a"], Position = [0] })));
    }

    [Fact]
    public void With_several_poses_every_arm_is_checked()
    {
        using var node = SolidCell.Start();
        var (right, rightElbow) =
            (Workcell.Robot.Chain("floor", "right_flange"), Workcell.Robot.Chain("floor", "right_link3"));
        var blocked = rightElbow.Forward(Bent.AsSpan(0, 3)).Position;
        node.Apply(Diff(Ball("lamp", Elbow), Ball("post", blocked)));
        var reply = node.Ik(Avoiding(request =>
        {
            (request.GroupName, request.IkLinkNames) = ("both", ["left_flange", "right_flange"]);
            request.PoseStampedVector = [request.PoseStamped, new() { Pose = right.Forward(Bent).ToMessage() }];
        }));
        Assert.True((ElbowOf(Expect.Reaches(Left, Goal, reply)) - Elbow).Length > 0.07);
        Assert.True((rightElbow.Forward(Expect.Reaches(right, right.Forward(Bent), reply).AsSpan(0, 3)).Position - blocked).Length > 0.07);
    }

    [Fact]
    public void A_requests_attached_bodies_count_for_that_request_alone()
    {
        using var node = SolidCell.Start();
        var torch = Held("torch", new(0.2, 0, 0));
        GetPositionIkResponse Holding(params AttachedCollisionObject[] bodies) =>
            node.Ik(Avoiding(request => request.RobotState.AttachedCollisionObjects = bodies));

        Expect.Joints(Bent, Left, Holding(torch));
        node.Apply(Diff(Ball("wall", Goal * new Vec3(0.23, 0, 0))));
        Expect.Failure(-31, "'torch' touches 'wall'", Holding(torch));
        Expect.Joints(Bent, Left, Holding());

        torch.Object.Primitives[0].Dimensions = [-1];
        Expect.Failure(-31, "attached body 'torch' is not valid", Holding(torch));
    }

    [Fact]
    public void A_request_that_lists_no_attached_body_keeps_the_scenes_unless_MoveIts_rule_is_asked_for()
    {
        using var node = SolidCell.Start();
        node.Apply(Diff(Ball("wall", Goal * new Vec3(0.23, 0, 0))));
        node.Apply(Diff(Held("torch", new(0.2, 0, 0))));
        RobotStateMsg Whole(params AttachedCollisionObject[] bodies) =>
            new() { JointState = State(Left, Bent), AttachedCollisionObjects = bodies };
        GetPositionIkResponse Ik(RobotStateMsg state) => node.Ik(Avoiding(request => request.RobotState = state));

        Expect.Failure(-31, "'torch' touches 'wall'", Ik(Whole()));
        AttachedCollisionObject named = new() { LinkName = "left_flange", Object = { Id = "torch" } };
        Expect.Failure(-31, "'torch' touches 'wall'", Ik(Whole(named)));
        Assert.Equal("torch", node.Validity(new() { RobotState = Whole() }).Contacts.Single().ContactBody1);
        Expect.Code(1, "", node.Fk(new() { FkLinkNames = ["torch"], RobotState = Whole() }).ErrorCode);
        Expect.Code(1, "'torch' was not checked", Ik(Whole(Held("pen", new(0.1, 0, 0)))).ErrorCode);

        node.MustSet("keep_attached_bodies", false);
        Expect.Code(1, "'torch' was not checked", Ik(Whole()).ErrorCode);
        Expect.Code(1, "'torch' was not checked", Ik(Whole(named)).ErrorCode);
        Expect.Failure(-31, "'torch' touches 'wall'", node.Ik(Avoiding()));
        Expect.Failure(-31, "'torch' touches 'wall'", Ik(new()));
    }

    [Fact]
    public void Obstacles_stay_in_the_world_while_a_floating_base_moves()
    {
        var mounted = Srdf("""<virtual_joint name="mount" type="floating" parent_frame="world" child_link="floor"/>""");
        using var node = SolidCell.Start($"robot_description_semantic:={mounted}");
        var mount = new Pose(new(2, 1, 0), Quat.FromRollPitchYaw(0, 0, 1));
        var vice = Ball("vice", mount * Flange, 0.005);
        vice.Header.FrameId = "world";
        node.Apply(Diff(vice));
        Expect.Joints(Bent, Left, node.Ik(Avoiding()));
        Expect.Failure(-31, "'vice'", node.Ik(Avoiding(request =>
        {
            request.RobotState.MultiDofJointState = new() { JointNames = ["mount"], Transforms = [mount.ToTransform()] };
            request.PoseStamped.Pose = (mount * Goal).ToMessage();
        })));
    }

    [Fact]
    public void A_padding_keeps_the_arm_that_far_from_obstacles()
    {
        using var node = SolidCell.Start("collision_padding:=0.009");
        node.Apply(Diff(Ball("lamp", Elbow + new Vec3(0, 0, 0.08))));
        Assert.Empty(node.Contacts());
        node.MustSet("collision_padding", 0.011);
        Assert.Equal(["lamp left_link3"], node.Contacts());
    }

    [SkippableFact]
    public void Solve_lists_only_free_solutions_when_its_parameter_says_so()
    {
        using var node = SolidCell.Start();
        var blocked = Left.Forward([-1, .. Bent[1..]]);
        node.Apply(Diff(Ball("lamp", Elbow), Ball("vice", blocked.Position)));
        PoseResult[] Solve() => node.Call<SolveResponse>(
            "/eaik/solve", RosTypes.Solve, new SolveRequest { GroupName = "left", Poses = [Goal.ToMessage(), blocked.ToMessage()] }).Results;

        var all = Solve();
        node.MustSet("solve_avoids_collisions", true);
        var free = Solve();
        Assert.Equal([0, 0, 0, 4], all.Concat(free).Select(result => (int)result.Status));
        Assert.Empty(free[1].Solutions);
        var expected = all[0].Solutions.Select(solution => solution.Positions)
            .Where(joints => (ElbowOf(joints) - Elbow).Length > 0.07)
            .ToList();
        Assert.InRange(expected.Count, 1, all[0].Solutions.Length - 1);
        Assert.Equal(expected.Count, free[0].Solutions.Length);
        Assert.All(expected.Zip(free[0].Solutions), pair => Expect.Same(pair.First, pair.Second.Positions));
    }

    [Fact]
    public void Check_state_validity_gives_the_kinds_of_the_bodies_and_each_constraints_result()
    {
        using var node = SolidCell.Start();
        var request = new GetStateValidityRequest { RobotState = { JointState = State(Left, Bent), AttachedCollisionObjects = [Held("torch", new(0.2, 0, 0))] } };
        request.Constraints.JointConstraints =
            [new() { JointName = "left_1", Position = Bent[0] }, new() { JointName = "left_2", Position = 2 }];
        var reply = node.Validity(request);
        Assert.Equal([false, true, false], reply.ConstraintResult.Select(result => result.Result).Prepend(reply.Valid));

        node.Apply(Diff(Ball("wall", Goal * new Vec3(0.23, 0, 0)), Ball("lamp", Elbow)));
        Assert.Equal(
            [("left_link3", 0u, "lamp", 1u), ("torch", 2u, "wall", 1u)],
            node.Validity(request).Contacts.Select(contact => (contact.ContactBody1, contact.BodyType1, contact.ContactBody2, contact.BodyType2)).Order());
    }

    [Fact]
    public void A_contact_has_its_point_in_the_model_frame()
    {
        using var node = SolidCell.Start($"robot_description_semantic:={MobileSrdf}");
        var mount = new Pose(new(2, 1, 0), Quat.FromRollPitchYaw(1, 0, 1));
        ContactInformation ContactWithLampAt(double height)
        {
            node.Apply(Diff(Ball("lamp", (mount * Elbow) + new Vec3(0, 0, height))));
            MultiDofJointState joint = new() { JointNames = ["mount"], Transforms = [mount.ToTransform()] };
            return node.Validity(new() { RobotState = { JointState = State(Left, Bent), MultiDofJointState = joint } }).Contacts.Single();
        }

        var contact = ContactWithLampAt(0.065);
        var offset = contact.Position.ToVector() - (mount * Elbow);
        Assert.Equal("map", contact.Header.FrameId);
        Assert.InRange(offset.Length, 0, 0.05 + 1e-9);
        Assert.InRange((offset - new Vec3(0, 0, 0.065)).Length, 0, 0.02 + 1e-9);

        node.MustSet("collision_padding", 0.03);
        contact = ContactWithLampAt(0.08);
        Assert.InRange((contact.Position.ToVector() - (mount * Elbow) - new Vec3(0, 0, 0.055)).Length, 0, 1e-6);
        Assert.InRange((contact.Normal.ToVector() - new Vec3(0, 0, 1)).Length, 0, 1e-6);
        Assert.Equal(0.02, contact.Depth, 1e-6);
    }

    [Fact]
    public async Task A_table_is_added_while_other_clients_keep_calling()
    {
        using var node = TestNode.Shipped("ur5");
        var robot = Eaik.Robot.FromUrdf(Repository.Config("ur5.urdf"));
        var chain = robot.Chain();
        var referee = new CollisionChecker(
            CollisionModel.Load(robot), chain, Scene.Empty.With(
                new("table", CollisionShape.Box(1, 2, 0.1), new(new(0.7, 0, -0.05), Quat.Identity))));
        var isAdded = new TaskCompletionSource();
        GetPositionIkResponse Ask(Peer client, Pose goal, double[] seed)
        {
            var request = IkRequests.For(chain, goal, seed);
            (request.IkRequest.AvoidCollisions, request.IkRequest.Timeout.Sec) = (true, 50);
            return client.Ik(request);
        }

        // Each seed is the lower elbow, which the table will be in the way of.
        int Call(Peer client, Random random, TaskCompletionSource hasCalled)
        {
            var (checkedAnswers, detours) = (0, 0);
            while (checkedAnswers < 50)
            {
                var goal = new Pose(
                    new(double.Lerp(0.4, 0.6, random.NextDouble()), double.Lerp(-0.2, 0.2, random.NextDouble()), 0.1),
                    new(1, 0, 0, 0));
                var seed = IkSolver.For(chain).Solve(goal, [0, 1, -1.5, -1, -1.5, 0])[0].Q.ToArray();
                var mustBeFree = isAdded.Task.IsCompleted;
                var joints = Expect.Reaches(chain, goal, Ask(client, goal, seed));
                hasCalled.TrySetResult();
                Assert.False(mustBeFree && referee.Collides(joints));
                (checkedAnswers, detours) = mustBeFree
                    ? (checkedAnswers + 1, detours + (referee.Collides(seed) ? 1 : 0))
                    : (0, 0);
            }

            return detours;
        }

        using Peer first = new(node.Network), second = new(node.Network);
        TaskCompletionSource[] haveCalled = [new(), new()];
        var calling = Task.WhenAll(
            new[] { first, second }.Select((client, i) => Task.Run(() => Call(client, new Random(i), haveCalled[i]))));
        await Task.WhenAny(calling, Task.WhenAll(haveCalled.Select(source => source.Task)));
        var table = SceneRequests.Solid("table", new(0.7, 0, -0.05), SolidPrimitive.Box, 1, 2, 0.1);
        table.Header.FrameId = chain.BaseLink;
        var wasTaken = node.TryApply(Diff(table));
        isAdded.SetResult();

        Assert.True(wasTaken);
        Assert.All(await calling, detours => Assert.InRange(detours, 25, 50));
        Expect.Failure(-31, "touches 'table'", Ask(node, new Pose(new(0.5, 0, -0.03), new(1, 0, 0, 0)), []));
    }

    [Fact]
    public async Task No_request_sees_half_of_a_change()
    {
        using var node = SolidCell.Start();
        using var client = new Peer(node.Network);
        node.Apply(Diff(Ball("lamp_0", Elbow)));
        var asking = Task.Run(() =>
        {
            for (HashSet<string> seen = []; seen.Count < 100;)
            {
                seen.Add(Assert.Single(client.Contacts()));
                Assert.True((ElbowOf(Expect.Reaches(Left, Goal, client.Ik(Avoiding()))) - Elbow).Length > 0.07);
            }
        });
        for (var i = 0; !asking.IsCompleted; i++)
        {
            CollisionObject[] swap = [Removal($"lamp_{i}"), Ball($"lamp_{i + 1}", Elbow)];
            node.Apply(Diff(i % 2 == 0 ? swap : [swap[1], swap[0]]));
        }

        await asking;
    }
}
