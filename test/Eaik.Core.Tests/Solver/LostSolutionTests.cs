namespace Eaik.Tests.Solver;

/// <summary>Solutions on limits, at round poses and in shallow valleys, none of which may be lost.</summary>
public class LostSolutionTests
{
    [Theory]
    [InlineData("FourJoints")]
    [InlineData("FiveJoints")]
    [InlineData("Scara")]
    [InlineData("Panda")]
    public void A_configuration_on_its_limits_comes_back_from_any_seed(string arm)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        Expect.ForSeeds(300, random =>
        {
            var q = OnLimits(solver.Chain, random);
            var solutions = solver.Solve(solver.Chain.Forward(q), RandomArms.Configuration(solver.Chain, random));
            Expect.InsideLimits(solver.Chain, Expect.Exact(solver.Chain, solver.Chain.Forward(q), solutions));
            Assert.Contains(solutions, solution => Expect.Gap(solver.Chain, q, solution.Q) < 1e-6);
        });
    }

    [Theory]
    [InlineData("FreePanda")]
    [InlineData("Iiwa")]
    public void An_arc_that_is_one_corner_of_the_limits_is_found(string arm)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        Expect.ForSeeds(300, random =>
        {
            var pose = solver.Chain.Forward(OnLimits(solver.Chain, random));
            Expect.Exact(
                solver.Chain,
                pose,
                solver.Solve(pose, RandomArms.Configuration(solver.Chain, random), new() { NearestOnly = true }));
        });
    }

    [Theory]
    [InlineData(-3.141493096)]
    [InlineData(3.14146224)]
    [InlineData(Math.PI)]
    public void Both_halves_of_a_folded_elbow_are_kept_where_its_limits_meet(double elbow)
    {
        double[] q = [2.664126443, 0.21268637, elbow, -0.637165741, -2.778466729, 1.231618888];
        var solutions = IkSolver.For(Arms.Ur5).Solve(
            Arms.Ur5.Forward(q), [0.3, -1.1, -Math.Sign(elbow) * 1.2, 0.4, 0.9, -0.5]);
        Assert.Contains(solutions, solution => Expect.Gap(Arms.Ur5, q, solution.Q) < 1e-6);
    }

    [Fact]
    public void A_limit_through_a_double_root_beside_a_straight_wrist_seldom_moves_it()
    {
        var chain = Arms.Ur5.Limited(2, -Math.PI, Math.PI);
        var (solver, sharp, moved) = (IkSolver.For(chain), 0, 0);
        Expect.ForSeeds(300, random =>
        {
            var q = RandomArms.Configuration(chain, random);
            (q[2], q[4]) = (random.Next(2) == 0 ? Math.PI : -Math.PI, 0.002 + (0.01 * random.NextDouble()));
            var (pose, seed) = (chain.Forward(q), RandomArms.Configuration(chain, random));

            // Rounding alone blurs some of these roots, with or without limits.
            if (solver.Solve(pose, seed, Expect.AnyJoints).Any(solution => Expect.Gap(chain, q, solution.Q) < 1e-10))
            {
                sharp++;
                var least = solver.Solve(pose, seed).Min(solution => Expect.Gap(chain, q, solution.Q));
                Assert.InRange(least, 0, 1e-5);
                moved += least < 1e-6 ? 0 : 1;
            }
        });
        Assert.InRange(sharp, 100, 300);
        Assert.InRange(moved, 0, 3);
    }

    [Fact]
    public void Five_joints_reach_every_pose_of_the_right_angle_grid()
    {
        var solver = IkSolver.For(Arms.FiveJoints);
        for (var index = 0; index < 243; index++)
        {
            double[] q =
                [.. Enumerable.Range(0, 5).Select(joint => ((index / (int)Math.Pow(3, joint) % 3) - 1) * Math.PI / 2)];
            q[0] += 0.37 * (index % 2);
            Assert.Contains(
                solver.Solve(Arms.FiveJoints.Forward(q)), solution => Expect.Gap(Arms.FiveJoints, q, solution.Q) < 1e-6);
        }
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(1e-6)]
    [InlineData(1e-7)]
    public void An_arm_that_is_all_but_degenerate_solves_without_a_seed(double tilt)
    {
        var solver = IkSolver.For(Arms.OnTiltedRail(tilt));
        Expect.ForSeeds(12, random =>
        {
            var pose = solver.Chain.Forward(RandomArms.Configuration(solver.Chain, random));
            Expect.Exact(solver.Chain, pose, solver.Solve(pose, options: new() { NearestOnly = true }));
        });
    }

    [Theory]
    [InlineData("Ur5", 0)]
    [InlineData("Irb6640", 0)]
    [InlineData("Panda", 0)]
    [InlineData("CalibratedUr5", 0)]
    [InlineData("Ur5", 1e-5)]
    [InlineData("Irb6640", 1e-4)]
    public void The_fast_path_gives_what_the_judge_gives(string arm, double tolerance)
    {
        var (solver, full) = (IkSolver.For(Arms.Named(arm)), new IkSolutions());
        IkOptions options = new() { PositionTolerance = tolerance, RotationTolerance = tolerance };
        Expect.ForSeeds(300, random =>
        {
            var q = random.Next(4) == 0 ? OnLimits(solver.Chain, random) : RandomArms.Configuration(solver.Chain, random);
            var pose = Expect.Rounded(solver.Chain.Forward(q), random.Next(4, 16));
            var seed = solver.Chain.Around(q, Math.Pow(10, 1 - (4 * random.NextDouble())), random);
            var fast = solver.Solve(pose, seed, options);
            Assert.Equal(
                (fast.Status, fast.Count), (solver.Engine.SolveWithoutShortcut(pose, seed, options, full), full.Count));
            Assert.All(fast, solution => Assert.Contains(full, other => Expect.Motion(solution.Q, other.Q) < 1e-9));
            Assert.All(fast.Zip(full), pair => Assert.Equal(Sum(pair.First.Q, seed), Sum(pair.Second.Q, seed), 1e-8));
        });
    }

    private static double Sum(ReadOnlySpan<double> q, double[] seed) =>
        q.ToArray().Zip(seed, (a, b) => Math.Abs(a - b)).Sum();

    private static double[] OnLimits(Chain chain, Random random) =>
        [.. RandomArms.Configuration(chain, random).Zip(chain.Joints, (value, joint) =>
            joint.LockedAt ?? (double.IsInfinity(joint.Lower) ? value : random.Next(7) switch { 0 => joint.Lower, 1 => joint.Upper, _ => value }))];
}
