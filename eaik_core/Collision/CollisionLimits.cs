using Eaik.Description;

namespace Eaik.Collision;

/// <summary>What a model or a scene may hold. docs/shapes.md and docs/collisions.md state the same numbers.</summary>
internal static class CollisionLimits
{
    public const int MeshFileBytes = 64 << 20;

    public const int MeshTriangles = 1_000_000;

    /// <summary>Of all the meshes of one robot, or of one scene.</summary>
    public const int TotalTriangles = 2_000_000;

    /// <summary>Of the file, and again of what it unpacks to.</summary>
    public const int CloudFileBytes = 256 << 20;

    /// <summary>The points of one cloud, with or without depth, or the occupied voxels of one octomap.</summary>
    public const int CloudPoints = 4_000_000;

    /// <summary>Of one robot; and again of the bodies attached to it.</summary>
    public const int RobotShapes = 1_000;

    /// <summary>Of one scene. An object with no shape counts as one.</summary>
    public const int SceneShapes = 20_000;

    /// <summary>The joints that a chain moves, with those that mimic them. It bounds a check's stack.</summary>
    public const int MovingJoints = 256;

    /// <summary>Any size, coordinate or padding, in metres. Within it, no square overflows in single precision.</summary>
    public const double Length = 1e6;

    public static bool IsLength(double metres) => metres is >= 0 and <= Length;

    public static bool IsPoint(Vec3 point) =>
        Math.Abs(point.X) <= Length && Math.Abs(point.Y) <= Length && Math.Abs(point.Z) <= Length;

    public static void CheckTriangles(long count) => Check(count, MeshTriangles, "triangles in one mesh");

    public static void CheckVertices(long count) => Check(count, 3 * MeshTriangles, "vertices in one mesh");

    public static void CheckPoints(long count) => Check(count, CloudPoints, "points in one cloud");

    public static void Check(long count, int limit, string things)
    {
        if (count > limit)
        {
            throw new EaikException($"more {things} than the limit of {limit}");
        }
    }

    public static double CheckLength(double metres, string name) => IsLength(metres)
        ? metres
        : throw new EaikException(FormattableString.Invariant($"{name} is {metres}; it must be from 0 to {Length} m"));

    /// <summary>The pose with a unit quaternion.</summary>
    public static Pose CheckPose(Pose pose, string owner)
    {
        if (!IsPoint(pose.Position))
        {
            throw new EaikException(FormattableString.Invariant(
                $"the position of {Wording.Quote(owner)} is {pose.Position}; it must be finite and within {Length} m"));
        }

        return pose.Orientation.LengthSquared is > 1e-12 and < 1e12
            ? pose with { Orientation = pose.Orientation.Normalized() }
            : throw new EaikException(
                $"the orientation of {Wording.Quote(owner)} is {pose.Orientation}, which is no rotation");
    }
}
