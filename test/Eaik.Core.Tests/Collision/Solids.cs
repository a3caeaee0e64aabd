using Eaik.Collision;

namespace Eaik.Tests;

/// <summary>Meshes, poses and robots that the collision tests share.</summary>
internal static class Solids
{
    /// <summary>Facing outwards, over corners whose bits 0, 1 and 2 are their x, y and z. The top comes last.</summary>
    public static readonly int[][] CubeFaces =
        [[0, 2, 3, 1], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5], [4, 5, 7, 6]];

    public static Vec3[] CubeCorners(double edge, Vec3 center = default) =>
        [.. Enumerable.Range(0, 8).Select(i => center + (new Vec3((i & 1) - 0.5, ((i >> 1) & 1) - 0.5, (i >> 2) - 0.5) * edge))];

    /// <summary>Three corners for each triangle.</summary>
    public static Vec3[] Cube(double edge, Vec3 center = default) =>
        [.. CubeFaces.SelectMany(f => new[] { f[0], f[1], f[2], f[0], f[2], f[3] }).Select(i => CubeCorners(edge, center)[i])];

    public static Vec3[] Inverted(Vec3[] corners) => [.. Enumerable.Reverse(corners)];

    public static CollisionShape Mesh(params Vec3[] corners) =>
        CollisionShape.Mesh(corners, [.. Enumerable.Range(0, corners.Length)]);

    public static Pose At(double x, double y, double z) => new(new(x, y, z), Quat.Identity);

    public static Vec3 NextPoint(this Random random, double reach) =>
        new Vec3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5) * (2 * reach);

    public static Pose NextPose(this Random random, double reach) =>
        new(random.NextPoint(reach), Quat.FromRotationVector(random.NextPoint(3)));

    public static bool Touch(CollisionShape a, CollisionShape b, Pose bInA, double padding = 0) =>
        ShapePair.Touch(a, b, b.Centered(bInA), padding);

    /// <summary>The smallest and largest coordinates.</summary>
    public static (Vec3 Low, Vec3 High) Extent(CollisionShape mesh) => mesh.Triangles!.Vertices is var all
        ? (new(all.Min(v => v.X), all.Min(v => v.Y), all.Min(v => v.Z)), new(all.Max(v => v.X), all.Max(v => v.Y), all.Max(v => v.Z)))
        : default;

    public static string Link(string name, string geometry, string xyz = "0 0 0") =>
        $"<link name='{name}'><collision><origin xyz='{xyz}'/><geometry>{geometry}</geometry></collision></link>";

    public static string Joint(
        string parent, string child, string type, string xyz, string axis = "0 0 1", string more = "") =>
        $"<joint name='to_{child}' type='{type}'><parent link='{parent}'/><child link='{child}'/><origin xyz='{xyz}'/><axis xyz='{axis}'/>"
        + $"{(more.Contains("<limit", StringComparison.Ordinal) ? "" : "<limit lower='-3.1' upper='3.1' effort='1' velocity='1'/>")}{more}</joint>";

    /// <summary>
    /// A flat arm along x: a base, two links a metre long and a hand, with two fingers that slide apart along y from
    /// touching. All turn about z.
    /// </summary>
    public static string FlatArm()
    {
        const string Bar = "<box size='1 0.1 0.1'/>", Finger = "<box size='0.1 0.02 0.02'/>";
        const string Stroke = "<limit lower='0' upper='0.2' effort='1' velocity='1'/>";
        return "<robot name='flat'>"
            + Link("base", "<cylinder radius='0.2' length='0.1'/>") + Link("upper", Bar, "0.5 0 0")
            + Link("lower", Bar, "0.5 0 0")
            + Link("hand", "<sphere radius='0.1'/>") + Link("left", Finger, "0.05 0.01 0")
            + Link("right", Finger, "0.05 -0.01 0")
            + Joint("base", "upper", "revolute", "0 0 0") + Joint("upper", "lower", "revolute", "1 0 0")
            + Joint("lower", "hand", "revolute", "1 0 0") + Joint("hand", "left", "prismatic", "0.1 0 0", "0 1 0", Stroke)
            + Joint("hand", "right", "prismatic", "0.1 0 0", "0 -1 0", Stroke + "<mimic joint='to_left'/>")
            + "</robot>";
    }
}
