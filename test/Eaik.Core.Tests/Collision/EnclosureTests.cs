using static Eaik.Tests.Solids;

namespace Eaik.Tests;

public sealed class EnclosureTests
{
    private static readonly CollisionShape[] Small =
    [
        CollisionShape.Sphere(0.05), CollisionShape.Box(0.1, 0.05, 0.02), CollisionShape.Cylinder(0.05, 0.1),
        CollisionShape.Cone(0.05, 0.1), Mesh(Cube(0.1)),
    ];

    private static readonly Dictionary<string, (Vec3[] Corners, bool IsSolid)> Hulls = new()
    {
        ["closed"] = (Cube(1), true),
        ["inside out"] = (Inverted(Cube(1)), true),
        ["one face turned"] = ([.. Inverted(Cube(1)[..6]), .. Cube(1)[6..]], true),
        ["double-sided"] = ([.. Cube(1), .. Inverted(Cube(1))], true),
        ["every face twice"] = ([.. Cube(1), .. Cube(1)], true),
        ["two shells that overlap"] = ([.. Cube(1), .. Cube(1, new(0.02, 0.03, 0.01))], true),
        ["with a wall inside"] = ([.. Cube(1), .. Cube(1, new(1, 0, 0))], true),
        ["cracked"] = (
            [.. Cube(1).Chunk(3).SelectMany(t => t.Select(v => (v * 0.9999) + ((t[0] + t[1] + t[2]) * (0.0001 / 3))))],
            true),
        ["an open bin"] = (Cube(1)[..^6], false),
        ["a deep bin"] = ([.. Cube(1)[..^6].Select(v => v.Z > 0 ? v with { Z = 1.5 } : v)], false),
        ["a room with thick walls"] = ([.. Cube(1.2), .. Inverted(Cube(1))], false),
    };

    public static TheoryData<string> Names => [.. Hulls.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_body_that_touches_no_face_collides_only_inside_a_solid(string name)
    {
        var (random, (corners, isSolid)) = (new Random(1), Hulls[name]);
        foreach (var body in Small.SelectMany(shape => Enumerable.Repeat(shape, 10)))
        {
            var (tilt, inside) = (random.NextPose(2), random.NextPose(0.3));
            var hull = Mesh([.. corners.Select(corner => tilt * corner)]);
            Assert.Equal(isSolid, Touch(hull, body, tilt * inside));
            Assert.Equal(isSolid, Touch(body, hull, (tilt * inside).Inverse()));
            Assert.False(Touch(hull, body, tilt * At(0, -1.1, 0) * inside));
        }
    }

    [Fact]
    public void The_gap_between_two_pieces_is_free()
    {
        var pillars = Mesh([.. Cube(1, new(-1, 0, 0)), .. Cube(1, new(1, 0, 0))]);
        Assert.All(
            Small, body => Assert.Equal(
                [true, false, true], new[] { -1.0, 0, 1 }.Select(x => Touch(pillars, body, At(x, 0, 0)))));
    }

    [Fact]
    public void One_piece_of_many_inside_is_a_collision()
    {
        var row = Mesh([.. Enumerable.Range(0, 30).SelectMany(i => Cube(0.1, new(2 * i, 0, 0)))]);
        for (var place = 0; place < 59; place++)
        {
            Assert.Equal(place % 2 == 0, Touch(row, Mesh(Cube(1)), At(place, 0, 0)));
            Assert.Equal(place % 2 == 0, Touch(Mesh(Cube(1)), row, At(-place, 0, 0)));
        }
    }

    [Fact]
    public void A_mesh_inside_a_primitive_collides() => Assert.All(
        [CollisionShape.Box(1, 1, 1), CollisionShape.Sphere(1), CollisionShape.Cylinder(1, 1), CollisionShape.Cone(1, 1)],
        solid => Assert.True(Touch(Mesh(Cube(0.1)), solid, Pose.Identity)));
}
