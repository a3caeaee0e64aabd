using static Eaik.Ros.Tests.SolidCell;
using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>~/get_planning_scene, the published scene, and MoveIt's own names for them.</summary>
public sealed class SceneReadingTests
{
    private const string Neighbours = """<disable_collisions link1="left_link5" link2="left_flange" reason="Adjacent"/>""";

    private static readonly string OverlappingUrdf = WithShape(SolidCell.Urdf, "left_link5", "<sphere radius='0.08'/>");

    private static byte[] Bytes(IMessage message) => new CdrWriter().Write(message).ToArray();

    /// <summary>As pymoveit2 does it: against every name in the matrix.</summary>
    private static void Allow(Peer node, string id, bool isAllowed)
    {
        var scene = node.Fetch();
        var matrix = scene.AllowedCollisionMatrix;
        if (!matrix.EntryNames.Contains(id))
        {
            matrix.EntryNames = [.. matrix.EntryNames, id];
            matrix.EntryValues = [.. matrix.EntryValues, new() { Enabled = new bool[matrix.EntryValues.Length] }];
            Array.ForEach(matrix.EntryValues, row => row.Enabled = [.. row.Enabled, false]);
        }

        var index = Array.IndexOf(matrix.EntryNames, id);
        Array.ForEach(matrix.EntryValues, row => row.Enabled[index] = isAllowed);
        Array.Fill(matrix.EntryValues[index].Enabled, isAllowed);
        node.Apply(scene);
    }

    /// <summary>Something of every part, with poses that rounding leaves alone.</summary>
    private static PlanningSceneMsg Furnished()
    {
        Mesh triangle = new() { Vertices = [new() { X = 0.1 }, new() { Y = 0.1 }, new() { X = -0.1, Y = -0.1 }], Triangles = [new() { VertexIndices = [0, 1, 2] }] };
        var scene = Diff(
            new CollisionObject { Id = "sheet", Pose = At(Elbow), Meshes = [triangle], MeshPoses = [At(default)] },
            new CollisionObject
            {
                Id = "shelf",
                Pose = At(FarAway),
                Primitives =
                [
                    new() { Type = SolidPrimitive.Box, Dimensions = [1, 2, 3] },
                    new() { Type = SolidPrimitive.Sphere, Dimensions = [1] },
                    new() { Type = SolidPrimitive.Cylinder, Dimensions = [1, 2] },
                    new() { Type = SolidPrimitive.Cone, Dimensions = [3, 1] },
                ],
                PrimitivePoses = [.. Enumerable.Range(0, 4).Select(i => At(new(i, 0, 0)))],
                Planes = [new() { Coef = [0, 0, 1, -1] }],
                PlanePoses = [At(default)],
                SubframeNames = ["hook"],
                SubframePoses = [At(new(0, 1, 0))],
            });
        Array.ForEach(scene.World.CollisionObjects, body => body.Header.FrameId = "floor");
        var part = Held("part", new(0.0625, 0, 0));
        part.TouchLinks = ["finger_a_link"];
        (scene.Name, scene.RobotState.AttachedCollisionObjects, scene.RobotState.JointState) = ("cell", [part], State(Left, Bent));
        scene.FixedFrameTransforms =
            [new() { Header = { FrameId = "bin" }, ChildFrameId = "floor", Transform = new Pose(FarAway, Quat.Identity).ToTransform() }];
        scene.AllowedCollisionMatrix = new() { DefaultEntryNames = ["curtain"], DefaultEntryValues = [true] };
        scene.LinkPadding = [new() { LinkName = "left_base", Value = 0.25 }];
        scene.ObjectColors = [new() { Id = "shelf", Color = [1, 0, 0, 1] }];
        return scene;
    }

    [Fact]
    public void The_reply_holds_what_was_applied_and_applying_it_changes_nothing()
    {
        using var node = SolidCell.Start();
        var sent = Furnished();
        node.Apply(sent);
        var scene = node.Fetch();
        Assert.Equal(("cell", "workcell", false, false), (scene.Name, scene.RobotModelName, scene.IsDiff, scene.RobotState.IsDiff));
        Assert.Equal(Bytes(sent.World), Bytes(scene.World));
        Assert.Equal(Bytes(sent.RobotState.AttachedCollisionObjects[0]), Bytes(scene.RobotState.AttachedCollisionObjects.Single()));
        Assert.Equal(Bytes(sent.FixedFrameTransforms[0]), Bytes(scene.FixedFrameTransforms[0]));
        Assert.Equal(Bytes(sent.ObjectColors[0]), Bytes(scene.ObjectColors.Single()));
        Assert.Equal(Bent, scene.RobotState.JointState.JointsOf(Left));
        Assert.Equal(["curtain"], scene.AllowedCollisionMatrix.DefaultEntryNames);
        Assert.Equal(0.25, scene.LinkPadding.Single(link => link.LinkName == "left_base").Value);

        node.Apply(scene);
        Assert.Equal(Bytes(scene), Bytes(node.Fetch()));
        Assert.Equal(["left_link3 sheet"], node.Contacts());
    }

    [Theory]
    [InlineData(1, "names")]
    [InlineData(2, "state")]
    [InlineData(4, "state held")]
    [InlineData(8, "ids")]
    [InlineData(16, "ids shapes")]
    [InlineData(64, "frames")]
    [InlineData(128, "matrix")]
    [InlineData(256 + 512, "padding colours")]
    public void Only_the_parts_that_are_asked_for_come(uint components, string expected)
    {
        using var node = SolidCell.Start();
        node.Apply(Furnished());
        var scene = node.Fetch(components);
        (string Name, int Size)[] parts =
        [
            ("names", scene.Name.Length), ("state", scene.RobotState.JointState.Name.Length),
            ("held", scene.RobotState.AttachedCollisionObjects.Length), ("ids", scene.World.CollisionObjects.Length),
            ("shapes", scene.World.CollisionObjects.Sum(body => body.Primitives.Length)), ("frames", scene.FixedFrameTransforms.Length),
            ("matrix", scene.AllowedCollisionMatrix.EntryNames.Length), ("padding", scene.LinkScale.Length), ("colours", scene.ObjectColors.Length),
        ];
        Assert.Equal(expected, string.Join(' ', parts.Where(part => part.Size > 0).Select(part => part.Name)));
    }

    [Fact]
    public void A_lone_shape_beside_its_objects_origin_keeps_that_origin_and_its_subframes()
    {
        using var node = SolidCell.Start();
        var (shelf, lamp) = (Ball("shelf", FarAway), Ball("lamp", default));
        (shelf.PrimitivePoses, shelf.SubframeNames, shelf.SubframePoses) = ([At(FarAway)], ["hook"], [At(Elbow)]);
        node.Apply(Diff(shelf, new CollisionObject { Id = "shelf", Operation = CollisionObject.Move }));
        node.Apply(node.Fetch());
        lamp.Header.FrameId = "shelf/hook";
        node.Apply(Diff(lamp));
        Assert.Equal(["lamp left_link3"], node.Contacts());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_object_is_allowed_and_refused_by_editing_the_matrix_and_the_robots_own_pairs_stay(bool hasSrdf)
    {
        using var node = SolidCell.Start(
            $"robot_description:={OverlappingUrdf}", $"robot_description_semantic:={(hasSrdf ? Srdf(Neighbours) : "")}", "tip_link:=left_flange");
        node.Apply(Diff(Ball("lamp", Elbow)));
        var matrix = node.Fetch().AllowedCollisionMatrix;
        Assert.True(matrix.EntryValues[Array.IndexOf(matrix.EntryNames, "left_link5")].Enabled[Array.IndexOf(matrix.EntryNames, "left_flange")]);

        Allow(node, "lamp", true);
        Assert.Empty(node.Contacts());
        Allow(node, "lamp", false);
        Assert.Equal(["lamp left_link3"], node.Contacts());
    }

    [Fact]
    public void A_matrix_that_was_fetched_does_not_hold_the_old_srdfs_pairs_against_a_new_one()
    {
        using var node = SolidCell.Start($"robot_description:={OverlappingUrdf}", $"robot_description_semantic:={Srdf(Neighbours)}");
        node.Apply(node.Fetch());
        node.MustSet("robot_description_semantic", Srdf());
        Assert.Equal(["left_flange left_link5"], node.Contacts());
    }

    [Fact]
    public void Emptying_the_replys_lists_clears_obstacles_and_held_bodies()
    {
        using var node = SolidCell.Start();
        node.Apply(Furnished());
        var scene = node.Fetch();
        (scene.World.CollisionObjects, scene.RobotState.AttachedCollisionObjects) = ([], []);
        node.Apply(scene);
        Assert.Empty(node.Contacts());
        Assert.Empty(node.Fetch().RobotState.AttachedCollisionObjects);
    }

    [Fact]
    public void The_round_trip_does_not_forget_what_could_not_be_taken_in()
    {
        using var node = SolidCell.Start();
        node.Apply(Diff(Ball("lamp", FarAway)));
        var lost = Ball("lamp", Elbow);
        lost.Header.FrameId = "nowhere";
        node.PublishOnce("/collision_object", RosTypes.CollisionObject, lost);
        Peer.Eventually(() => node.Ik(Avoiding()).ErrorCode.Val != 1);
        Allow(node, "post", true);
        Expect.Failure(-31, "could not take in the object 'lamp'", node.Ik(Avoiding()));

        var scene = node.Fetch();
        Assert.Empty(scene.World.CollisionObjects.Single().Primitives);
        scene.World.CollisionObjects = [];
        node.Apply(scene);
        Expect.Joints(Bent, Left, node.Ik(Avoiding()));
    }

    [Fact]
    public void The_scene_is_published_whole_on_a_change_and_to_a_newcomer_and_as_a_diff_when_the_robot_moves()
    {
        const string Topic = "/eaik/monitored_planning_scene";
        static bool HasLamp(PlanningSceneMsg scene) => scene is { IsDiff: false, World.CollisionObjects: [{ Id: "lamp" }] };

        using var node = SolidCell.Start();
        var heard = node.Listen<PlanningSceneMsg>(Topic, RosTypes.PlanningScene, latched: true);
        Peer.Eventually(() => !heard.IsEmpty);
        node.Apply(Diff(Ball("lamp", Elbow)));
        Peer.Eventually(() => heard.Any(HasLamp));
        node.PublishUntil("/joint_states", RosTypes.JointState, State(Left, Bent), () => heard.Last().IsDiff);
        Assert.True(heard.Last().RobotState.IsDiff);
        Assert.Equal(Bent, heard.Last().RobotState.JointState.JointsOf(Left));

        using var rviz = new Peer(node.Network);
        var later = rviz.Listen<PlanningSceneMsg>(Topic, RosTypes.PlanningScene);
        Peer.Eventually(() => later.Any(HasLamp));
    }

    [Fact]
    public void A_standalone_node_takes_MoveIts_names_too_and_does_not_mistake_itself_for_move_group()
    {
        using var node = SolidCell.Start("standalone:=true");
        var heard = node.Listen<PlanningSceneMsg>("/monitored_planning_scene", RosTypes.PlanningScene, latched: true);
        Assert.True(node.Call<ApplyPlanningSceneResponse>("/apply_planning_scene", RosTypes.ApplyPlanningScene, Diff(Ball("vice", Flange))).Success);
        Assert.Equal(Bytes(node.Fetch()), Bytes(node.Fetch(service: "/get_planning_scene")));
        var validity = node.Call<GetStateValidityResponse>("/check_state_validity", RosTypes.GetStateValidity, SceneRequests.Validity(Left, Bent));
        Assert.Equal("vice", validity.Contacts.Single().ContactBody2);
        Peer.Eventually(() => heard.Any(scene => scene.World.CollisionObjects.Length == 1));

        node.Apply(Diff(Ball("vice", FarAway)));
        var held = Held("torch", default);
        held.Object.Primitives[0].Dimensions = [-1];
        Expect.Failure(-31, "'torch' is not valid", node.Ik(Avoiding(request => request.RobotState.AttachedCollisionObjects = [held])));
        Assert.Contains("standalone", node.Set("collision_check", "move_group").Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void By_default_MoveIts_names_are_left_to_move_group()
    {
        using var node = SolidCell.Start();
        var clients = new[]
        {
            node.Transport.Connect("/get_planning_scene", RosTypes.GetPlanningScene),
            node.Transport.Connect("/apply_planning_scene", RosTypes.ApplyPlanningScene),
            node.Transport.Connect("/check_state_validity", RosTypes.GetStateValidity),
        };
        node.Apply(node.Fetch());
        Assert.All(clients, client => Assert.False(client.IsAvailable));
    }
}
