using Eaik.Ros.Messages;

namespace Eaik.Ros.Services;

/// <summary>The volume of a position constraint: a union of boxes, spheres, cylinders and cones.</summary>
internal sealed class Region
{
    private const double Slack = ConstraintSet.Slack;

    private readonly (Pose ToLocal, Predicate<Vec3> Contains)[] solids;

    /// <exception cref="RequestFailedException">The volume is empty, not valid, or of a shape that cannot be checked.</exception>
    public Region(string name, BoundingVolume volume)
    {
        if (volume.Meshes.Length > 0)
        {
            throw ConstraintSet.Uncheckable(name, "its region has a mesh; use boxes, spheres, cylinders and cones");
        }

        if (volume.Primitives.Length == 0 || volume.Primitives.Length != volume.PrimitivePoses.Length)
        {
            throw ConstraintSet.Uncheckable(name, $"its region has {volume.Primitives.Length} shapes and {volume.PrimitivePoses.Length} poses");
        }

        solids = [.. volume.Primitives.Zip(volume.PrimitivePoses, (shape, pose) => (
            pose.ToPose()?.Inverse() ?? throw ConstraintSet.Uncheckable(name, "a shape's pose is not finite or has a zero quaternion"),
            Solid(shape) ?? throw ConstraintSet.Uncheckable(name, "a shape is not a box, sphere, cylinder or cone with valid dimensions")))];
    }

    public static bool IsWithin(Vec3 value, Vec3 bounds) =>
        Math.Abs(value.X) <= bounds.X + Slack && Math.Abs(value.Y) <= bounds.Y + Slack && Math.Abs(value.Z) <= bounds.Z + Slack;

    public bool Contains(Vec3 point) => Array.Exists(solids, solid => solid.Contains(solid.ToLocal * point));

    // Each is centred on its origin. Cylinders and cones lie along z, and a cone's point is up.
    private static Predicate<Vec3>? Solid(SolidPrimitive shape) => !shape.Dimensions.All(size => size >= 0) ? null : (shape.Type, shape.Dimensions) switch
    {
        (SolidPrimitive.Box, [var x, var y, var z]) => point => IsWithin(point, new Vec3(x, y, z) * 0.5),
        (SolidPrimitive.Sphere, [var radius, ..]) => point => point.Length <= radius + Slack,
        (SolidPrimitive.Cylinder, [var height, var radius, ..]) => point => IsInRound(point, height, radius),
        (SolidPrimitive.Cone, [> 0 and var height, var radius, ..]) => point => IsInRound(point, height, radius * (0.5 - (point.Z / height))),
        _ => null,
    };

    private static bool IsInRound(Vec3 point, double height, double radius) =>
        Math.Abs(point.Z) <= (height / 2) + Slack && double.Hypot(point.X, point.Y) <= radius + Slack;
}
