using Eaik.Collision;
using Eaik.Ros.Messages;

namespace Eaik.Ros.Scenes;

/// <summary>Writes a body as a <c>CollisionObject</c> that <see cref="BodyReader"/> reads back unchanged.</summary>
internal static class BodyWriter
{
    /// <summary>In a whole scene, an object with no shapes stands for what the node has under its id.</summary>
    public static CollisionObject WriteId(string id, string frame) =>
        new() { Id = id, Header = { FrameId = frame }, Pose = Pose.Identity.ToMessage() };

    /// <summary>The message has no field for a cloud, so a body with one has only its id and its pose.</summary>
    public static CollisionObject Write(SceneBody body, string frame)
    {
        var message = WriteId(body.Object.Id, frame);
        message.Pose = body.Object.Pose.ToMessage();
        if (body.Object.Shapes.Any(placed => placed.Shape.Kind == ShapeKind.Cloud))
        {
            return message;
        }

        var shapes = body.Object.Shapes.SelectMany(WithoutCapsules).ToList();
        (message.Primitives, message.PrimitivePoses) = Written(shapes, PrimitiveOf);
        (message.Meshes, message.MeshPoses) = Written(shapes, MeshOf);
        (message.Planes, message.PlanePoses) = Written(shapes, PlaneOf);
        message.SubframeNames = [.. body.Subframes.Keys.Order(StringComparer.Ordinal)];
        message.SubframePoses = Array.ConvertAll(message.SubframeNames, name => body.Subframes[name].ToMessage());
        if (BodyReader.IsUnset(message.Pose) && shapes is [var lone] && lone.Pose != Pose.Identity)
        {
            // The same rotation. But as it was, the pose would count as not set and give way to the lone shape's.
            message.Pose.Orientation.W = -1;
        }

        return message;
    }

    /// <summary>ROS has no capsule, but a cylinder and two spheres fill the same space.</summary>
    private static PlacedShape[] WithoutCapsules(PlacedShape placed)
    {
        if (placed.Shape is not { Kind: ShapeKind.Capsule, Size: { X: var radius, Z: var length } })
        {
            return [placed];
        }

        PlacedShape End(double z) =>
            new(CollisionShape.Sphere(radius), placed.Pose * new Pose(new(0, 0, z), Quat.Identity));
        return [placed with { Shape = CollisionShape.Cylinder(radius, length) }, End(length / 2), End(-length / 2)];
    }

    private static (T[] Shapes, PoseMsg[] Poses) Written<T>(List<PlacedShape> shapes, Func<CollisionShape, T?> write)
        where T : class
    {
        var written = shapes
            .Select(placed => (Shape: write(placed.Shape), Pose: placed.Pose.ToMessage()))
            .Where(entry => entry.Shape is not null)
            .ToArray();
        return (Array.ConvertAll(written, entry => entry.Shape!), Array.ConvertAll(written, entry => entry.Pose));
    }

    private static SolidPrimitive? PrimitiveOf(CollisionShape shape) => (shape.Kind, shape.Size) switch
    {
        (ShapeKind.Box, var size) => new() { Type = SolidPrimitive.Box, Dimensions = [size.X, size.Y, size.Z] },
        (ShapeKind.Sphere, var size) => new() { Type = SolidPrimitive.Sphere, Dimensions = [size.X] },
        (ShapeKind.Cylinder, var size) => new() { Type = SolidPrimitive.Cylinder, Dimensions = [size.Z, size.X] },
        (ShapeKind.Cone, var size) => new() { Type = SolidPrimitive.Cone, Dimensions = [size.Z, size.X] },
        _ => null,
    };

    private static Mesh? MeshOf(CollisionShape shape) => shape.Triangles is not { } mesh ? null : new()
    {
        Vertices = Array.ConvertAll(mesh.Vertices, vertex => vertex.ToMessage()),
        Triangles =
        [
            .. from corners in mesh.Indices.Select(index => (uint)index).Chunk(3)
               select new MeshTriangle { VertexIndices = corners },
        ],
    };

    private static PlaneMsg? PlaneOf(CollisionShape shape) => shape.Kind == ShapeKind.Plane
        ? new() { Coef = [shape.Size.X, shape.Size.Y, shape.Size.Z, shape.Offset] }
        : null;
}
