using Eaik.Collision;
using static Eaik.Tests.Solids;

namespace Eaik.Tests;

public sealed class SceneFileTests
{
    private const string Json = """
        {"name": "~", "obstacles": [
          {"id": "café table", "box": [1, 2, 0.1], "position": [1, 0, -0.5], "orientation": [0, 0, 1, 0]},
          {"id": "can", "cylinder": {"radius": 0.03, "length": 0.14}, "position": {"x": 0.5, "y": 0.5, "z": 0}},
          {"id": "can", "cone": {"radius": 0.1, "length": 0.2}, "position": [0.5, 0.5, 1e0]},
          {"id": "floor", "plane": [0, 0, 2, 2]},
          {"id": "sheet", "mesh": {"vertices": [[0, 0, 0], [1, 0, 0], [0, 1, 0]], "triangles": [[0, 1, 2]]}, "position": [0, 0, 2]}],
         "attached": [{"id": "ball", "sphere": 0.05, "position": [0.2, 0, 0], "link": "hand", "touch_links": ["left"]}],
         "allowed": [["ball", "right"]], "padding": 0.01}
        """;

    private const string Text = """
        (noname)+ ~
        * café table
        1 0 0
        0 0 1 0
        1
        box
        1 2 0.1
        0 0 -0.5
        0 0 0 1
        0 0 0 0
        1
        corner
        0.5 1 0
        0 0 0 1
        * can
        0.5 0.5 0
        0 0 0 1
        2
        cylinder
        0.03 0.14
        0 0 0
        0 0 0 1
        1 0 0 1
        cone
        0.1 0.2
        0 0 1
        0 0 0 1
        0 0 0 0
        0
        * floor
        1
        plane
        0 0 2 2
        0 0 0
        0 0 0 1
        0 0 0 0
        * sheet
        1
        mesh
        3 1
        0 0 0
        1 0 0
        0 1 0
        0 1 2
        0 0 2
        0 0 0 1
        0 0 0 0
        .
        """;

    private const string Yaml = """
        ---
        name: '' # ~
        robot_state:
          joint_state:
            name: [to_left, gone]
            position:
            - 0.1
            - 0.0
          attached_collision_objects:
          - link_name: hand
            touch_links: [left]
            object:
              id: ball
              header: {frame_id: lower}
              primitives: [{type: 2, dimensions: [0.05]}]
              primitive_poses: [{position: [1.2, 0, 0]}]
        fixed_frame_transforms:
        - header:
            frame_id: shelf
          child_frame_id: map
          transform: {translation: [0.5, 0.5, 0], rotation: &level [0, 0, 0, 1]}
        allowed_collision_matrix:
          entry_names: [ball, right]
          entry_values:
          - enabled: [false, true]
          - enabled:
            - true
            - false
        link_padding:
        - {link_name: hand, padding: 0.01}
        link_scale:
        - link_name: hand
          scale: 1.0
        world:
          collision_objects:
          - header:
              stamp: {sec: 0, nanosec: 0}
              frame_id: /map
            id: "caf\u00e9 table"
            pose:
              position:
                x: 1.0
                y: 0.0
                z: 0.0
              orientation: {x: 0, y: 0, z: 1, w: 0}
            primitives:
              - type: 1
                dimensions: [1, 2,
                  0.1]
            primitive_poses:
              - position: [0, 0, -0.5]
                orientation: *level
            meshes: []
            operation: "\0"
          - id: can
            header: {frame_id: shelf}
            primitives:
            - {type: cylinder, dimensions: [0.14, 0.03]}
            - {type: CONE, dimensions: [0.2, 0.1]}
            primitive_poses:
            - position: [0, 0, 0]
            - position: [0, 0, 1]
            operation: !!binary |
              AA==
          - id: floor
            planes:
            - coef: [0, 0, 2, 2]
          - id: sheet
            meshes:
            - vertices: [[0, 0, 0], [1, 0, 0], {x: 0, y: 1, z: 0}]
              triangles:
              - vertex_indices: [0, 1, 2]
            mesh_poses:
            - position: [0, 0, 2]
          octomap:
            octomap: {data: []}
        ---
        """;

    private static readonly Robot Flat = Robot.ParseUrdf(FlatArm());
    private static readonly CollisionChecker Alone = new(CollisionModel.Load(Flat), Flat.Chain("base", "hand"));
    private static readonly Dictionary<string, string> Texts =
        new() { ["json"] = Json, ["scene"] = Text, ["yaml"] = Yaml };

    private static readonly string[] Obstacles =
    [
        "café table: Box 1 2 0.1 at 1 0 -0.5 turned 3.142", "can: Cylinder 0.03 0.03 0.14 at 0.5 0.5 0 turned 0",
        "can: Cone 0.1 0.1 0.2 at 0.5 0.5 1 turned 0", "floor: Plane 0 0 1 at 0 0 -1 turned 0",
        "sheet: Mesh 1 1 0 at 0 0 2 turned 0",
    ];

    public static TheoryData<string> Formats => [.. Texts.Keys];

    [Fact]
    public void A_file_of_obstacles_alone_lets_checkers_share_the_robots_bodies() =>
        Assert.Same(Scene.Empty.Outfit, Scene.Parse("obstacles: [{sphere: 1, position: [0, 0, 5]}]", Flat).Outfit);

    [Fact]
    public void A_slip_in_an_allowed_pair_gets_a_warning()
    {
        Assert.Empty(Alone.With(Scene.Parse(Json, Flat)).Warnings);
        var slipped = Scene.Parse(Json.Replace("[\"ball\", \"right\"]", "[\"ball\", \"rigth\"]"), Flat);
        Assert.Matches("scene:8: .*'rigth'.*did you mean 'right'", Assert.Single(Alone.With(slipped).Warnings));
    }

    [Theory]
    [InlineData(0.649, true)]
    [InlineData(0.651, false)]
    public void A_capsule_reaches_a_radius_beyond_its_length(double height, bool collides)
    {
        var text = FormattableString.Invariant(
            $"obstacles: [{{capsule: {{radius: 0.1, length: 1}}, position: [0.5, 0, {height}]}}]");
        Assert.Equal(collides, Alone.With(Scene.Parse(text, Flat)).Collides([0, 0, 0]));
    }

    [Theory]
    [MemberData(nameof(SavedForms.Names), MemberType = typeof(SavedForms))]
    public void Each_format_reads_however_it_is_saved(string form)
    {
        using var folder = new TempFolder();
        foreach (var text in Texts.Values)
        {
            var scene = Scene.FromFile(folder.Write("scene.txt", SavedForms.Save(text, form)), Flat);
            Assert.Equal(Obstacles, scene.Objects.Where(item => item.Link is null).SelectMany(Describe));
        }
    }

    [Theory]
    [InlineData("json")]
    [InlineData("yaml")]
    public void Attached_bodies_pairs_and_padding_are_read(string format)
    {
        var scene = Scene.Parse(Texts[format], Flat);
        var ball = scene.Find("ball")!;
        Assert.Equal(["ball: Sphere 0.05 0.05 0.05 at 0.2 0 0 turned 0"], Describe(ball));
        Assert.Equal(("hand", "left"), (ball.Link, ball.TouchLinks.Single()));
        Assert.True(scene.Rules.Allows("right", "ball"));
        Assert.Equal(0.01, scene.Outfit.PaddingOf("hand"));
        Assert.Equal(format == "yaml" ? 0.1 : 0, scene.Outfit.JointValues.GetValueOrDefault("to_left"));
    }

    [Fact]
    public void A_virtual_joint_moves_the_robot_in_its_world()
    {
        var scene = Scene.Parse(
            """
            robot_state: {multi_dof_joint_state: {joint_names: [odometry], transforms: [{translation: [3, 0, 0]}]}}
            world: {collision_objects: [{id: ball, pose: {position: {x: 4}, orientation: {z: 0}}, primitives: [{type: sphere, dimensions: [1]}]}]}
            """,
            Flat);
        Assert.Equal(At(1, 0, 0), scene.Find("ball")!.Pose);
    }

    [Fact]
    public void A_mesh_file_lies_beside_its_scene()
    {
        using var folder = new TempFolder();
        folder.Write("parts/sheet.obj", "v 0 0 0\nv 1000 0 0\nv 0 2000 0\nf 1 2 3");
        var scene = Scene.FromFile(folder.Write("cell.yaml", "obstacles:\n- mesh: parts/sheet.obj\n  scale: 0.001"), Flat);
        Assert.Equal(["obstacle 1: Mesh 1 2 0 at 0 0 0 turned 0"], scene.Objects.SelectMany(Describe));
    }

    [Theory]
    [InlineData("json", "\"obstacles\"", "\"obstacels\"", ":1: unknown key 'obstacels'; did you mean 'obstacles'?")]
    [InlineData("json", "\"orientation\"", "\"rpy\"", ":2: unknown key 'rpy'")]
    [InlineData("json", ", \"position\": [1, 0, -0.5]", "", ":2: 'obstacles' has no 'position'")]
    [InlineData("json", "[1, 2, 0.1]", "[1, 2, 0,1]", ":2: 'box' needs 3 numbers, but has 4")]
    [InlineData("json", "[1, 2, 0.1]", "[1, -2, 0.1]", ":2: a box's edge is -2")]
    [InlineData("json", "[1, 2, 0.1]", "[1, NaN, 0.1]", ":2: 'box': 'NaN' is not a finite number")]
    [InlineData("json", "[0, 0, 1, 0]", "[0, 0, 0, 0]", ":2: the orientation of 'café table'")]
    [InlineData("json", "\"hand\"", "\"hnad\"", ":7: no link 'hnad'")]
    [InlineData("json", "0.01}", "0.01", ":8: the text ends inside a bracket")]
    [InlineData("json", "\"plane\"", "\"sphere\": 1, \"plane\"", ":5: 'floor' needs exactly one of")]
    [InlineData("scene", "\n.", "", "ends before its closing dot")]
    [InlineData("scene", "0.03 0.14", "0,03 0,14", ":20: '0,03' is not a finite number; write a decimal point")]
    [InlineData("scene", "cone", "octree", ":24: a shape is a box")]
    [InlineData("scene", "3 1\n", "3 1000001\n", "limit of 1000000")]
    [InlineData("scene", "0 1 2\n", "0 1 3\n", "uses the vertex of index 3")]
    [InlineData("yaml", "data: []", "data: [1, 2]", "resolution")]
    [InlineData("yaml", "scale: 1.0", "scale: 0", "is 0; it must be a positive number")]
    [InlineData("yaml", "/map", "camera", "the frame 'camera' is neither a link")]
    [InlineData("yaml", "\"\\0\"", "1", "not remove or move")]
    [InlineData("yaml", "    - position: [0, 0, 1]\n", "", "2 primitives need as many primitive_poses")]
    [InlineData("yaml", "  collision_objects:\n  - header", "  collision_object:\n  - header", "did you mean 'collision_objects'?")]
    [InlineData("yaml", "  - id: floor", "\t- id: floor", "not tabs")]
    [InlineData("yaml", "  - id: floor", "   - id: floor", "check the indentation")]
    [InlineData("yaml", "world:", "---\nworld:", "a second document")]
    [InlineData("yaml", "link_scale:", "link_padding:", "duplicate key")]
    public void What_cannot_be_checked_is_refused_with_its_place(string format, string good, string bad, string cause)
    {
        var text = Texts[format].Replace(good, bad, StringComparison.Ordinal);
        var message = Assert.Throws<EaikException>(() => Scene.Parse(text, Flat)).Message;
        Assert.Matches(@"^scene:\d+: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Texts_past_a_limit_are_refused()
    {
        static void Refused(string cause, string text) =>
            Assert.Contains(cause, Assert.Throws<EaikException>(() => Scene.Parse(text, Flat)).Message);
        Refused("is empty", "# nothing\n");
        Refused("not a scene", "hello");
        Refused("limit of 32", new string('[', 100_000));
        Refused("limit of 32", string.Concat(Enumerable.Repeat("- ", 100_000)));
        Refused(
            "limit of 2000000",
            "a0: &a0 [1]\n" + string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n")));
        Refused(
            "limit of 20000",
            $"[&a {{sphere: 1, position: [0, 0, 0]}}{string.Concat(Enumerable.Repeat(", *a", 20_000))}]");
        Refused("limit of 16 MiB", new string(' ', (16 << 20) + 1));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Damaged_scenes_are_read_or_refused(string format) =>
        Damage.IsReadOrRefused(Texts[format], text => Alone.With(Scene.Parse(text, Flat)).Collides([0, 0, 0]));

    [Theory]
    [InlineData("json")]
    [InlineData("scene")]
    public void A_file_that_was_cut_short_is_refused(string format) => Assert.All(
        Enumerable.Range(0, Texts[format].Length), length => Assert.Throws<EaikException>(
            () => Scene.Parse(Texts[format][..length], Flat)));

    private static IEnumerable<string> Describe(SceneObject item) => item.Shapes.Select(placed =>
    {
        static string Numbers(params double[] values) =>
            string.Join(' ', values.Select(value => Math.Round(value, 3) + 0.0));
        var (shape, pose) = (placed.Shape, item.Pose * placed.Pose);
        var (size, at) =
            (shape.Kind == ShapeKind.Mesh ? Extent(shape).High : shape.Size, pose * (shape.Size * -shape.Offset));
        return $"{item.Id}: {shape.Kind} {Numbers(size.X, size.Y, size.Z)} at {Numbers(at.X, at.Y, at.Z)} turned {Numbers(pose.Orientation.Angle)}";
    });
}
