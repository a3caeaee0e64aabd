using static Eaik.Tests.Solids;

namespace Eaik.Tests;

public sealed class ShapePairTests
{
    private const double Hair = 1e-6;

    private static readonly Vec3 Half = new(0.1, 0.2, 0.3);

    /// <summary>Each convex shape, with its farthest point in a direction, written without the product's code.</summary>
    internal static readonly Dictionary<string, (CollisionShape Shape, Func<Vec3, Vec3> Farthest)> Convex = new()
    {
        ["box"] = (
            CollisionShape.Box(0.2, 0.4, 0.6),
            d => new(Math.CopySign(Half.X, d.X), Math.CopySign(Half.Y, d.Y), Math.CopySign(Half.Z, d.Z))),
        ["sphere"] = (CollisionShape.Sphere(0.2), d => d * 0.2),
        ["cylinder"] = (CollisionShape.Cylinder(0.1, 0.6), d => Rim(d, 0.1, Math.CopySign(0.3, d.Z))),
        ["cone"] = (CollisionShape.Cone(0.2, 0.6), d => new[] { new Vec3(0, 0, 0.3), Rim(d, 0.2, -0.3) }.MaxBy(d.Dot)),
        ["capsule"] = (CollisionShape.Capsule(0.1, 0.6), d => (d * 0.1) + new Vec3(0, 0, Math.CopySign(0.3, d.Z))),
        ["mesh"] = (Mesh(Cube(0.3, new(0.5, 0, 0))), d => CubeCorners(0.3, new(0.5, 0, 0)).MaxBy(d.Dot)),
    };

    public static IEnumerable<object[]> Pairs =>
        Convex.Keys.SelectMany(a => Convex.Keys.Select(b => new object[] { a, b }));

    [Theory]
    [MemberData(nameof(Pairs))]
    public void Convex_shapes_touch_exactly_when_their_gap_closes(string first, string second)
    {
        var (a, b, random) = (Convex[first], Convex[second], new Random(1));
        for (var i = 0; i < 300; i++)
        {
            // With their farthest points facing each other along a direction, the gap along it is their distance.
            var (direction, turn) = (random.NextPoint(1).Normalized(), random.NextPose(0).Orientation);
            var meeting = a.Farthest(direction) - (turn * b.Farthest(turn.Inverse() * -direction));
            var padding = i % 2 * random.NextDouble();
            Assert.False(Touch(a.Shape, b.Shape, new(meeting + (direction * (padding + Hair)), turn), padding));
            Assert.True(Touch(a.Shape, b.Shape, new(meeting + (direction * padding), turn), padding));
            Assert.True(
                Touch(a.Shape, b.Shape, new(meeting + (direction * (padding + Hair)), turn), padding + (2 * Hair)));
        }
    }

    [Fact]
    public void A_plane_stops_what_crosses_it_from_either_side()
    {
        var random = new Random(2);
        foreach (var (shape, farthest) in Convex.Values.SelectMany(entry => Enumerable.Repeat(entry, 50)))
        {
            var (normal, pose, scale) =
                (random.NextPoint(1).Normalized(), random.NextPose(50), random.Next(2) == 0 ? 3 : -0.5);
            var direction = pose.Orientation * normal;
            var d = -direction.Dot(farthest(direction) - pose.Position);
            CollisionShape Plane(double shift) =>
                CollisionShape.Plane(scale * normal.X, scale * normal.Y, scale * normal.Z, scale * (d - shift));
            Assert.False(Touch(shape, Plane(Hair), pose));
            Assert.True(Touch(shape, Plane(-Hair), pose));
            Assert.True(Touch(shape, Plane(0.1), pose, padding: 0.1 + Hair));
        }
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e-3, 0)]
    [InlineData(1, 1000)]
    public void Trees_agree_with_testing_every_pair_of_triangles(double size, double offset)
    {
        var random = new Random(3);
        var shift = new Vec3(offset, -offset, offset);
        Vec3[] Soup() => [.. Enumerable.Range(0, 90).Select(_ => random.NextPoint(size))
            .SelectMany(at => Enumerable.Range(0, 3).Select(_ => at + shift + random.NextPoint(0.2 * size)))];
        var (a, b) = (Soup(), Soup());
        var (first, second, hits) = (Mesh(a), Mesh(b), 0);
        for (var i = 0; i < 150; i++)
        {
            var pose = new Pose(shift, Quat.Identity) * random.NextPose(1.5 * size) * new Pose(-shift, Quat.Identity);
            Vec3[][] moved = [.. b.Select(corner => pose * corner).Chunk(3)];
            var expected = a.Chunk(3).Any(one => moved.Any(other => Pierces(one, other) || Pierces(other, one)));
            Assert.Equal(expected, Touch(first, second, pose));
            hits += expected ? 1 : 0;
        }

        Assert.InRange(hits, 20, 130);
    }

    [Fact]
    public void Faces_in_one_plane_touch_where_they_overlap()
    {
        var (triangle, random) = (new Vec3[] { default, new(1, 0, 0), new(0, 1, 0) }, new Random(4));
        for (var i = 0; i < 200; i++)
        {
            var tilt = i == 0 ? Pose.Identity : random.NextPose(1);
            CollisionShape Placed(double x, double y, double scale) =>
                Mesh([.. triangle.Select(v => tilt * (new Vec3(x, y, 0) + (v * scale)))]);
            var whole = Placed(0, 0, 1);
            Assert.True(Touch(whole, whole, Pose.Identity));
            Assert.True(Touch(whole, Placed(0.1, 0.1, 0.2), Pose.Identity));
            Assert.True(Touch(whole, Placed(0.5, 0.5, 1), Pose.Identity));
            Assert.False(Touch(whole, Placed(0.5, 0.5 + Hair, 1), Pose.Identity));
            Assert.True(
                Touch(CollisionShape.Box(1, 1, 1), Mesh(Cube(1)), At(1, random.NextDouble(), random.NextDouble())));
            Assert.False(Touch(Mesh(Cube(1)), Mesh(Cube(1)), At(1 + Hair, random.NextDouble(), random.NextDouble())));
        }
    }

    [Fact]
    public void A_triangle_without_area_still_collides()
    {
        var needle = Mesh(new(0, 0, -1), new(0, 0, 1), new(0, 0, 0.5));
        var dot = Mesh(default, default, default);
        var sheet = Mesh(new(-1, -1, 0), new(1, -1, 0), new(0, 1, 0));
        var across = Quat.FromRollPitchYaw(Math.PI / 2, 0, 0);
        Assert.True(Touch(sheet, needle, At(0.1, 0, 0.3)));
        Assert.False(Touch(sheet, needle, At(0.1, 0, 1 + Hair)));
        Assert.True(Touch(needle, needle, new(new(0, 0.2, 0.3), across)));
        Assert.False(Touch(needle, needle, new(new(Hair, 0.2, 0.3), across)));
        Assert.True(Touch(dot, CollisionShape.Sphere(0.1), At(0.09, 0, 0)));
        Assert.False(Touch(dot, dot, At(Hair, 0, 0)));
    }

    [Fact]
    public void A_floor_of_a_kilometre_keeps_its_precision()
    {
        var (floor, random) = (CollisionShape.Box(1000, 1000, 1), new Random(5));
        foreach (var (shape, farthest) in Convex.Values.SelectMany(entry => Enumerable.Repeat(entry, 50)))
        {
            var pose = random.NextPose(400);
            var height = 0.5 - (pose.Orientation * farthest(pose.Orientation.Inverse() * new Vec3(0, 0, -1))).Z;
            Assert.False(Touch(floor, shape, pose with { Position = pose.Position with { Z = height + 1e-5 } }));
            Assert.True(Touch(floor, shape, pose with { Position = pose.Position with { Z = height - 1e-8 } }));
        }
    }

    [Theory]
    [MemberData(nameof(Pairs))]
    public void A_pose_that_is_not_a_number_is_never_free(string first, string second) =>
        Assert.True(Touch(Convex[first].Shape, Convex[second].Shape, At(double.NaN, double.NaN, double.NaN)));

    [Fact]
    public void Shapes_refuse_what_is_no_size()
    {
        Func<CollisionShape>[] makers =
        [
            () => CollisionShape.Box(1, -1, 1), () => CollisionShape.Sphere(double.NaN), () => CollisionShape.Cone(1, 2e6),
            () => CollisionShape.Cylinder(double.PositiveInfinity, 1), () => CollisionShape.Plane(0, 0, 0, 1),
            () => CollisionShape.Plane(0, 0, 1, double.NaN), () => Mesh(), () => Mesh(default, default),
            () => Mesh(default, default, new(double.NaN, 0, 0)), () => CollisionShape.Mesh(Cube(1), [0, 1, 36]),
            () => CollisionShape.Mesh(Cube(1), [0, 1, -1]), () => CollisionShape.Mesh(Cube(1), new int[3_000_003]),
            () => CollisionShape.Capsule(-1, 1), () => CollisionShape.Capsule(1, double.NaN),
        ];
        Assert.All(makers, make => Assert.Throws<EaikException>(make));
    }

    private static Vec3 Rim(Vec3 direction, double radius, double z) =>
        ((direction with { Z = 0 }).Normalized() * radius) with { Z = z };

    /// <summary>Whether an edge of one triangle passes through the other.</summary>
    private static bool Pierces(Vec3[] edges, Vec3[] face)
    {
        static bool IsAbove(Vec3 p, Vec3 a, Vec3 b, Vec3 c) => (b - a).Cross(c - a).Dot(p - a) > 0;
        for (var i = 0; i < 3; i++)
        {
            var (p, q) = (edges[i], edges[(i + 1) % 3]);
            if (IsAbove(p, face[0], face[1], face[2]) != IsAbove(q, face[0], face[1], face[2])
                && IsAbove(q, p, face[0], face[1]) is var side
                && side == IsAbove(q, p, face[1], face[2])
                && side == IsAbove(q, p, face[2], face[0]))
            {
                return true;
            }
        }

        return false;
    }
}
