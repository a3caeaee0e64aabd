using Eaik.Collision;
using static Eaik.Tests.Solids;

namespace Eaik.Tests;

public sealed class CloudTests
{
    private static readonly Robot Flat = Robot.ParseUrdf(FlatArm());
    private static readonly CollisionChecker Alone = new(CollisionModel.Load(Flat), Flat.Chain("base", "hand"));
    private static readonly double[] Straight = [0, 0, 0];

    public static IEnumerable<object[]> Cases =>
        ShapePairTests.Convex.Keys.SelectMany(name => new object[][] { [name, false], [name, true] });

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_cloud_is_its_balls_or_cubes(string name, bool isOctomap)
    {
        const double Radius = 0.01;
        var (solid, random, hits) = (ShapePairTests.Convex[name].Shape, new Random(1), 0);

        // Two crowds and a stray point, so that the grid is coarse and the crowds are sorted again.
        Vec3[] points =
        [
            .. Enumerable.Range(0, 400).Select(i => random.NextPoint(0.3) + new Vec3(i % 2, 0, 0)), new(9e5, 0, 0),
        ];
        var voxels = Array.ConvertAll(points, point => new Voxel(point, isOctomap ? 0.02 * (1 << random.Next(3)) : 0));
        var cloud = isOctomap ? CollisionShape.Cloud(new CloudData([], voxels, 0.02), Radius) : CollisionShape.Cloud(points, Radius);
        var cubes = Array.ConvertAll(voxels, voxel => CollisionShape.Box(voxel.Edge, voxel.Edge, voxel.Edge));
        for (var i = 0; i < 40; i++)
        {
            var (pose, padding) = (random.NextPose(0.9), i % 2 * 0.05);
            double[] gaps =
            [
                .. points.Select((point, item) =>
                    ShapeDistanceTests.Measure(solid, cubes[item], pose * new Pose(point, Quat.Identity))!.Value.Distance - Radius),
            ];
            Assert.Equal(Math.Max(0, gaps.Min()), ShapeDistanceTests.Measure(solid, cloud, pose)!.Value.Distance, 1e-6);
            Assert.Equal(gaps.Min() <= padding, Touch(solid, cloud, pose, padding));
            hits += gaps.Min() <= padding ? 1 : 0;
            var rest = new SceneObject("cloud", cloud, pose).CutOut(new("part", solid, Pose.Identity), padding).Shapes[0].Shape;
            Assert.False(Touch(solid, rest, pose, padding));
            Assert.InRange(rest.PointCloud!.Count, gaps.Count(gap => gap > padding), isOctomap ? int.MaxValue : gaps.Count(gap => gap > padding));
        }

        Assert.InRange(hits, 3, 37);
    }

    [Fact]
    public void Points_without_depth_are_passed_over()
    {
        Vec3[] points = [new(double.NaN, 0, 0), default, new(0, 0, 1), default, new(0, double.NegativeInfinity, 0)];
        var cloud = CollisionShape.Cloud(points, 0.01).PointCloud!;
        Assert.Equal((1, new Vec3(0, 0, 1)), (cloud.Count, cloud.Center(0)));
        var empty = Alone.With(Scene.Empty.With(new("view", CollisionShape.Cloud(points.AsSpan(0, 1), 1), Pose.Identity)));
        Assert.False(empty.Collides(Straight));
        Assert.Equal(Alone.Distance(Straight), empty.Distance(Straight));
    }

    [Fact]
    public void Points_in_one_place_or_ever_closer_make_a_tree()
    {
        Vec3[] same = [.. Enumerable.Repeat(new Vec3(2, 0, 0.2), 5000)];
        Vec3[] closing = [.. Enumerable.Range(0, 5000).Select(i => new Vec3(2, 0, 0.2 + (1e5 * Math.Pow(0.99, i))))];
        foreach (var points in new[] { same, closing })
        {
            var checker = Alone.With(Scene.Empty.With(new("view", CollisionShape.Cloud(points, 0.08), Pose.Identity)));
            Assert.Equal(0.02, checker.Distance(Straight), 1e-8);
        }
    }

    [Fact]
    public void The_robot_and_what_it_carries_are_cut_out()
    {
        var part = new SceneObject("part", CollisionShape.Sphere(0.1), Pose.Identity).AttachedTo("hand", At(0, 0, 0.5));
        var checker = Alone.With(Scene.Empty.With(part).WithPadding(0.02));
        Vec3[] own = [new(0, 0.2, 0), new(1.5, 0, 0), new(2, 0, 0.5), new(0.5, 0.089, 0)], others = [new(0.5, 0.091, 0), new(1, 1, 1)];
        var seen = new SceneObject("view", CollisionShape.Cloud([.. own.Concat(others).Select(p => p - new Vec3(0, 0, 3))], 0.01), At(0, 0, 3));
        var cut = checker.CutOut(seen, Straight, 0.01);
        var cloud = cut.Shapes[0].Shape.PointCloud!;
        Assert.Equal(others, Enumerable.Range(0, cloud.Count).Select(i => cut.Pose * cloud.Center(i)).OrderBy(point => point.X));
        Assert.True(checker.With(checker.Scene.With(seen)).Collides(Straight));
        Assert.False(checker.With(checker.Scene.With(cut)).Collides(Straight));
        Assert.True(checker.With(checker.Scene.With(cut)).Collides([0.1, 0, 0], out var bodies));
        Assert.Equal(new("upper", "view"), bodies);
    }

    [Fact]
    public void A_large_voxel_loses_only_what_is_touched()
    {
        var map = new SceneObject("map", CollisionShape.Cloud(new CloudData([], [new(default, 0.8)], 0.1), 0), Pose.Identity);
        var cloud = map.CutOut(new("part", CollisionShape.Sphere(0.01), At(0.35, 0.35, 0.35)), 0).Shapes[0].Shape.PointCloud!;
        Assert.Equal(0.512 - 0.001, Enumerable.Range(0, cloud.Count).Sum(i => Math.Pow(cloud.Edge(i), 3)), 1e-12);
        var above = map.CutOut(new("floor", CollisionShape.Plane(0, 0, 1, 0.35), Pose.Identity), 0).Shapes[0].Shape.PointCloud!;
        Assert.Equal(0.512 - 0.064, Enumerable.Range(0, above.Count).Sum(i => Math.Pow(above.Edge(i), 3)), 1e-12);
    }

    [Fact]
    public void What_makes_no_sense_is_refused()
    {
        static void Refused(string cause, Func<object> make) => Assert.Contains(cause, Assert.Throws<EaikException>(make).Message);
        var cloud = new SceneObject("view", CollisionShape.Cloud([new(0, 0, 1)], 0.01), Pose.Identity);
        var ball = new SceneObject("ball", CollisionShape.Sphere(1), Pose.Identity);
        Refused("a cloud's radius is -1", () => CollisionShape.Cloud([], -1));
        Refused("a point at (2000000, 0, 0)", () => CollisionShape.Cloud([new(2e6, 0, 0)], 1));
        Refused("a link cannot carry", () => cloud.AttachedTo("hand", Pose.Identity));
        Refused("'ball' holds no cloud", () => Alone.CutOut(ball, Straight, 0));
        Refused("the margin is NaN", () => cloud.CutOut(ball, double.NaN));
        Refused("cannot be cut out of another", () => cloud.CutOut(cloud, 0));
        Refused("cut out with the robot", () => cloud.CutOut(ball.AttachedTo("hand", Pose.Identity), 0));
        Refused("points need a 'radius'", () => Scene.Parse("obstacles: [{points: [[0, 0, 1]]}]", Flat));
        Refused("only points have a radius", () => Scene.Parse("obstacles: [{sphere: 1, radius: 1, position: [0, 0, 0]}]", Flat));
        var many = new SceneObject("many", CollisionShape.Cloud([.. Enumerable.Repeat(new Vec3(1, 1, 1), 1000)], 0), Pose.Identity);
        Refused("points in all clouds", () => Scene.Empty.With(new("all", Pose.Identity, Enumerable.Repeat(many.Shapes[0], 4001))));
    }

    [Fact]
    public void A_scene_file_names_a_cloud_or_lists_its_points()
    {
        using var folder = new TempFolder();
        folder.Write("view.pcd", "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nWIDTH 2\nHEIGHT 1\nPOINTS 2\nDATA ascii\nnan nan nan\n2 0 1\n");
        foreach (var points in new[] { "view.pcd", "[[2, 0, 1]]" })
        {
            var file = folder.Write("scene.yaml", $"obstacles: [{{points: {points}, radius: 0.08, position: [0, 0, -0.8]}}]");
            Assert.Equal(0.02, Alone.With(Scene.FromFile(file, Flat)).Distance(Straight), 1e-8);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_planning_scene_brings_its_octomap(bool isBase64)
    {
        // Down into the upper octant, then into the lowest, to one cube of 0.2 m with a corner at (0.2, 0, 0).
        byte[] bytes = [0, 3 << 6, .. Enumerable.Repeat<byte[]>([3, 0], 13).SelectMany(node => node), 2 << 2, 0];
        var data = isBase64 ? Convert.ToBase64String(bytes) : $"[{string.Join(", ", bytes.Select(value => (sbyte)value))}]";
        var scene = Scene.Parse(
            $$$"""
            world:
              octomap:
                header: {frame_id: hand}
                origin: {position: {x: -0.3, y: -0.1, z: 0.12}}
                octomap: {binary: true, id: OcTree, resolution: 0.1, data: {{{data}}} }
            """,
            Flat);
        Assert.Equal(0.02, Alone.With(scene).Distance(Straight, out var nearest), 1e-8);
        Assert.Equal(new("hand", "<octomap>"), nearest.Bodies);
    }
}
