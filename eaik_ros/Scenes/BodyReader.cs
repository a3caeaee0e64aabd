using System.Collections.Immutable;
using Eaik.Ros.Messages;

namespace Eaik.Ros.Scenes;

/// <summary>
/// Reads the geometry of a <c>CollisionObject</c>. Each method throws <see cref="EaikException"/> for what is not
/// valid.
/// </summary>
internal static class BodyReader
{
    public static bool HasShapes(this CollisionObject message) =>
        message.Primitives.Length + message.Meshes.Length + message.Planes.Length > 0;

    /// <summary>Whether a pose was left as a new message has it.</summary>
    public static bool IsUnset(PoseMsg pose) =>
        pose is { Position: { X: 0, Y: 0, Z: 0 }, Orientation: { X: 0, Y: 0, Z: 0, W: 0 or 1 } };

    /// <summary>As in MoveIt's scenes, a quaternion of zeros is no rotation.</summary>
    public static Pose PoseOf(PoseMsg pose)
    {
        var orientation = pose.Orientation is { X: 0, Y: 0, Z: 0, W: 0 } ? new QuaternionMsg { W = 1 } : pose.Orientation;
        return (pose with { Orientation = orientation }).ToPose()
            ?? throw new EaikException("a pose has a number that is not finite");
    }

    /// <param name="frame">The message's frame, in the frame that the body's pose is wanted in.</param>
    public static SceneBody Read(CollisionObject message, Pose frame)
    {
        PlacedShape[] shapes =
        [
            .. Placed(message.Primitives, message.PrimitivePoses, ShapeOf),
            .. Placed(message.Meshes, message.MeshPoses, ShapeOf),
            .. Placed(message.Planes, message.PlanePoses, ShapeOf),
        ];
        return new SceneBody(new SceneObject(message.Id, frame * PoseOf(message.Pose), shapes), SubframesOf(message));
    }

    /// <summary>
    /// The same, but a lone shape's pose stands in for a body's pose that is not set, so that MOVE moves that shape.
    /// </summary>
    public static SceneBody ReadForScene(CollisionObject message, Pose frame)
    {
        var body = Read(message, frame);
        return IsUnset(message.Pose) && body.Object.Shapes is [var lone]
            ? body with { Object = new SceneObject(message.Id, lone.Shape, frame * lone.Pose) }
            : body;
    }

    private static IEnumerable<PlacedShape> Placed<T>(T[] shapes, PoseMsg[] poses, Func<T, CollisionShape> read) =>
        poses.Length <= shapes.Length
            ? shapes.Select((shape, i) => new PlacedShape(read(shape), i < poses.Length ? PoseOf(poses[i]) : Pose.Identity))
            : throw new EaikException($"it has {poses.Length} poses for {shapes.Length} shapes");

    private static CollisionShape ShapeOf(SolidPrimitive solid) => (solid.Type, solid.Dimensions) switch
    {
        (SolidPrimitive.Box, [var x, var y, var z, ..]) => CollisionShape.Box(x, y, z),
        (SolidPrimitive.Sphere, [var radius, ..]) => CollisionShape.Sphere(radius),
        (SolidPrimitive.Cylinder, [var height, var radius, ..]) => CollisionShape.Cylinder(radius, height),
        (SolidPrimitive.Cone, [var height, var radius, ..]) => CollisionShape.Cone(radius, height),
        _ => throw new EaikException(
            $"a primitive of type {solid.Type} with {solid.Dimensions.Length} dimensions is no box, sphere, cylinder or cone"),
    };

    private static CollisionShape ShapeOf(Mesh mesh) => CollisionShape.Mesh(
        Array.ConvertAll(mesh.Vertices, vertex => vertex.ToVector()),
        [.. mesh.Triangles.SelectMany(triangle => triangle.VertexIndices).Select(index => (int)Math.Min(index, int.MaxValue))]);

    private static CollisionShape ShapeOf(PlaneMsg plane) =>
        CollisionShape.Plane(plane.Coef[0], plane.Coef[1], plane.Coef[2], plane.Coef[3]);

    private static ImmutableDictionary<string, Pose> SubframesOf(CollisionObject message) =>
        message.SubframeNames.Length != message.SubframePoses.Length
            ? throw new EaikException(
                $"it has {message.SubframePoses.Length} poses for {message.SubframeNames.Length} subframes")
            : SceneBody.NoSubframes.SetItems(message.SubframeNames.Zip(
                message.SubframePoses, (name, pose) => KeyValuePair.Create(Limits.CheckName(name), PoseOf(pose))));
}
