using static Eaik.Ros.Tests.SolidCell;
using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>What each part of MoveIt's scene messages means.</summary>
public sealed class SceneChangeTests : IDisposable
{
    private static readonly string[] LampAtElbow = ["lamp left_link3"];

    private readonly TestNode node = SolidCell.Start();

    public void Dispose() => node.Dispose();

    private static AllowedCollisionMatrix Matrix(string first, string second, bool allowed) =>
        new() { EntryNames = [first, second], EntryValues = [new() { Enabled = [false, allowed] }, new() { Enabled = [allowed, false] }] };

    private static AttachedCollisionObject Grasp(string id, byte operation = CollisionObject.Add) =>
        new() { LinkName = "left_flange", Object = { Id = id, Operation = operation } };

    /// <summary>Each shape reaches 0.1 m up from its centre, and the elbow's ball 0.05 m down.</summary>
    [Theory]
    [InlineData(SolidPrimitive.Box, new[] { 0.01, 0.02, 0.2 })]
    [InlineData(SolidPrimitive.Sphere, new[] { 0.1 })]
    [InlineData(SolidPrimitive.Cylinder, new[] { 0.2, 0.01 })]
    [InlineData(SolidPrimitive.Cone, new[] { 0.2, 0.01 })]
    public void Each_primitive_has_its_dimensions_in_the_messages_order(byte type, double[] dimensions)
    {
        node.Apply(Diff(SceneRequests.Solid("lamp", Elbow - new Vec3(0, 0, 0.151), type, dimensions)));
        Assert.Empty(node.Contacts());
        node.Apply(Diff(SceneRequests.Solid("lamp", Elbow - new Vec3(0, 0, 0.149), type, dimensions)));
        Assert.Equal(LampAtElbow, node.Contacts());
    }

    [Fact]
    public void Meshes_and_planes_count_and_may_go_without_poses()
    {
        Mesh triangle = new() { Vertices = [new() { X = 0.1 }, new() { Y = 0.1 }, new() { X = -0.1, Y = -0.1 }], Triangles = [new() { VertexIndices = [0, 1, 2] }] };
        node.Apply(Diff(
            new CollisionObject { Id = "sheet", Pose = At(Elbow), Meshes = [triangle] },
            new CollisionObject { Id = "wall", Planes = [new() { Coef = [2, 0, 0, -2 * (Flange.X - 0.025)] }] }));
        Assert.Equal(["left_flange wall", "left_link3 sheet"], node.Contacts());
    }

    [Fact]
    public void Objects_are_replaced_extended_moved_and_removed()
    {
        node.Apply(Diff(Ball("lamp", Elbow), Ball("lamp", FarAway)));
        Assert.Empty(node.Contacts());

        var more = Ball("lamp", Elbow);
        more.Operation = CollisionObject.Append;
        node.Apply(Diff(more));
        Assert.Equal(LampAtElbow, node.Contacts());

        node.Apply(Diff(new CollisionObject { Id = "lamp", Operation = CollisionObject.Move, Pose = At(Flange - (Elbow - FarAway)) }));
        Assert.Equal(["lamp left_flange"], node.Contacts());
        node.Apply(Diff(Removal("never_added"), Removal("lamp"), Ball("post", Elbow)));
        Assert.Equal(["left_link3 post"], node.Contacts());
        node.Apply(Diff(Removal("")));
        Assert.Empty(node.Contacts());
    }

    [Fact]
    public void A_lone_shapes_pose_stands_in_for_an_objects_that_is_not_set()
    {
        var lamp = Ball("lamp", default);
        lamp.PrimitivePoses = [At(FarAway)];
        node.Apply(Diff(lamp, new CollisionObject { Id = "lamp", Operation = CollisionObject.Move, Pose = At(Elbow) }));
        Assert.Equal(LampAtElbow, node.Contacts());
    }

    [Theory]
    [InlineData("left_base")]
    [InlineData("left_link2")]
    [InlineData("shelf")]
    [InlineData("shelf/hook")]
    [InlineData("defined")]
    public void An_object_may_be_placed_in_a_link_another_object_or_a_frame_of_the_scene(string frame)
    {
        Pose shelf = new(FarAway, Quat.FromRollPitchYaw(1, 0, 0)), hook = new(new(1, 0, 0), Quat.FromRollPitchYaw(0, 1, 0));
        var origin = frame switch
        {
            "shelf" or "defined" => shelf,
            "shelf/hook" => shelf * hook,
            _ => Workcell.Robot.Chain("floor", frame).Forward(Bent.AsSpan(0, frame == "left_base" ? 0 : 2)),
        };
        var (holder, lamp) = (Ball("shelf", default), Ball("lamp", origin.Inverse() * Elbow));
        (holder.Pose, holder.SubframeNames, holder.SubframePoses, lamp.Header.FrameId) =
            (shelf.ToMessage(), ["hook"], [hook.ToMessage()], frame);
        var scene = Diff(holder, lamp);
        scene.RobotState.JointState = State(Left, Bent);
        scene.FixedFrameTransforms =
            [new() { Header = { FrameId = "defined" }, ChildFrameId = "floor", Transform = shelf.ToTransform() }];
        node.Apply(scene);
        Assert.Equal(LampAtElbow, node.Contacts());
    }

    [Fact]
    public void A_part_is_picked_up_carried_and_put_down()
    {
        double[] picking = [-1, .. Bent[1..]];
        var (offset, placed) = (new Vec3(0, 0, 0.04), Left.Forward(Bent) * new Vec3(0, 0, 0.04));
        node.Apply(Diff(Ball("part", Left.Forward(picking) * offset), Ball("tray", placed + (placed - Flange), 0.03)));
        var pick = Diff(Grasp("part"));
        (pick.RobotState.JointState, pick.World.CollisionObjects) = (State(Left, picking), [Removal("part")]);
        node.Apply(pick);
        node.Apply(Diff(Grasp("part")));
        Assert.Equal(["part tray"], node.Contacts());
        var frame = node.Fk(
            new() { FkLinkNames = ["part"], RobotState = { JointState = State(Left, Bent), IsDiff = true } });
        Assert.InRange((frame.PoseStamped.Single().Pose.Position.ToVector() - placed).Length, 0, 1e-9);

        var place = Diff(Grasp("part", CollisionObject.Remove));
        place.RobotState.JointState = State(Left, Bent);
        node.Apply(place);
        Assert.Equal(["left_flange part"], node.Contacts());
    }

    [Fact]
    public void A_held_body_may_touch_its_touch_links_and_grows_by_appending()
    {
        node.Apply(Diff(Held("part", new(0.07, 0, 0))));
        Assert.Equal(["finger_a_link part"], node.Contacts());
        var more = Held("part", Left.Forward(Bent).Inverse() * Elbow);
        (more.Object.Operation, more.TouchLinks) = (CollisionObject.Append, ["finger_a_link"]);
        node.Apply(Diff(more));
        Assert.Equal(["left_link3 part"], node.Contacts());
    }

    [Fact]
    public void An_obstacle_with_the_id_of_a_held_body_counts_too()
    {
        node.Apply(Diff(Held("part", new(0.07, 0, 0))));
        node.Apply(Diff(Ball("part", Elbow)));
        Assert.Equal(["finger_a_link part", "left_link3 part (not attached)"], node.Contacts());
    }

    [Fact]
    public void The_matrix_allows_pairs_until_it_is_replaced_or_the_object_is_removed()
    {
        void Allow(AllowedCollisionMatrix matrix) => node.Apply(new() { IsDiff = true, AllowedCollisionMatrix = matrix });
        node.Apply(Diff(Ball("lamp", Elbow)));
        Allow(Matrix("lamp", "left_link3", true));
        node.Apply(Diff(Ball("lamp", Elbow)));
        Assert.Empty(node.Contacts());
        Allow(Matrix("lamp", "left_flange", true));
        Assert.Equal(LampAtElbow, node.Contacts());
        Allow(new() { DefaultEntryNames = ["lamp"], DefaultEntryValues = [true] });
        Assert.Empty(node.Contacts());
        node.Apply(Diff(Removal("lamp"), Ball("lamp", Elbow)));
        Assert.Equal(LampAtElbow, node.Contacts());
    }

    [Fact]
    public void A_links_padding_counts()
    {
        var scene = Diff(Ball("lamp", Elbow + new Vec3(0, 0, 0.08)));
        (scene.LinkPadding, scene.LinkScale) =
            ([new() { LinkName = "left_link3", Value = 0.011 }], [new() { LinkName = "left_link3", Value = 1 }]);
        node.Apply(scene);
        Assert.Equal(LampAtElbow, node.Contacts());
    }

    [Fact]
    public void A_whole_scene_replaces_what_was_there()
    {
        node.Apply(Diff(Ball("post", Elbow)));
        node.Apply(Diff(Held("part", new(0.07, 0, 0))));
        node.Apply(new() { RobotState = { JointState = State(Left, Bent) }, World = { CollisionObjects = [Ball("lamp", Elbow)] } });
        Assert.Equal(LampAtElbow, node.Contacts());
    }

    [Fact]
    public void Each_of_MoveIts_topics_is_followed()
    {
        void Publish(string topic, MessageType type, IMessage message, params string[] contacts) =>
            node.PublishUntil(topic, type, message, () => node.Contacts().SequenceEqual(contacts));

        Publish("/collision_object", RosTypes.CollisionObject, Ball("lamp", Elbow), "lamp left_link3");
        Publish(
            "/planning_scene_world",
            RosTypes.PlanningSceneWorld,
            new PlanningSceneWorld { CollisionObjects = [Ball("post", Elbow)] },
            "left_link3 post");
        Publish(
            "/attached_collision_object",
            RosTypes.AttachedObject,
            Held("part", new(0.07, 0, 0)),
            "finger_a_link part",
            "left_link3 post");
        Publish("/planning_scene", RosTypes.PlanningScene, Diff(Removal("post")), "finger_a_link part");
    }

    [Fact]
    public void The_service_changes_nothing_if_any_part_is_refused()
    {
        CollisionObject In(string frame) =>
            new() { Header = { FrameId = frame }, Id = "x", Primitives = Ball("", default).Primitives };
        Action<PlanningSceneMsg> Adding(CollisionObject bad) =>
            scene => scene.World.CollisionObjects = [.. scene.World.CollisionObjects, bad];
        (Action<PlanningSceneMsg> Spoil, string Reason)[] changes =
        [
            (Adding(In("nowhere")), "frame 'nowhere'"),
            (Adding(In("table")), "moves with the robot"),
            (Adding(Ball("x", new(double.NaN, 0, 0))), "not finite"),
            (Adding(Ball("", FarAway)), "needs an id"),
            (Adding(SceneRequests.Solid("x", FarAway, 5, 1)), "type 5"),
            (Adding(new() { Id = "x" }), "no shapes"),
            (Adding(new() { Id = "x", Operation = CollisionObject.Move }), "never added"),
            (Adding(new() { Id = "x", Operation = 9 }), "operation 9"),
            (Adding(Ball(new string('x', 1001), FarAway)), "the limit is 1000"),
            (scene => scene.RobotState.AttachedCollisionObjects = [Grasp("x")], "no such obstacle"),
            (scene => scene.RobotState.JointState = new() { Name = ["x"], Position = [0] }, "names 'x'"),
            (scene => scene.AllowedCollisionMatrix.EntryNames = ["x"], "differ in number"),
            (scene => scene.LinkScale = [new() { LinkName = "left_link3", Value = -1 }], "must be a positive number"),
            (scene => scene.LinkPadding = [new() { LinkName = "left_link3", Value = double.NaN }], "padding of 'left_link3': it is NaN"),
            (Adding(Ball("<octomap>", FarAway)), "reserved"),
            (scene => scene.World.CollisionObjects = [.. Enumerable.Repeat(Removal("x"), 20_001)], "the limit of 20000"),
            (scene => scene.Name = new string('x', 16 << 20), "the limit is 16777216"),
        ];
        Assert.All(changes, change =>
        {
            var scene = Diff(Ball("lamp", Elbow));
            change.Spoil(scene);
            Assert.False(node.TryApply(scene));
            Assert.Contains(change.Reason, node.Log, StringComparison.Ordinal);
            Assert.Empty(node.Contacts());
        });
    }

    [Fact]
    public void An_obstacle_on_a_topic_that_cannot_be_placed_fails_the_checks_until_it_is_mended()
    {
        var lost = Ball("lamp", Elbow);
        lost.Header.FrameId = "nowhere";
        node.PublishOnce("/collision_object", RosTypes.CollisionObject, lost);
        Peer.Eventually(() => node.Ik(Avoiding()).ErrorCode.Val != 1);
        Expect.Failure(
            -31, "could not take in the object 'lamp': TF does not join the frame 'nowhere'", node.Ik(Avoiding()));
        Assert.False(node.Validity(new()).Valid);
        Expect.Joints(Bent, Left, node.Ik(Request()));

        node.Apply(Diff(Ball("post", FarAway), Removal("post")));
        Expect.Failure(-31, "'lamp'", node.Ik(Avoiding()));
        node.Apply(Diff(Ball("lamp", Elbow)));
        Assert.Equal(LampAtElbow, node.Contacts());
    }

    [Fact]
    public void A_held_body_that_the_node_never_saw_fails_the_checks_until_it_is_gone()
    {
        node.PublishOnce("/attached_collision_object", RosTypes.AttachedObject, Grasp("part"));
        Peer.Eventually(() => node.Ik(Avoiding()).ErrorCode.Val != 1);
        foreach (var step in new[] { Diff(Removal("part")), Diff(Grasp("part", CollisionObject.Remove)) })
        {
            node.Apply(step);
            Expect.Failure(-31, "the attached body 'part'", node.Ik(Avoiding()));
        }

        node.Apply(Diff(Removal("part")));
        Expect.Joints(Bent, Left, node.Ik(Avoiding()));
    }

    [Fact]
    public void An_object_outranks_a_frame_of_its_name_except_in_its_own_message()
    {
        var shelf = Ball("shelf", default);
        shelf.Header.FrameId = "shelf";
        TransformStamped frame = new() { Header = { FrameId = "floor" }, ChildFrameId = "shelf" };
        frame.Transform = new Pose(Flange, Quat.Identity).ToTransform();
        node.PublishUntil("/tf", RosTypes.Transforms, new TfMessage { Transforms = [frame] }, () => node.TryApply(Diff(shelf)));

        var lamp = Ball("lamp", Elbow - FarAway);
        lamp.Header.FrameId = "shelf";
        node.Apply(Diff(Ball("shelf", FarAway), lamp));
        Assert.Equal(LampAtElbow, node.Contacts());
        node.Apply(Diff(new CollisionObject { Id = "shelf", Header = { FrameId = "shelf" }, Operation = CollisionObject.Move }));
        Assert.Equal(["lamp left_link3", "left_flange shelf"], node.Contacts());
    }

    [Fact]
    public void Obstacles_outlast_a_new_description()
    {
        node.Apply(Diff(Ball("lamp", Elbow)));
        node.MustSet("robot_description_semantic", Srdf("""<virtual_joint name="mount" type="planar" parent_frame="map" child_link="floor"/>"""));
        Assert.Equal(LampAtElbow, node.Contacts());

        node.MustSet("robot_description_semantic", Srdf());
        Expect.Failure(-31, "placed in 'map', which nothing joins to the new robot", node.Ik(Avoiding()));
    }
}
