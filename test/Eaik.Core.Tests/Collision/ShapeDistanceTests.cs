using Eaik.Collision;
using static Eaik.Tests.Solids;

namespace Eaik.Tests;

public sealed class ShapeDistanceTests
{
    public static IEnumerable<object[]> Pairs => ShapePairTests.Pairs;

    [Theory]
    [MemberData(nameof(Pairs))]
    public void Convex_shapes_are_as_far_apart_as_they_were_put(string first, string second)
    {
        var (a, b, random) = (ShapePairTests.Convex[first], ShapePairTests.Convex[second], new Random(1));
        for (var i = 0; i < 200; i++)
        {
            var (direction, turn) = (random.NextPoint(1).Normalized(), random.NextPose(0).Orientation);
            var meeting = a.Farthest(direction) - (turn * b.Farthest(turn.Inverse() * -direction));
            var distance = Math.Pow(10, (-5 * random.NextDouble()) + 1);
            var pose = new Pose(meeting + (direction * distance), turn);
            var gap = Measure(a.Shape, b.Shape, pose)!.Value;
            Assert.InRange(gap.Distance - distance, -1e-6, 2e-9);
            Assert.Equal(distance, (gap.OnFirst - gap.OnSecond).Length, 1e-6);
            Assert.InRange((gap.Normal + direction).Length, 0, 1e-2);
            Assert.True(Holds(a.Shape, gap.OnFirst) && Holds(b.Shape, pose.Inverse() * gap.OnSecond));
            Assert.Null(Measure(a.Shape, b.Shape, pose, distance - 1e-6));
            Assert.NotNull(Measure(a.Shape, b.Shape, pose, distance + 1e-6));
        }
    }

    [Theory]
    [MemberData(nameof(Pairs))]
    public void Shapes_that_overlap_give_a_point_of_both(string first, string second)
    {
        var (a, b, random) = (ShapePairTests.Convex[first].Shape, ShapePairTests.Convex[second].Shape, new Random(2));
        var overlaps = 0;
        for (var i = 0; i < 500; i++)
        {
            var pose = random.NextPose(0.6);
            var gap = Measure(a, b, pose)!.Value;
            Assert.Equal(Touch(a, b, pose), gap.Distance == 0);
            Assert.Equal(gap.Distance == 0, gap.OnFirst == gap.OnSecond);
            Assert.True(Holds(a, gap.OnFirst) && Holds(b, pose.Inverse() * gap.OnSecond));
            overlaps += gap.Distance == 0 ? 1 : 0;
        }

        Assert.InRange(overlaps, 5, 495);
    }

    [Fact]
    public void A_plane_is_as_far_as_the_nearest_point_from_either_side()
    {
        var random = new Random(3);
        foreach (var (shape, farthest) in ShapePairTests.Convex.Values.SelectMany(entry => Enumerable.Repeat(entry, 30)))
        {
            var (normal, side) = (random.NextPoint(1).Normalized(), (2 * random.Next(2)) - 1);
            CollisionShape Plane(double shift) => CollisionShape.Plane(
                side * normal.X, side * normal.Y, side * normal.Z, -side * (normal.Dot(farthest(normal)) + shift));
            var gap = Measure(shape, Plane(0.3), Pose.Identity)!.Value;
            Assert.Equal(0.3, gap.Distance, 1e-8);
            Assert.InRange((gap.OnSecond - farthest(normal) - (normal * 0.3)).Length, 0, 1e-7);
            var crossing = Measure(shape, Plane(-0.15), Pose.Identity)!.Value;
            Assert.Equal(0, crossing.Distance);
            Assert.True(Holds(shape, crossing.OnFirst));
        }
    }

    [Fact]
    public void What_is_inside_a_mesh_is_at_no_distance()
    {
        var (room, at) = (Mesh(Cube(2)), At(0.1, 0.2, 0.3));
        foreach (var inner in new[] { Mesh(Cube(0.1)), CollisionShape.Sphere(0.1), CollisionShape.Cloud([new(0, 0, 0.01)], 0.01) })
        {
            var gap = Measure(room, inner, at, cutoff: 0.01)!.Value;
            Assert.Equal(0, gap.Distance);
            Assert.InRange((gap.OnFirst - at.Position).Length, 0, 0.1);
        }

        Assert.Equal(0, Measure(CollisionShape.Sphere(0.1), room, at)!.Value.Distance);
        Assert.True(ShapeDistance.TryMeasure(room, Mesh(Cube(0.1)), Transform.From(at), 1, hollow: true, out var hollow));
        Assert.Equal(0.65, hollow.Distance, 1e-8);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e-3, 0)]
    [InlineData(1, 1000)]
    public void Trees_agree_with_measuring_every_pair_of_triangles(double size, double offset)
    {
        var (random, shift) = (new Random(4), new Vec3(offset, -offset, offset));
        Vec3[] Soup() => [.. Enumerable.Range(0, 70).Select(_ => random.NextPoint(size))
            .SelectMany(at => Enumerable.Range(0, 3).Select(_ => at + shift + random.NextPoint(0.1 * size)))];
        var (a, b) = (Soup(), Soup());
        var (first, second) = (Mesh(a), Mesh(b));
        for (var i = 0; i < 30; i++)
        {
            var pose = new Pose(shift, Quat.Identity) * random.NextPose(3 * size) * new Pose(-shift, Quat.Identity);
            Vec3[][] moved = [.. b.Select(corner => pose * corner).Chunk(3)];
            var least = new Gap { Distance = double.PositiveInfinity };
            foreach (var (one, other) in a.Chunk(3).SelectMany(one => moved.Select(other => (one, other))))
            {
                ConvexDistance.TryMeasure(new(one[0], one[1], one[2]), new(other[0], other[1], other[2]), least.Distance, ref least);
            }

            Assert.Equal(least.Distance, Measure(first, second, pose)!.Value.Distance, 1e-8);
        }
    }

    internal static Gap? Measure(CollisionShape a, CollisionShape b, Pose bInA, double cutoff = double.PositiveInfinity) =>
        ShapeDistance.TryMeasure(a, b, b.Centered(bInA), cutoff, hollow: false, out var gap) ? gap : null;

    private static bool Holds(CollisionShape shape, Vec3 point) =>
        Touch(shape, CollisionShape.Sphere(1e-6), new(point, Quat.Identity));
}
