using Eaik.Description;

namespace Eaik.Collision;

/// <summary>Reads a moveit_msgs/CollisionObject in YAML, with its shapes and poses.</summary>
internal static class MessageShapes
{
    /// <summary>The object, at its pose in its header's frame.</summary>
    public static SceneObject ReadObject(DataNode entry, MeshLibrary meshes)
    {
        entry.AllowOnly(
            "id", "header", "pose", "primitives", "primitive_poses", "meshes", "mesh_poses", "planes", "plane_poses",
            "operation", "type", "subframe_names", "subframe_poses");
        entry["header"]?.AllowOnly("frame_id", "stamp", "seq");

        // The operation is a byte, which ROS 2 prints as a character or in Base64.
        if (entry["operation"] is { } operation && operation.Scalar is not
            ("0" or "\0" or "AA==" or "" or "add" or "ADD" or "2" or "\u0002" or "Ag==" or "append" or "APPEND"))
        {
            throw operation.Error("a scene file can add and append objects, but not remove or move them");
        }

        List<PlacedShape> shapes =
        [
            .. ReadShapes(entry, "primitives", "primitive_poses", ReadPrimitive),
            .. ReadShapes(entry, "meshes", "mesh_poses", mesh => ReadMesh(mesh, meshes)),
            .. ReadShapes(entry, "planes", "plane_poses", ReadPlane),
        ];
        var id = entry.Required("id").Text;
        return shapes.Count > 0
            ? new(id, entry["pose"] is { } pose ? ReadPose(pose) : Pose.Identity, shapes)
            : throw entry.Error($"{Wording.Quote(id)} has no shape");
    }

    /// <summary>An octomap_msgs/OctomapWithPose, at its pose in its header's frame. Null if it has no data.</summary>
    public static SceneObject? ReadOctomap(DataNode entry)
    {
        var map = entry["octomap"] ?? entry;
        if (map["data"] is not { List: null or [_, ..], Scalar: not "" } data)
        {
            return null;
        }

        var (resolution, isBinary) = (map.Required("resolution").Number, map["binary"]?.IsTrue ?? false);
        var voxels = OctomapTree.Decode(ReadBytes(data), isBinary, resolution, map.Required("id").Text);
        var pose = entry["origin"] is { } origin ? ReadPose(origin) : Pose.Identity;
        return new(Scene.OctomapId, CollisionShape.Cloud(new CloudData([], voxels, resolution), 0), pose);
    }

    /// <summary>A pose or a transform. As in MoveIt, a quaternion of zeros is one that nobody set.</summary>
    public static Pose ReadPose(DataNode pose)
    {
        pose.AllowOnly("position", "orientation", "translation", "rotation");
        var rotation = (pose["orientation"] ?? pose["rotation"])?.Quaternion(isMessage: true) ?? default;
        var position = (pose["position"] ?? pose["translation"])?.Vector(isMessage: true) ?? default;
        return pose.Here(
            () => CollisionLimits.CheckPose(new(position, rotation == default ? Quat.Identity : rotation), pose.Key));
    }

    /// <summary>A list of bytes, signed or not, or Base64.</summary>
    private static byte[] ReadBytes(DataNode data)
    {
        if (data.Scalar is { } text)
        {
            var bytes = new byte[text.Length];
            return Convert.TryFromBase64String(text, bytes, out var length)
                ? bytes[..length]
                : throw data.Wrong("a list of bytes");
        }

        return [.. data.Items.Select(item => item.Scalar == "..."
            ? throw item.Error("the octomap was cut short; print it with --full-length")
            : item.Number is >= sbyte.MinValue and <= byte.MaxValue and var number && double.IsInteger(number)
                ? (byte)(int)number
                : throw item.Wrong("a list of bytes"))];
    }

    private static IEnumerable<PlacedShape> ReadShapes(
        DataNode entry, string kind, string posesKey, Func<DataNode, CollisionShape> read)
    {
        var (shapes, poses) = (entry.ItemsOf(kind), entry.ItemsOf(posesKey));
        if (poses.Count != shapes.Count && (poses.Count > 0 || (entry["pose"] is null && kind == "primitives")))
        {
            throw entry.Error($"{shapes.Count} {kind} need as many {posesKey}, but there are {poses.Count}");
        }

        return shapes.Select(
            (shape, i) =>
                new PlacedShape(shape.Here(() => read(shape)), poses.Count == 0 ? Pose.Identity : ReadPose(poses[i])));
    }

    private static CollisionShape ReadPrimitive(DataNode primitive)
    {
        var type = primitive.AllowOnly("type", "dimensions", "polygon").Required("type");
        var sizes = primitive.Required("dimensions").Items.ConvertAll(size => size.Number);
        return (type.Text.ToLowerInvariant(), sizes) switch
        {
            ("1" or "box", [var x, var y, var z]) => CollisionShape.Box(x, y, z),
            ("2" or "sphere", [_] or [_, 0, 0]) => CollisionShape.Sphere(sizes[0]),
            ("3" or "cylinder", [_, _] or [_, _, 0]) => CollisionShape.Cylinder(sizes[1], sizes[0]),
            ("4" or "cone", [_, _] or [_, _, 0]) => CollisionShape.Cone(sizes[1], sizes[0]),
            _ => throw type.Error($"a primitive of type {Wording.Quote(type.Text)} with {sizes.Count} dimensions is not "
                + "a box (x, y, z), a sphere (radius), or a cylinder or cone (height, radius)"),
        };
    }

    private static CollisionShape ReadMesh(DataNode mesh, MeshLibrary meshes)
    {
        var scale = mesh.AllowOnly("vertices", "triangles", "resource", "dimensions")["dimensions"]?.Vector()
            ?? new(1, 1, 1);
        return mesh["resource"] is { } resource
            ? meshes.Load(resource.Text, scale)
            : PlainScene.ReadTriangles(mesh, meshes, scale);
    }

    private static CollisionShape ReadPlane(DataNode plane)
    {
        var coefficients = plane.AllowOnly("coef").Required("coef").Numbers(4);
        return CollisionShape.Plane(coefficients[0], coefficients[1], coefficients[2], coefficients[3]);
    }
}
