using Eaik.Collision;
using static Eaik.Tests.Solids;

namespace Eaik.Tests;

/// <summary>The shipped robots' shapes may refuse what is free on the published meshes, but never the reverse.</summary>
public sealed class ShippedShapeTests
{
    [SkippableTheory]
    [InlineData("ur5", "base_link", 7)]
    [InlineData("panda", "panda_link0", 8)]
    public void Every_published_triangle_lies_inside_the_shapes_of_its_link(string name, string root, int links)
    {
        var (shipped, published) = (Shipped(name), Published(name));
        var shapes = shipped.Shapes.ToLookup(shape => shape.Link.Name);
        var meshes = published.Shapes.Where(mesh => shapes.Contains(mesh.Link.Name)).ToList();
        Assert.Equal(links, meshes.Count);

        // Away from zero, so that a joint which differs shows too.
        Pose PoseOf(Robot robot, string link) => robot.PoseOf(robot.Link(link), [.. robot.Variables.Select(_ => -0.7)]);
        foreach (var (link, shape, pose) in meshes)
        {
            var inRoot = PoseOf(published.Robot, root).Inverse() * PoseOf(published.Robot, link.Name) * pose;
            var inLink = PoseOf(shipped.Robot, link.Name).Inverse() * inRoot;
            var corners = shape.Triangles!.Indices.Select(index => inLink * shape.Triangles.Vertices[index]);
            Assert.All(corners.Chunk(3), triangle => Assert.True(IsInside(triangle, shapes[link.Name]), link.Name));
        }
    }

    [SkippableTheory]
    [InlineData("ur5", "wrist_3_link")]
    [InlineData("panda", "panda_link8")]
    public void Links_that_touch_on_the_published_meshes_touch_on_the_shapes(string name, string tip)
    {
        var (shipped, published) = (Shipped(name), Published(name));
        var shapes = new CollisionChecker(shipped, shipped.Robot.Chain(null, tip));
        var meshes = new CollisionChecker(published, published.Robot.Chain(null, tip));
        var links = shipped.Shapes.Select(shape => shape.Link.Name).ToHashSet();
        var (random, contacts) = (new Random(1), 0);
        for (var sample = 0; sample < 5000; sample++)
        {
            double[] q = [.. shapes.Chain.Joints.Select(joint => double.Lerp(joint.Lower, joint.Upper, random.NextDouble()))];
            foreach (var pair in meshes.AllCollisions(q).Where(pair => links.IsSupersetOf([pair.First, pair.Second])))
            {
                Assert.Contains(shapes.AllCollisions(q), found => found == pair || found == new CollisionPair(pair.Second, pair.First));
                contacts++;
            }
        }

        Assert.InRange(contacts, 50, int.MaxValue);
    }

    // The verdicts are those of the meshes in ROS-Industrial's abb_irb6640_support.
    [Theory]
    [InlineData(new[] { 0, 0, -2.0, 0, 0, 0 }, true)]
    [InlineData(new[] { 0, 0, -2.2, 0, 0, 0 }, true)]
    [InlineData(new[] { 0.07, 1.35, -2.45, 4.7, -0.79, -0.96 }, true)]
    [InlineData(new[] { 2.94, -0.5, -2.02, -4.47, -1.01, 3.31 }, true)]
    [InlineData(new[] { 0, 0, -1.7, 0.8, 0, 0 }, false)]
    [InlineData(new[] { 0, 0, 1.0, 0.8, 0, 0 }, false)]
    public void The_IRB_6640s_forearm_meets_its_lower_arm_when_bent_over_backwards(double[] q, bool collides)
    {
        var model = Shipped("irb6640");
        CollisionPair[] expected = collides ? [new("link_2", "link_4")] : [];
        Assert.Equal(expected, new CollisionChecker(model, model.Robot.Chain()).AllCollisions(q));
    }

    [Theory]
    [InlineData(0, -0.53, 0.63)]
    [InlineData(1.4, -0.2, 0.92)]
    public void A_ball_in_the_IRB_6640s_balancing_cylinder_collides(double lean, double x, double z)
    {
        var model = Shipped("irb6640");
        var checker = new CollisionChecker(model, model.Robot.Chain());
        var scene = checker.Scene.With(new("ball", CollisionShape.Sphere(0.01), At(x, -0.19, z)));
        Assert.Equal([new("link_1", "ball")], checker.With(scene).AllCollisions([0, lean, 0, 0, 0, 0]));
    }

    private static CollisionModel Shipped(string name) =>
        CollisionModel.Load(Robot.FromUrdf(Repository.Config($"{name}.urdf")));

    private static CollisionModel Published(string name) => CollisionModel.Load(
        Robot.FromUrdf(Repository.Shared($"collision/{name}/{name}.urdf")),
        Repository.Shared($"collision/{name}/{name}.srdf"));

    /// <summary>A shape is convex, so it holds a triangle if it holds the corners. One that spans shapes is halved.</summary>
    private static bool IsInside(Vec3[] triangle, IEnumerable<ShapeOnLink> shapes)
    {
        if (shapes.Any(shape => triangle.All(corner => Holds(shape, corner))))
        {
            return true;
        }

        var longest = Enumerable.Range(0, 3).MaxBy(i => (triangle[i] - triangle[(i + 1) % 3]).Length);
        var (a, b, c) = (triangle[longest], triangle[(longest + 1) % 3], triangle[(longest + 2) % 3]);
        var middle = (a + b) * 0.5;

        // Where two shapes meet face to face, halving would never end.
        return triangle.All(corner => shapes.Any(shape => Holds(shape, corner)))
            && ((a - b).Length < 5e-4 || (IsInside([a, middle, c], shapes) && IsInside([middle, b, c], shapes)));
    }

    private static bool Holds(ShapeOnLink solid, Vec3 point)
    {
        var ((x, y, z), size) = (solid.Pose.Inverse() * point, solid.Shape.Size + new Vec3(1e-9, 1e-9, 1e-9));
        return Math.Abs(z) <= size.Z / 2 && solid.Shape.Kind switch
        {
            ShapeKind.Box => Math.Abs(x) <= size.X / 2 && Math.Abs(y) <= size.Y / 2,
            ShapeKind.Cylinder => double.Hypot(x, y) <= size.X,
            _ => false,
        };
    }
}
