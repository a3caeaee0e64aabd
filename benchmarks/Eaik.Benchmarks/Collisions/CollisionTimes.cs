using System.Diagnostics;
using System.Globalization;

namespace Eaik.Benchmarks;

/// <summary>Collision checks and collision-free solves beside FCL, on published problems.</summary>
internal sealed class CollisionTimes
{
    private const int CrowdedProblems = 100;

    private readonly ProblemSet set;
    private readonly CollisionModel model;
    private readonly CollisionChecker alone;
    private readonly List<Problem> problems;
    private readonly Fcl fcl;
    private readonly int rounds;

    private CollisionTimes(ProblemSet set, int rounds)
    {
        (this.set, this.rounds) = (set, rounds);
        (model, alone) = set.Load();
        (problems, fcl) = (set.Problems(model.Robot), new(model, alone.Chain));
    }

    public static void Run(Settings settings, Report report)
    {
        var robots = Load(settings, settings.Quick ? 5 : 30);
        var checks = Markdown.Table(
            ["Robot", "Work", ">Median (µs)", ">Mean", ">99%", ">Bytes", ">FCL's check, median", ">Mean", ">FCL / ours"],
            robots.SelectMany(robot => robot.Rows()).ToList());
        var setup = Markdown.Table(
            ["Robot", ">Triangles", ">Load in a new process (ms)", ">New checker (µs)", ">With new obstacles (µs)"],
            robots.ConvertAll(robot => robot.SetupRow(settings.Problems!)));
        report.Section(
            "collisions", $"{checks}\n{setup}\n{Machine.Describe([])}- FCL {Fcl.Version}, by g++ -O2\n", "collisions.md");
    }

    public static void RunDistances(Settings settings, Report report)
    {
        var rows = Load(settings, settings.Quick ? 3 : 10)
            .SelectMany(robot =>
                new DistanceTimes(robot.set.Name, robot.alone, robot.problems, robot.fcl, robot.rounds).Rows());
        report.Section("distances", Markdown.Table(DistanceTimes.Titles, [.. rows]), "collisions.md");
    }

    public static void RunClouds(Settings settings, Report report)
    {
        var rows = Load(settings, settings.Quick ? 3 : 10)
            .SelectMany(robot => new CloudTimes(robot.set.Name, robot.alone, robot.problems, robot.rounds).Rows());
        report.Section("clouds", Markdown.Table(CloudTimes.Titles, [.. rows]), "collisions.md");
    }

    public static string[] Row(string robot, string work, CaseTimer ours, CaseTimer? theirs) =>
    [
        robot, work, Markdown.Number(ours.Median), Markdown.Number(ours.Mean), Markdown.Number(ours.Quantile(0.99)),
        $"{ours.Bytes:N0}",
        .. theirs is null
            ? ["", "", ""]
            : new[] { theirs.Median, theirs.Mean, theirs.Median / ours.Median }.Select(Markdown.Number),
    ];

    /// <summary>What the new process does: prints the milliseconds from reading the URDF to the first verdict.</summary>
    public static void RunLoad(Settings settings)
    {
        var set = ProblemSet.In(settings.Problems!).Single(set => settings.Includes(set.Name));
        var clock = Stopwatch.StartNew();
        var (_, checker) = set.Load();
        checker.Collides(new double[checker.Chain.Joints.Length]);
        Console.WriteLine(clock.Elapsed.TotalMilliseconds);
    }

    private static List<CollisionTimes> Load(Settings settings, int rounds) => ProblemSet
        .In(settings.Problems ?? throw new InvalidDataException("collisions, distances and clouds need --problems FOLDER"))
        .FindAll(set => settings.Includes(set.Name))
        .ConvertAll(set => new CollisionTimes(set, rounds));

    private IEnumerable<string[]> Rows()
    {
        List<(double[] Q, Scene Scene)> goals = [.. problems.Select(problem => (problem.Goal, problem.Scene))];
        var (ours, theirs) = Checks(goals);
        var solves = Solves();
        CaseTimer.Run(rounds, ours, theirs, solves);
        yield return Row(set.Name, "Check a goal", ours, theirs);
        yield return Row(set.Name, "Solve for a goal", solves, theirs);
        yield return CheckRow("Check a start", [.. problems.Select(problem => (problem.Start, problem.Scene))]);
        foreach (var count in new[] { 100, 1000 })
        {
            var random = new Random(count);
            var some = goals.Where((_, i) => i % Math.Max(1, goals.Count / CrowdedProblems) == 0);
            yield return CheckRow(
                $"Check among {count:N0} obstacles", [.. some.Select(goal => (goal.Q, Crowd(goal.Q, count, random)))]);
        }
    }

    /// <summary>From the start to the nearest free solution of the goal's pose, which each problem must have.</summary>
    private CaseTimer Solves()
    {
        var (solver, solutions) = (IkSolver.For(alone.Chain), new IkSolutions());
        var poses = problems.ConvertAll(problem => alone.Chain.Forward(problem.Goal));
        var options =
            problems.ConvertAll(problem => new IkOptions { NearestOnly = true, Collisions = alone.With(problem.Scene) });
        return new(
            problems.Count, i => solver.Solve(poses[i], problems[i].Start, options[i], solutions) == IkStatus.Solved);
    }

    private string[] CheckRow(string work, List<(double[] Q, Scene Scene)> cases)
    {
        var (ours, theirs) = Checks(cases);
        CaseTimer.Run(rounds, ours, theirs);
        return Row(set.Name, work, ours, theirs);
    }

    /// <summary>Both must find every case free.</summary>
    private (CaseTimer Ours, CaseTimer Theirs) Checks(List<(double[] Q, Scene Scene)> cases)
    {
        var checkers = cases.ConvertAll(item => alone.With(item.Scene));
        var obstacles = cases.ConvertAll(item => Fcl.Obstacles(item.Scene));
        return (
            new(cases.Count, i => !checkers[i].Collides(cases[i].Q)),
            new(cases.Count, i => !fcl.Collides(obstacles[i]), i => fcl.MoveTo(cases[i].Q)));
    }

    /// <summary>
    /// Boxes and cylinders of 2 to 12 cm, strewn through a cube of 2 m around the arm, and clear of it by 1 mm.
    /// </summary>
    private Scene Crowd(double[] q, int count, Random random)
    {
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        Vec3 Point() => new(Between(-1, 1), Between(-1, 1), Between(-1, 1));
        var (center, scene, tester) =
            (alone.Chain.Segments[0].Axis.Point, Scene.Empty, alone.With(Scene.Empty.WithPadding(1e-3)));
        for (var added = 0; added < count;)
        {
            var shape = added % 2 == 0
                ? CollisionShape.Box(Between(0.02, 0.12), Between(0.02, 0.12), Between(0.02, 0.12))
                : CollisionShape.Cylinder(Between(0.01, 0.06), Between(0.02, 0.12));
            var item = new SceneObject($"{added}", shape, new(center + Point(), Quat.FromRotationVector(Point() * 3)));
            if (!tester.With(tester.Scene.With(item)).Collides(q))
            {
                (scene, added) = (scene.With(item), added + 1);
            }
        }

        return scene;
    }

    private string[] SetupRow(string folder)
    {
        double Load() =>
            double.Parse(
                Child.Run(["load-meshes", "--problems", folder, "--only", set.Name]), CultureInfo.InvariantCulture);
        var loads = Enumerable.Range(0, 5).Select(_ => Load()).Order().ToArray();
        var fresh = new CaseTimer(problems.Count, _ => new CollisionChecker(model, alone.Chain).Scene == Scene.Empty);
        Scene Changed(Scene scene) => scene.With(scene.Objects.First());
        var changed = new CaseTimer(problems.Count, i => alone.With(Changed(problems[i].Scene)).Scene != Scene.Empty);
        CaseTimer.Run(rounds, fresh, changed);
        return
        [
            set.Name, $"{model.Shapes.Sum(shape => shape.Shape.TriangleCount):N0}", Markdown.Number(loads.Quantile(0.5)),
            Markdown.Number(fresh.Median), Markdown.Number(changed.Median),
        ];
    }
}
