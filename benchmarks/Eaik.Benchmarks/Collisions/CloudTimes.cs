using Eaik.Collision;

namespace Eaik.Benchmarks;

/// <summary>Clouds that cover the obstacles of published problems, as a ring of depth cameras would see them.</summary>
internal sealed class CloudTimes(string robot, CollisionChecker alone, List<Problem> problems, int rounds)
{
    private const int PointCount = 100_000, Clouds = 7, ChecksPerCloud = 100;

    /// <summary>A ball is as wide as a cell of FCL's octree.</summary>
    private const double Radius = 0.005;

    public static string[] Titles =>
        ["Robot", "Work", ">Median (µs)", ">Mean", "Beside", ">Median", ">Mean", ">Ours / that"];

    public IEnumerable<string[]> Rows()
    {
        var random = new Random(1);
        var some = problems.Where((_, i) => i % Math.Max(1, problems.Count / Clouds) == 0).ToList();
        var points = some.ConvertAll(problem => Cover(problem.Scene, random));
        var clouds = new CollisionChecker[some.Count];
        bool MakeReady(int i)
        {
            var shape = CollisionShape.Cloud(points[i], Radius);
            clouds[i] = alone.With(Scene.Empty.With(new("cloud", shape, Pose.Identity)));
            return shape.PointCloud!.Count == PointCount;
        }

        var (ours, theirs) = (new CaseTimer(some.Count, MakeReady), Fcl.Octrees(points, 2 * Radius));
        CaseTimer.Run(rounds, ours, theirs);
        yield return Row("Make a cloud ready", ours, "FCL's octree", theirs);

        var solids = some.ConvertAll(problem => alone.With(problem.Scene));
        foreach (var (place, spread) in new[] { ("near a goal", 0.1), ("anywhere", Math.PI) })
        {
            var cases = some
                .SelectMany((problem, i) => Around(problem.Goal, spread, random)
                    .Where(q => !clouds[i].Collides(q) && !solids[i].Collides(q))
                    .Take(ChecksPerCloud)
                    .Select(q => (Cloud: clouds[i], Solids: solids[i], Q: q)))
                .ToList();
            var (among, plain) = (
                new CaseTimer(cases.Count, i => !cases[i].Cloud.Collides(cases[i].Q)),
                new CaseTimer(cases.Count, i => !cases[i].Solids.Collides(cases[i].Q)));
            var (distance, plainDistance) = (
                new CaseTimer(cases.Count, i => cases[i].Cloud.Distance(cases[i].Q) > 0),
                new CaseTimer(cases.Count, i => cases[i].Solids.Distance(cases[i].Q) > 0));
            CaseTimer.Run(rounds, among, plain, distance, plainDistance);
            yield return Row($"Check {place}", among, "the solids", plain);
            yield return Row($"Distance {place}", distance, "the solids", plainDistance);
        }
    }

    /// <summary>Bounded, so that a goal with no room around it gives fewer cases.</summary>
    private static IEnumerable<double[]> Around(double[] center, double spread, Random random) => Enumerable
        .Range(0, 100 * ChecksPerCloud)
        .Select(_ => Array.ConvertAll(center, value => value + (spread * ((2 * random.NextDouble()) - 1))));

    /// <summary>Points on the boxes and cylinders, in proportion to the surface of each.</summary>
    private static Vec3[] Cover(Scene scene, Random random)
    {
        var all = scene.Objects
            .SelectMany(item => item.Shapes.Select(placed => (placed.Shape, Pose: item.Pose * placed.Pose)))
            .ToList();
        var total = all.Sum(placed => placed.Shape.Bound.Area);
        var points = all.SelectMany(placed => Enumerable
            .Range(0, (int)Math.Ceiling(PointCount * placed.Shape.Bound.Area / total))
            .Select(_ => placed.Pose * OnSurface(placed.Shape, random)));
        return [.. points.Take(PointCount)];
    }

    private static Vec3 OnSurface(CollisionShape shape, Random random)
    {
        var (half, side) = (Box.Widen(shape.Bound.Half), (2 * random.Next(2)) - 1);
        double Within(double reach) => reach * ((2 * random.NextDouble()) - 1);
        var inside = new Vec3(Within(half.X), Within(half.Y), Within(half.Z));
        var face = random.NextDouble() * shape.Bound.Area;
        var point = face < half.X * half.Y ? inside with { Z = side * half.Z }
            : face < half.Y * (half.X + half.Z) ? inside with { X = side * half.X }
            : inside with { Y = side * half.Y };
        var squeeze = shape.Kind == ShapeKind.Cylinder ? Math.Min(1, half.X / double.Hypot(point.X, point.Y)) : 1;
        return new(point.X * squeeze, point.Y * squeeze, point.Z);
    }

    private string[] Row(string work, CaseTimer ours, string beside, CaseTimer theirs) =>
    [
        robot, work, Markdown.Number(ours.Median), Markdown.Number(ours.Mean), beside, Markdown.Number(theirs.Median),
        Markdown.Number(theirs.Mean), Markdown.Number(ours.Median / theirs.Median),
    ];
}
