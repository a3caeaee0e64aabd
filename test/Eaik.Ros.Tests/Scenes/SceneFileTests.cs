using static Eaik.Ros.Tests.SolidCell;
using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>The files that the node opens for its collision checks, and those that it must not.</summary>
public sealed class SceneFileTests : IDisposable
{
    private const string Triangle = "v 0.03 0 0\nv 0 0.03 0\nv -0.03 -0.03 0\nf 1 2 3\n";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    private static string WithMesh(string name) => WithShape(Workcell.Urdf, "left_flange", $"<mesh filename='{name}'/>");

    private string Write(string name, string text)
    {
        var path = Path.Combine(folder.FullName, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    private static void AssertMeshIsChecked(TestNode node)
    {
        node.Apply(Diff(Ball("vice", Flange)));
        Expect.Failure(-31, "'left_flange' touches 'vice'", node.Ik(Avoiding()));
    }

    [Fact]
    public void A_description_from_the_start_may_name_any_mesh()
    {
        var mesh = Write("robot/meshes/flange.obj", Triangle);
        using (var node = Workcell.Start($"robot_description:={WithMesh("file://" + mesh)}"))
        {
            AssertMeshIsChecked(node);
        }

        using var fromFile = Workcell.Start(
            "robot_description:=", $"urdf_file:={Write("robot/cell.urdf", WithMesh("meshes/flange.obj"))}");
        AssertMeshIsChecked(fromFile);
    }

    [Fact]
    public void A_description_from_a_peer_may_name_only_meshes_in_the_folders_given_at_the_start()
    {
        Write("allowed/cell/flange.obj", Triangle);
        var elsewhere = Write("private/flange.obj", Triangle);
        File.CreateSymbolicLink(Path.Combine(folder.FullName, "allowed/cell/link.obj"), elsewhere);
        using var node = Workcell.Start($"package_path:={folder.FullName}/allowed");
        Assert.False(node.Set("package_path", folder.FullName).Successful);
        foreach (var name in new[] { elsewhere, "file://" + elsewhere, "package://cell/../../private/flange.obj", "package://cell/link.obj" })
        {
            node.MustSet("robot_description", WithMesh(name));
            Expect.Failure(-31, "no other may be opened", node.Ik(Avoiding()));
        }

        node.MustSet("robot_description", WithMesh("package://cell/flange.obj"));
        AssertMeshIsChecked(node);
    }

    [Fact]
    public void A_missing_mesh_is_named_and_matters_only_to_checks()
    {
        using var node = Workcell.Start($"robot_description:={WithMesh("package://cell/gone.stl")}", "collision_check:=own");
        Expect.Joints(Bent, Left, node.Ik(Request()));
        Assert.DoesNotContain("gone.stl", node.Log, StringComparison.Ordinal);
        Expect.Failure(-31, "gone.stl", node.Ik(Avoiding()));
        Assert.False(node.Validity(new()).Valid);
    }

    [Fact]
    public void A_mesh_in_millimetres_draws_a_warning()
    {
        var mesh = Write("flange.obj", Triangle.Replace("0.03", "30", StringComparison.Ordinal));
        using var node = Workcell.Start($"robot_description:={WithMesh(mesh)}");
        Peer.Eventually(() => node.Log.Contains("millimetres", StringComparison.Ordinal));
    }

    [Fact]
    public void A_scene_file_gives_the_first_obstacles()
    {
        var path = Write("cell.yaml", FormattableString.Invariant($$"""
            world:
              collision_objects:
                - id: lamp
                  header: {frame_id: floor}
                  primitives: [{type: sphere, dimensions: [0.02]}]
                  primitive_poses: [{position: [{{Elbow.X}}, {{Elbow.Y}}, {{Elbow.Z}}], orientation: [0, 0, 0, 1]}]
            """));
        using var node = SolidCell.Start($"scene_file:={path}");
        Assert.Equal(["lamp left_link3"], node.Contacts());
        node.Apply(Diff(Removal("lamp")));
        Assert.Empty(node.Contacts());
        Assert.False(node.Set("scene_file", "other.yaml").Successful);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_scene_file_of_a_mobile_base_keeps_its_obstacles_in_the_world(bool hasSrdfAtStart)
    {
        var path = Write("cell.yaml", FormattableString.Invariant($$"""
            robot_state:
              multi_dof_joint_state:
                header: {frame_id: map}
                joint_names: [mount]
                transforms: [{translation: [2, 0, 0], rotation: [0, 0, 0, 1]}]
            world:
              collision_objects:
                - id: crate
                  header: {frame_id: map}
                  primitives: [{type: sphere, dimensions: [0.02]}]
                  primitive_poses: [{position: [{{Elbow.X + 2}}, {{Elbow.Y}}, {{Elbow.Z}}], orientation: [0, 0, 0, 1]}]
            """));
        using var node = SolidCell.Start($"scene_file:={path}", $"robot_description_semantic:={(hasSrdfAtStart ? MobileSrdf : Srdf())}");
        void DriveTo(double x, Func<bool> effect)
        {
            TransformStamped mount = new() { Header = { FrameId = "map" }, ChildFrameId = "floor" };
            mount.Transform = new Pose(new(x, 0, 0), Quat.Identity).ToTransform();
            node.PublishUntil("/tf", RosTypes.Transforms, new TfMessage { Transforms = [mount] }, effect);
        }

        Assert.Equal(["crate left_link3"], node.Contacts());
        DriveTo(0, () => node.Fk(new() { Header = { FrameId = "map" }, FkLinkNames = ["floor"] }) is
        { ErrorCode.Val: 1, PoseStamped: [{ Pose.Position.X: 0 }] });
        node.MustSet("robot_description_semantic", MobileSrdf);
        Assert.Empty(node.Contacts());
        Assert.Equal(Elbow.X + 2, node.Fetch().World.CollisionObjects.Single() is var crate
            ? crate.Pose.Position.X + crate.PrimitivePoses[0].Position.X : 0, 1e-12);
        DriveTo(2, () => node.Contacts() is ["crate left_link3"]);
    }

    [Fact]
    public void What_a_message_cannot_hold_survives_the_round_trip()
    {
        var path = Write("cell.json", FormattableString.Invariant($$"""
            {"obstacles": [
              {"id": "scan", "points": [[{{Elbow.X}}, {{Elbow.Y}}, {{Elbow.Z}}]], "radius": 0.01},
              {"id": "rail", "capsule": {"radius": 0.02, "length": 0.2}, "position": [{{Flange.X}}, {{Flange.Y}}, {{Flange.Z - 0.149}}]}]}
            """));
        using var node = SolidCell.Start($"scene_file:={path}");
        var scene = node.Fetch();
        node.Apply(scene);
        Assert.Equal(["left_flange rail", "left_link3 scan"], node.Contacts());
        Array.ForEach(scene.World.CollisionObjects, body => body.Pose.Position.Z -= body.Id == "rail" ? 0.002 : 1);
        node.Apply(scene);
        Assert.Empty(node.Contacts());
    }

    [Fact]
    public void A_scene_files_octomap_is_read_back_as_one_and_outlasts_the_objects()
    {
        // Below the root's last child, cubes of 0.1 m and 0.2 m in several corners.
        byte[] data = [0, 0xC0, .. Enumerable.Repeat<byte[]>([3, 0], 13).SelectMany(inner => inner), 0x23, 0x80, 0x06, 0x22];
        var path = Write("cell.yaml", FormattableString.Invariant($$"""
            world:
              octomap:
                header: {frame_id: floor}
                origin: {position: [{{Elbow.X}}, {{Elbow.Y}}, {{Elbow.Z}}], orientation: [0, 0, 0, 1]}
                octomap: {binary: true, id: OcTree, resolution: 0.1, data: [{{string.Join(", ", data.Select(item => (int)(sbyte)item))}}]}
            """));
        using var node = SolidCell.Start($"scene_file:={path}");
        var scene = node.Fetch();
        var map = scene.World.Octomap.Octomap;
        Assert.Equal(
            Collision.OctomapTree.Decode(data, isBinary: true, 0.1, "OcTree"),
            Collision.OctomapTree.Decode(map.Data, map.Binary, map.Resolution, map.Id));
        Assert.Empty(scene.World.CollisionObjects);
        node.Apply(scene);
        Assert.Equal(["<octomap> left_link3"], node.Contacts());
    }

    [Fact]
    public void The_zeros_that_MoveIt_saves_do_not_undo_the_padding_parameter()
    {
        var path = Write("cell.yaml", "link_padding: [{link_name: left_link3, padding: 0}]");
        using var node = SolidCell.Start($"scene_file:={path}", "robot_description_planning.default_robot_padding:=0.011");
        node.Apply(Diff(Ball("lamp", Elbow + new Vec3(0, 0, 0.08))));
        Assert.Equal(["lamp left_link3"], node.Contacts());
    }

    [Fact]
    public void A_scene_files_warnings_are_logged()
    {
        var path = Write("cell.json", """{"obstacles": [], "allowed": [["left_lnk3", "left_base"]]}""");
        using var node = SolidCell.Start($"scene_file:={path}");
        Assert.Contains("'left_lnk3'", node.Log, StringComparison.Ordinal);
    }

    [Fact]
    public void A_scene_file_that_cannot_be_read_stops_the_start() => Assert.Contains(
        "absent.scene", Assert.Throws<EaikException>(() => SolidCell.Start("scene_file:=absent.scene")).Message, StringComparison.Ordinal);
}
