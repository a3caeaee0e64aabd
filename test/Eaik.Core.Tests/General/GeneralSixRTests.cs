using Eaik.Description;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Tests;

public class GeneralSixRTests
{
    /// <summary>The FANUC CRX-10iA/L's published dimensions. Its special axes leave only two cuts of the loop that work.</summary>
    private static readonly Chain Crx = new ChainBuilder()
        .Move(Free("j1"), Vec3.UnitZ).Move(Free("j2"), Vec3.UnitY)
        .Fixed(Shift(0, 0, 0.71)).Move(Free("j3"), Vec3.UnitY).Move(Free("j4"), Vec3.UnitX)
        .Fixed(Shift(0.54, 0, 0)).Move(Free("j5"), Vec3.UnitY)
        .Fixed(Shift(0, -0.15, 0)).Move(Free("j6"), Vec3.UnitX)
        .Fixed(Shift(0.16, 0, 0)).Build("base", "tip");

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void A_pose_with_sixteen_real_solutions_gets_them_all(int bits)
    {
        var pose = Crx.Forward([-1.6, -0.7, 0.6, 1.4, -2, 1.6]);
        var solutions = IkSolver.For(Crx, bits).Solve(pose);
        foreach (var found in new[] { Candidates(General(Crx, bits), pose), [.. solutions.Select(solution => solution.Q.ToArray())] })
        {
            Assert.Equal(16, found.Length);
            Assert.All(found, q => Assert.True(Crx.Forward(q).ErrorTo(pose) is ( < 1e-9, < 1e-9)));
            Assert.All(found, q => Assert.Single(found, other => Gap(q, other) < 0.01));
        }
    }

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Random_arms_have_a_candidate_at_the_generating_configuration(int bits)
    {
        var random = new Random(bits);
        for (var arm = 0; arm < 50; arm++)
        {
            var chain = RandomArms.Make("sssss", random);
            var solver = General(chain, bits);
            for (var i = 0; i < 10; i++)
            {
                AssertCandidate(solver, chain, RandomArms.Configuration(chain, random), 1e-4);
            }
        }
    }

    [Theory]
    [InlineData(1e-10)]
    [InlineData(1e-6)]
    [InlineData(1e-2)]
    public void Arms_that_nearly_have_a_closed_form_have_a_candidate_too(double error)
    {
        var random = new Random(2);
        foreach (var family in RandomArms.SixAxisFamilies)
        {
            var chain = RandomArms.Make(family, random, error);
            var solver = General(chain);
            for (var i = 0; i < 10; i++)
            {
                AssertCandidate(solver, chain, RandomArms.Configuration(chain, random), 1e-2);
            }
        }
    }

    [Fact]
    public void Half_turns_are_angles_like_any_other()
    {
        var random = new Random(3);
        var chain = RandomArms.Make("sssss", random);
        var solver = General(chain);
        for (var halfTurns = 0; halfTurns < 64; halfTurns++)
        {
            AssertCandidate(solver, chain, [.. RandomArms.Configuration(chain, random).Select((angle, j) => (halfTurns >> j & 1) == 1 ? Math.PI : angle)], 1e-5);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-7)]
    [InlineData(1e-5)]
    [InlineData(1e-3)]
    public void Two_solutions_about_to_merge_both_have_a_candidate(double apart)
    {
        var random = new Random(4);
        for (var arm = 0; arm < 16; arm++)
        {
            var chain = arm % 2 == 0 ? Crx : RandomArms.Make("sssss", random);
            var (solver, q) = (General(chain), Singular(chain, random));
            foreach (var side in new[] { -apart, apart })
            {
                AssertCandidate(solver, chain, [.. q.Select(angle => angle + side)], Math.Max(apart / 4, 1e-4));
            }
        }
    }

    [Fact]
    public void Every_pose_on_the_quarter_turn_grid_solves()
    {
        var solver = IkSolver.For(Crx);
        for (var index = 0; index < 1024; index++)
        {
            double[] q = [0, .. Enumerable.Range(0, 5).Select(j => ((index >> (2 * j) & 3) - 1) * Math.PI / 2)];
            Assert.True(solver.Solve(Crx.Forward(q)).Status == IkStatus.Solved, string.Join(", ", q));
        }
    }

    [Fact]
    public void A_tool_pointing_down_keeps_every_solution_though_no_cut_works()
    {
        var (random, solver) = (new Random(5), IkSolver.For(Crx));
        for (var i = 0; i < 100; i++)
        {
            var q = RandomArms.Configuration(Crx, random);
            (q[3], q[4]) = (0, (Math.PI / 2) - q[1] - q[2]);
            Assert.Contains(solver.Solve(Crx.Forward(q)), solution => Gap(solution.Q.ToArray(), q) < 1e-6);
        }
    }

    [SkippableFact]
    public void Published_arms_recover_the_generating_configuration()
    {
        var random = new Random(6);
        foreach (var robot in Repository.PublishedRobots("general"))
        {
            var chain = robot.LockedChain();
            var solver = IkSolver.For(chain);
            for (var i = 0; i < 200; i++)
            {
                var q = RandomArms.Configuration(chain, random);
                var solutions = solver.Solve(chain.Forward(q), options: new() { IgnoreLimits = true });
                Assert.True(solutions.Any(solution => Gap(solution.Q.ToArray(), q) < 1e-6), $"{robot.Name}: {string.Join(", ", q)}");
            }
        }
    }

    [Fact]
    public void A_ranking_borrowed_from_another_arm_costs_no_solution()
    {
        var random = new Random(7);
        var solver = new GeneralSixR(Axes(Crx), Crx.Home, neighbour: General(RandomArms.Make("sssss", random)));
        for (var i = 0; i < 50; i++)
        {
            AssertCandidate(solver, Crx, RandomArms.Configuration(Crx, random), 1e-3);
        }
    }

    [Theory]
    [InlineData(1.5)]
    [InlineData(1e9)]
    [InlineData(double.NaN)]
    public void A_pose_out_of_reach_has_no_candidate(double x) =>
        Assert.Empty(Candidates(General(Crx), new(new(x, 0.1, 0.2), Quat.FromRollPitchYaw(0.3, 0.4, 2.5))));

    [Fact]
    public void Solving_allocates_nothing_on_regular_or_singular_poses()
    {
        var (solver, angles) = (General(Crx), new double[6 * GeneralSixR.MaxCandidates]);
        foreach (var pose in new[] { Crx.Forward([1, 2, 3, 4, 5, 6]), Crx.Home })
        {
            solver.Candidates(pose, angles);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var count = solver.Candidates(pose, angles);
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
            Assert.NotEqual(0, count);
        }
    }

    private static Joint Free(string name) => new(name, JointKind.Continuous, double.NegativeInfinity, double.PositiveInfinity);

    private static Pose Shift(double x, double y, double z) => new(new(x, y, z), Quat.Identity);

    private static Line[] Axes(Chain chain) => [.. chain.Segments.Select(segment => segment.Axis)];

    private static GeneralSixR General(Chain chain, int bits = 0) => new(Axes(chain), chain.Home, bits: bits);

    private static double Gap(double[] a, double[] b) => a.Zip(b, (x, y) => Math.Abs(Math.IEEERemainder(x - y, Math.Tau))).Max();

    private static double[][] Candidates(GeneralSixR solver, Pose pose)
    {
        var angles = new double[6 * GeneralSixR.MaxCandidates];
        var count = solver.Candidates(pose, angles);
        return [.. angles.Chunk(6).Take(count)];
    }

    private static void AssertCandidate(GeneralSixR solver, Chain chain, double[] q, double within)
    {
        var nearest = Candidates(solver, chain.Forward(q)).Select(candidate => Gap(candidate, q)).DefaultIfEmpty(Math.PI).Min();
        Assert.True(nearest < within, $"the nearest candidate is {nearest} from {string.Join(", ", q)}");
    }

    /// <summary>Bisects between two configurations whose Jacobians' determinants differ in sign.</summary>
    private static double[] Singular(Chain chain, Random random)
    {
        double[] Draw(bool positive) => Enumerable.Range(0, 1000).Select(_ => RandomArms.Configuration(chain, random)).First(q => IsPositive(chain, q) == positive);
        double[] low = Draw(false), high = Draw(true);
        for (var i = 0; i < 55; i++)
        {
            double[] middle = [.. low.Zip(high, (a, b) => (a + b) / 2)];
            (low, high) = IsPositive(chain, middle) ? (low, middle) : (middle, high);
        }

        return low;
    }

    private static bool IsPositive(Chain chain, double[] q)
    {
        var jacobian = new double[36];
        chain.Jacobian(q, jacobian);
        var (rows, sign) = (jacobian.Chunk(6).ToList(), 1);
        for (var k = 0; k < 6; k++)
        {
            var pivot = rows.MaxBy(row => Math.Abs(row[k]))!;
            sign *= (rows.IndexOf(pivot) % 2 == 0) == (pivot[k] > 0) ? 1 : -1;
            rows = [.. rows.Where(row => row != pivot).Select(row => row.Zip(pivot, (a, b) => a - (b * row[k] / pivot[k])).ToArray())];
        }

        return sign > 0;
    }
}
