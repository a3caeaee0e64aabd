using Eaik.Description;

namespace Eaik.Collision;

/// <summary>Reads the JSON form of a scene, which docs/collisions.md describes. The same keys work in YAML.</summary>
/// <param name="meshes">Reads and counts its meshes.</param>
/// <param name="unit">The metres in one of its lengths.</param>
internal sealed class PlainScene(MeshLibrary meshes, double unit = 1)
{
    public static readonly string[] Keys = ["obstacles", "attached", "allowed", "padding"];

    private static readonly string[] Shapes = ["box", "sphere", "cylinder", "cone", "capsule", "plane", "mesh", "points"];
    private static readonly string[] ObstacleKeys =
        ["id", "position", "orientation", "scale", "radius", "color", "name", "comment", .. Shapes];
    private static readonly string[] AttachedKeys = ["link", "touch_links", .. ObstacleKeys];

    public Scene Read(DataNode root, Robot robot)
    {
        if (root.List is not null)
        {
            return root.Here(() => AddObstacles(Scene.Empty, root.List));
        }

        // A file may hold a whole problem, so only keys that look like slips, or like another format's, are refused.
        foreach (var (key, value) in root.Map!)
        {
            var hint = Keys.Contains(key) ? "" : NearName.Hint(key, Keys);
            if (hint.Length > 0 || key is "world" or "collision_objects" or "robot_state" or "octomap")
            {
                throw value.Error($"unknown key {Wording.Quote(key)}{hint}");
            }
        }

        var draft = Draft(root.ItemsOf("obstacles"), Scene.Empty);
        foreach (var (index, entry) in root.ItemsOf("attached").Index())
        {
            entry.AllowOnly(AttachedKeys).Here(() =>
            {
                var body = ReadObject(entry, $"attached {index + 1}");
                var touching = entry.ItemsOf("touch_links").ConvertAll(link => robot.Link(link.Text).Name);
                draft.Add(body.AttachedTo(robot.Link(entry.Required("link").Text).Name, body.Pose, touching));
                return body;
            });
        }

        var scene = root.Here(() => draft.AddTo(Scene.Empty));
        foreach (var pair in root.ItemsOf("allowed"))
        {
            scene = pair.List is [var a, var b] ? scene.Allow(a.Text, b.Text) : throw pair.Wrong("lists of two names");
        }

        scene = UnknownNames(root.ItemsOf("allowed"), scene, robot).Aggregate(scene, (all, line) => all.WithWarning(line));
        return root["padding"] is { } padding ? padding.Here(() => scene.WithPadding(padding.Number)) : scene;
    }

    /// <summary>The scene with more obstacles, which replace those that have their ids.</summary>
    public Scene AddObstacles(Scene scene, IEnumerable<DataNode> obstacles) => Draft(obstacles, scene).AddTo(scene);

    /// <summary>Vertices, and triangles as lists of three indices or as MoveIt's vertex_indices.</summary>
    public static CollisionShape ReadTriangles(DataNode node, MeshLibrary meshes, Vec3 scale)
    {
        var mesh = new MeshBuilder();
        node.Required("vertices").Items.ForEach(vertex => mesh.AddVertex(vertex.Vector()));
        foreach (var triangle in node.Required("triangles").Items)
        {
            var corners = triangle.Map is null
                ? triangle
                : triangle.AllowOnly("vertex_indices").Required("vertex_indices");
            var (a, b, c) = corners.Items is [var x, var y, var z]
                ? (x.Index, y.Index, z.Index)
                : throw corners.Wrong("three indices each");
            mesh.AddTriangle(a, b, c);
        }

        return meshes.Add(mesh.Scale(scale));
    }

    /// <summary>Not an error, since the object may be added later.</summary>
    private static IEnumerable<string> UnknownNames(List<DataNode> pairs, Scene scene, Robot robot)
    {
        const int MostNamed = 10;
        var known = robot.Links.Select(link => link.Name).Concat(scene.Objects.Select(item => item.Id));
        return pairs.SelectMany(pair => pair.Items)
            .Where(name => robot.FindLink(name.Text) is null && scene.Find(name.Text) is null)
            .DistinctBy(name => name.Text)
            .Take(MostNamed)
            .Select(name => name.Error(
                $"'allowed' names {Wording.Quote(name.Text)}, which is neither a link nor an object of the file"
                + NearName.Hint(name.Text, known)).Message);
    }

    private SceneDraft Draft(IEnumerable<DataNode> obstacles, Scene scene)
    {
        var draft = new SceneDraft();
        var number = 0;
        foreach (var entry in obstacles)
        {
            // An obstacle without an id must not replace one of the scene's.
            string unnamed;
            do
            {
                unnamed = $"obstacle {++number}";
            }
            while (scene.Find(unnamed) is not null);

            entry.AllowOnly(ObstacleKeys).Here(() =>
            {
                draft.Add(ReadObject(entry, unnamed));
                return draft;
            });
        }

        return draft;
    }

    private SceneObject ReadObject(DataNode entry, string unnamed)
    {
        var id = (entry["id"] ?? entry["name"])?.Text ?? unnamed;
        var kind = Array.FindAll(Shapes, key => entry[key] is not null) is [var only]
            ? only
            : throw entry.Error($"{Wording.Quote(id)} needs exactly one of {string.Join(", ", Shapes)}");
        if (entry["scale"] is { } scale && kind != "mesh")
        {
            throw scale.Error("only a mesh has a scale");
        }

        if (entry["radius"] is { } radius && kind != "points")
        {
            throw radius.Error("only points have a radius beside them; a shape's goes into its own value");
        }

        // A plane, a mesh or a cloud carries its own place. Any other shape without one is a slip.
        var position = kind is "plane" or "mesh" or "points" ? entry["position"] : entry.Required("position");
        var pose = new Pose((position?.Vector() ?? default) * unit, entry["orientation"]?.Quaternion() ?? Quat.Identity);
        return new(id, kind == "points" ? ReadCloud(entry) : ReadShape(kind, entry.Required(kind), entry["scale"]), pose);
    }

    /// <summary>
    /// An octomap's cubes have a size of their own. Points need a radius, or anything could slip between them.
    /// </summary>
    private CollisionShape ReadCloud(DataNode entry)
    {
        var points = entry.Required("points");
        var file = points.Scalar is null ? null : meshes.LoadCloud(points.Text);
        var radius = (entry["radius"]?.Number * unit)
            ?? (file?.Resolution > 0 ? 0 : throw entry.Error("points need a 'radius'"));
        return file is null
            ? CollisionShape.Cloud([.. points.Items.Select(point => point.Vector() * unit)], radius)
            : CollisionShape.Cloud(file, radius);
    }

    private CollisionShape ReadShape(string kind, DataNode value, DataNode? scale)
    {
        switch (kind)
        {
            case "box":
                var size = value.Vector() * unit;
                return CollisionShape.Box(size.X, size.Y, size.Z);
            case "sphere":
                return CollisionShape.Sphere(
                    (value.Map is null ? value : value.AllowOnly("radius").Required("radius")).Number * unit);
            case "cylinder" or "cone" or "capsule":
                value.AllowOnly("radius", "length");
                var (radius, length) = (value.Required("radius").Number * unit, value.Required("length").Number * unit);
                return kind == "cone" ? CollisionShape.Cone(radius, length)
                    : kind == "capsule" ? CollisionShape.Capsule(radius, length)
                    : CollisionShape.Cylinder(radius, length);
            case "plane":
                var plane = value.Numbers(4);
                return CollisionShape.Plane(plane[0], plane[1], plane[2], plane[3] * unit);
            default:
                var factors = scale is { Scalar: null } ? scale.Vector() : new Vec3(1, 1, 1) * (scale?.Number ?? 1);
                return value.Map is null
                    ? meshes.Load(value.Text, factors)
                    : ReadTriangles(value.AllowOnly("vertices", "triangles"), meshes, factors * unit);
        }
    }
}
