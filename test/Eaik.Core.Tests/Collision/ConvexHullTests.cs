using Eaik.Collision;
using static Eaik.Tests.Solids;

namespace Eaik.Tests;

public class ConvexHullTests
{
    [Theory]
    [InlineData("scattered")]
    [InlineData("lattice")]
    [InlineData("turned lattice")]
    [InlineData("cylinder")]
    public void A_hull_is_closed_and_holds_every_point(string kind)
    {
        var random = new Random(1);
        for (var trial = 0; trial < 30; trial++)
        {
            var pose = kind == "lattice" ? Pose.Identity : random.NextPose(10);
            Vec3 Next() => kind switch
            {
                "scattered" => random.NextPoint(1),
                "cylinder" when random.Next(32) * Math.Tau / 32 is var angle => new(Math.Cos(angle), Math.Sin(angle), random.Next(4)),
                _ => new(random.Next(4), random.Next(4), random.Next(4)),
            };
            Vec3[] points = [.. Enumerable.Range(0, 200).Select(_ => pose * Next())];
            var hull = ConvexHull.Of(points);
            var (vertices, faces) = (hull.Vertices.ToArray(), hull.Indices.ToArray().Chunk(3).ToList());
            var edges = faces.SelectMany(f => new[] { (f[0], f[1]), (f[1], f[2]), (f[2], f[0]) }).ToHashSet();
            Assert.Equal((3 * faces.Count, (2 * vertices.Length) - 4), (edges.Count, faces.Count));
            Assert.All(edges, edge => Assert.Contains((edge.Item2, edge.Item1), edges));
            for (var i = 0; i < 50; i++)
            {
                var direction = random.NextPoint(1);
                Assert.Equal(points.Max(direction.Dot), vertices.Max(direction.Dot), 1e-7);
            }

            // No face is folded inwards: every point is behind it, to within the grid.
            Assert.All(faces.Select(face => Array.ConvertAll(face, corner => vertices[corner])), f =>
                Assert.True(points.Max(point => (f[1] - f[0]).Cross(f[2] - f[0]).Dot(point - f[0])) < 1e-6));
        }
    }

    [Fact]
    public void Points_without_volume_are_refused() => Assert.All<Vec3[]>(
        [[], [default], [default, Vec3.UnitX, Vec3.UnitX * 2], CubeCorners(1)[..4]],
        points => Assert.Contains("no volume", Assert.Throws<EaikException>(() => ConvexHull.Of(points)).Message));

    [Fact]
    public void An_ellipsoid_is_enclosed_closely()
    {
        var (random, radii) = (new Random(1), new Vec3(0.1, 0.2, 0.5));
        var vertices = EllipsoidMesh.Around(radii).Vertices.ToArray();
        for (var i = 0; i < 500; i++)
        {
            var d = random.NextPoint(1);
            Assert.InRange(vertices.Max(d.Dot) / new Vec3(d.X * radii.X, d.Y * radii.Y, d.Z * radii.Z).Length, 1, 1.004);
        }
    }
}
