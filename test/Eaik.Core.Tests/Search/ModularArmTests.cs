using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Tests.Solver;

namespace Eaik.Tests.Search;

/// <summary>Arms put together from modules: their axes coincide, their links vanish, and many are degenerate.</summary>
public class ModularArmTests
{
    private const double Right = Math.PI / 2;

    private static readonly double[] Twists = [0, 0, 0, Right, Right, Right, -Right, -Right, -Right, Math.PI];
    private static readonly double[] Lengths = [0, 0, 0.15, 0.3];

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1)]
    [InlineData(1e3)]
    public void Every_goal_is_solved_and_claims_no_more_than_is_true(double scale) => Expect.ForSeeds(250, random =>
    {
        var count = random.Next(2, 8);
        double[] Drawn(double[] choices, double factor) => [.. random.GetItems(choices, count).Select(value => value * factor)];
        var solver = IkSolver.For(Chain.FromDh(Drawn(Twists, 1), Drawn(Lengths, scale), Drawn(Lengths, scale)));
        foreach (var goal in Enum.GetValues<IkGoal>())
        {
            var q = solver.Chain.Rounded(0.3 * random.Next(3), random);
            var pose = solver.Chain.Forward(q).OnlyFor(goal, random);
            var solutions = Expect.Exact(solver.Chain, pose, solver.Solve(pose, options: new() { Goal = goal }), goal);
            var facts = solver.Engine.Facts;
            int Rank(ReadOnlySpan<double> at, double tolerance) => Mobility.RankAt(facts, at, facts.Unlocked, goal, tolerance);
            if (solutions.IsComplete && Rank(q, 1e-3) == count)
            {
                Assert.Contains(solutions, solution => Expect.Gap(solver.Chain, solution.Q, q) < 1e-5);
            }

            Assert.All(solutions, solution =>
                Assert.True(solution.IsSingular || Rank(solution.Q, 1e-8) == Math.Min(count, goal.Dimension())));
        }
    });

    [Fact]
    public void A_pose_that_is_singular_only_for_the_virtual_axis_is_solved()
    {
        var chain = Chain.FromDh([-Right, 0, Right, -Right, Right], [0.15, 0.15, 0.3, 0.3, 0], [0, 0.15, 0.3, 0.15, 0.3]);
        var solver = IkSolver.For(chain);
        Expect.ForSeeds(60, random =>
        {
            var q = RandomArms.Configuration(chain, random);
            q[3] = 0;
            Expect.Recovered(solver, q);
        });
    }

    /// <summary>The target is then exactly as far from a point of the arm as that is from its axis's plane.</summary>
    [Fact]
    public void A_circle_that_shrinks_to_a_point_is_no_miss()
    {
        var solver = IkSolver.For(Chain.FromDh([-Right, -Right, 0, -Right], [0.3, 0, 0.3, 0], new double[4]));
        Expect.ForSeeds(40, random =>
        {
            var pose = solver.Chain.Forward([6 * random.NextDouble(), -Right, 0, 6 * random.NextDouble()]);
            Expect.Exact(solver.Chain, pose, solver.Solve(pose, options: new() { Goal = IkGoal.ToolAxis }), IkGoal.ToolAxis);
        });
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e3)]
    public void A_locked_panda_solves_at_any_scale(double scale)
    {
        var solver = IkSolver.For(Arms.FreePanda.Scaled(scale).Lock("panda_joint3", 2.809));
        Expect.ForSeeds(100, random => Expect.Recovered(solver, RandomArms.Configuration(solver.Chain, random)));
    }

    [SkippableFact]
    public void A_round_lock_and_round_joints_lose_nothing() => Assert.All(Repository.PublishedRobots(), robot =>
    {
        var (chain, random) = (robot.Chain(), new Random(1));
        var joint = random.Next(chain.Joints.Length);
        var solver = IkSolver.For(chain = chain.Lock(chain.Joints[joint].Name, chain.Rounded(1, random)[joint]));
        for (var count = 0; count < 12; count++)
        {
            var pose = chain.Forward(chain.Rounded(0.6, random));
            Expect.Exact(chain, pose, solver.Solve(pose, options: new() { NearestOnly = true }));
        }
    });

    [SkippableFact]
    public void A_coupled_wrist_lists_the_solutions_on_its_elbows_limit()
    {
        var chain = Repository.PublishedRobots().Single(robot => robot.Name == "abb_irb5400").Chain();
        var solver = IkSolver.For(chain);
        Expect.ForSeeds(200, random =>
        {
            var q = RandomArms.Configuration(chain, random);
            q[2] = chain.Joints[2].Lower;
            Assert.Contains(solver.Solve(chain.Forward(q)), solution => Expect.Gap(chain, solution.Q, q) < 1e-4);
        });
    }

    [SkippableFact]
    public void A_jaco_with_its_wrist_locked_straight_lists_all_four_solutions()
    {
        var chain = Repository.PublishedRobots().Single(robot => robot.Name == "kinova_jaco2_j2n6s300").Chain();
        var solver = IkSolver.For(chain.Lock(chain.Joints[4].Name, 0));
        Assert.Equal(4, Expect.Recovered(solver, [.. new[] { -92.0, 90, 90, 33, 0, -162 }.Select(double.DegreesToRadians)]).Count);
    }
}
