namespace Eaik.Tests.Solver;

/// <summary>The fast path gives the general path's answer, or hands over to it.</summary>
public class ShortcutTests
{
    private const double Right = Math.PI / 2;

    private static readonly IkOptions[] Requests =
    [
        new(),
        new() { NearestOnly = true },
        new() { IgnoreLimits = true },
        new() { NearestOnly = true, PositionTolerance = 1e-4, RotationTolerance = 1e-4 },
        new() { Approximate = true },
    ];

    public static TheoryData<string> Names =>
        ["Ur5", "Irb6640", "Panda", "Scara", "rounded", "planar", "sssic", "sppss", "pssic", .. RandomArms.ShortFamilies];

    [Theory]
    [MemberData(nameof(Names))]
    public void It_agrees_with_the_general_path(string name) => Assert.InRange(Compare(ArmOf(name), 60), 15, 60);

    [SkippableFact]
    public void It_agrees_with_the_general_path_on_published_short_arms()
    {
        var chains = Repository.PublishedRobots().Select(robot => robot.Chain())
            .Where(chain => chain.Joints.Length < 6 && IkSolver.For(chain).Engine.FastPath is not null).ToList();
        Assert.InRange(chains.Count, 3, int.MaxValue);
        Assert.All(chains, chain => Assert.InRange(Compare(chain, 200), 50, 200));
    }

    [Theory]
    [InlineData("Scara")]
    [InlineData("rounded")]
    [InlineData("ippi")]
    [InlineData("sps")]
    [InlineData("ps")]
    [InlineData("i")]
    public void A_short_arm_takes_it_for_nearly_every_random_pose(string name)
    {
        var (chain, random) = (ArmOf(name), new Random(1));
        var solver = IkSolver.For(chain);
        var taken = Enumerable.Range(0, 200).Count(_ =>
            solver.Solve(chain.Forward(RandomArms.Configuration(chain, random)), RandomArms.Configuration(chain, random)).IsAllRegular);
        Assert.InRange(taken, 190, 200);
    }

    [Fact]
    public void A_scara_hands_over_whenever_it_is_in_doubt()
    {
        var (chain, solver) = (Arms.Scara, IkSolver.For(Arms.Scara));
        double[] seed = [0.1, 0.2, 0.05, 0.3], regular = [0.5, 1, 0.1, -0.4];
        var pose = chain.Forward(regular);
        Assert.True(solver.Solve(pose, seed).IsAllRegular);

        // A stretched elbow, a joint and the slide a hair past a limit, the seed itself, and a tilt within the promise.
        Assert.False(solver.Solve(chain.Forward([0.5, 0, 0.1, -0.4]), seed).IsAllRegular);
        Assert.False(solver.Solve(chain.Forward([2.5 + 1e-10, 1, 0.1, -0.4]), seed).IsAllRegular);
        Assert.False(solver.Solve(chain.Forward([0.5, 1, 0.2 + 1e-10, -0.4]), seed).IsAllRegular);
        Assert.False(solver.Solve(pose, regular).IsAllRegular);
        Assert.Equal(IkStatus.OutsideLimits, solver.Solve(Tilted(chain.Forward([0.5, 2.8, 0.1, -0.4]), 3e-10), seed).Status);
        Expect.Exact(chain, Tilted(pose, 3e-10), solver.Solve(Tilted(pose, 3e-10), seed));
        Assert.Equal(IkStatus.OutOfReach, solver.Solve(Tilted(pose, 1e-6), seed).Status);
        Assert.Equal(IkStatus.Solved, solver.Solve(Tilted(pose, 1e-6), seed, Requests[3]).Status);
    }

    private static Chain ArmOf(string name) => name switch
    {
        // With its right angles rounded, the branch that reaches over the base misses by a hair.
        "rounded" => Chain.FromDh([-1.5708, 0, 0, -1.5708, 0], [0, 0.29, 0.35, 0.076, 0], [0.267, 0, 0, 0, 0.097]),
        "planar" => Chain.FromDh([Right, 0, 0, 0], [0.1, 0.3, 0.25, 0.1], [0.2, 0, 0, 0]).Limited(1, -1, 2),
        _ => Arms.Named(name),
    };

    private static Pose Tilted(Pose pose, double angle) =>
        pose with { Orientation = Quat.FromAxisAngle(Vec3.UnitX, angle) * pose.Orientation };

    /// <summary>Returns how many of the requests took the fast path, and so were compared.</summary>
    private static int Compare(Chain chain, int count)
    {
        var (random, compared) = (new Random(1), 0);
        IkSolver[] solvers = [IkSolver.For(chain, 128), IkSolver.For(chain, 256), IkSolver.For(chain, 512)];
        for (var i = 0; i < count; i++)
        {
            double[] q = [.. chain.Joints.Zip(RandomArms.Configuration(chain, random), (joint, value) => Awkward(joint, value, random))];
            var pose = chain.Forward(q);
            pose = random.Next(4) == 0 ? Tilted(pose, Math.Pow(10, -14 * random.NextDouble())) : pose;
            var seed = random.Next(5) switch { 0 => [], 1 => q, _ => RandomArms.Configuration(chain, random) };
            var (engine, options) = (solvers[i % solvers.Length].Engine, Requests[random.Next(Requests.Length)]);
            IkSolutions quick = new(), full = new();
            engine.Solve(pose, seed, options, quick);
            if (quick.IsAllRegular)
            {
                engine.SolveWithoutShortcut(pose, seed, options, full);
                AssertSame(
                    chain, full, quick, seed.Length > 0 ? seed : engine.Facts.Rest.ToArray(), seed.Length > 0 || !options.IgnoreLimits);
                compared++;
            }
        }

        return compared;
    }

    /// <summary>Now and then a right angle, a limit, or a hair to either side of one.</summary>
    private static double Awkward(Joint joint, double value, Random random)
    {
        var hair = Math.Pow(10, -2 - (14 * random.NextDouble())) * (random.Next(3) - 1);
        return joint.LockedAt ?? random.Next(16) switch
        {
            0 when joint.Kind != JointKind.Prismatic => (Math.Round(value / Right) * Right) + hair,
            1 when double.IsFinite(joint.Upper) => joint.Upper + hair,
            _ => value,
        };
    }

    /// <summary>With no limits and no seed the order is not promised. Equally near solutions may swap.</summary>
    private static void AssertSame(Chain chain, IkSolutions expected, IkSolutions actual, double[] seed, bool isOrdered)
    {
        Assert.Equal((expected.Status, expected.Count, expected.IsComplete), (actual.Status, actual.Count, actual.IsComplete));
        foreach (var (rank, solution) in actual.Index())
        {
            Assert.InRange(Math.Max(solution.PositionError, solution.RotationError), 0, 1e-9);
            Assert.Equal((expected[rank].IsExact, expected[rank].IsSingular), (solution.IsExact, solution.IsSingular));
            Assert.True(!isOrdered || Math.Abs(Cost(expected[rank].Q, seed) - Cost(solution.Q, seed)) < 1e-7, $"{solution} is not {expected[rank]}");
            Assert.True(actual.Count == 1 || expected.Any(other => Expect.Gap(chain, other.Q, solution.Q) < 1e-7), $"{solution} is new");
        }
    }

    private static double Cost(ReadOnlySpan<double> q, double[] seed) =>
        q.ToArray().Zip(seed).Sum(joint => Math.Abs(joint.First - joint.Second));
}
