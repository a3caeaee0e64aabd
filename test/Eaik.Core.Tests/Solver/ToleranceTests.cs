namespace Eaik.Tests.Solver;

/// <summary>Tolerances as a region, least-squares answers, and the local step.</summary>
public class ToleranceTests
{
    private static readonly IkOptions Loose = new() { PositionTolerance = 1e-4, RotationTolerance = 1e-4 };

    public static IEnumerable<object[]> Regions =>
        from arm in (string[])["FourJoints", "FiveJoints", "Scara", "ss", "Irb6640", "FreePanda"]
        from tolerance in ((double Position, double Rotation)[])[(1e-3, 1e-3), (0, 0.1), (0.01, 0), (1e-3, 3.2)]
        select new object[] { arm, tolerance.Position, tolerance.Rotation };

    [Theory]
    [MemberData(nameof(Regions))]
    public void A_goal_that_some_configuration_meets_within_both_tolerances_is_solved(
        string arm, double metres, double radians)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        Expect.ForSeeds(25, random =>
        {
            var reached = solver.Chain.Forward(RandomArms.Configuration(solver.Chain, random));
            Pose pose = new(
                reached.Position + (Direction(random) * (0.9 * metres)),
                reached.Orientation * Quat.FromAxisAngle(Direction(random), 0.9 * radians));
            var solutions = solver.Solve(pose, options: new() { PositionTolerance = metres, RotationTolerance = radians });
            Assert.Equal(IkStatus.Solved, solutions.Status);
            Expect.InsideLimits(solver.Chain, solutions);
            Assert.All(
                solutions.Select(solution => solver.Chain.Forward(solution.Q).ErrorTo(pose)),
                error => Assert.True(error.Position <= metres + 1e-9 && error.Rotation <= radians + 1e-9));
        });
    }

    [Theory]
    [InlineData("Ur5")]
    [InlineData("Irb6640")]
    [InlineData("CalibratedUr5")]
    [InlineData("FreePanda")]
    [InlineData("Iiwa")]
    [InlineData("FiveJoints")]
    public void The_rounded_pose_of_a_singular_or_on_limit_seed_leaves_the_arm_where_it_is(string arm)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        Expect.ForSeeds(60, random =>
        {
            double[] seed =
                [.. RandomArms.Configuration(solver.Chain, random).Zip(solver.Chain.Joints, (value, joint) => random.Next(5) switch
            {
                0 when double.IsFinite(joint.Lower) => joint.Lower,
                1 when double.IsFinite(joint.Upper) => joint.Upper,
                2 or 3 => Math.Clamp(0, joint.Lower, joint.Upper),
                _ => value,
            })];
            var solutions = solver.Solve(
                Expect.Rounded(solver.Chain.Forward(seed), 6), seed, Loose with { NearestOnly = random.Next(2) == 0 });
            Assert.Equal(IkStatus.Solved, solutions.Status);
            Assert.InRange(Expect.Motion(seed, solutions[0].Q), 0, 0.02);
        });
    }

    [Theory]
    [InlineData("Ur5", 1e-4)]
    [InlineData("Ur5", 0.1)]
    [InlineData("FreePanda", 0.1)]
    public void Among_neighbours_the_exact_solution_wins(string arm, double tolerance)
    {
        var chain = Arms.Named(arm);
        double[] q = [.. new[] { 0.3, -0.6, 1.2, -2.2, 0.9, 1.7, 0.9 }.Take(chain.Joints.Length)];
        double[] seed = [.. q.Select(value => value + (tolerance / 10))];
        Expect.Exact(
            chain,
            chain.Forward(q),
            IkSolver.For(chain).Solve(
                chain.Forward(q), seed, new() { PositionTolerance = tolerance, RotationTolerance = tolerance }));
    }

    [Fact]
    public void A_long_move_to_a_rounded_straight_wrist_does_not_twist_it_and_lists_the_exact_answers_after()
    {
        var pose = Expect.Rounded(Arms.Irb6640.Forward([1, 0.4, -0.5, 0, 0, 0]), 6);
        var solutions = IkSolver.For(Arms.Irb6640).Solve(pose, new double[6], Loose);
        Assert.InRange(Expect.Motion([1, 0.4, -0.5, 0, 0, 0], solutions[0].Q), 0, 0.05);
        Assert.True(solutions[^1].IsExact);
    }

    [Fact]
    public void With_any_rotation_allowed_the_position_comes_first_and_the_orientation_as_near_as_it_can()
    {
        var reached = Arms.FourJoints.Forward([0.4, 0.5, 0.7, 0.3]);
        var pose = reached with { Orientation = reached.Orientation * Quat.FromRollPitchYaw(0, 0, 1) };
        var first = IkSolver.For(Arms.FourJoints).Solve(pose, options: new() { RotationTolerance = 3.2 })[0];
        Assert.InRange(first.PositionError, 0, 1e-9);
        Assert.Equal(1, first.RotationError, 0.02);
    }

    [Fact]
    public void A_limit_in_the_way_of_a_goal_within_the_tolerances_is_the_cause()
    {
        var pose = Expect.Rounded(Arms.FiveJoints.Forward([0.2, 0.3, -0.9, 0.4, 1.5]), 5);
        var solutions = IkSolver.For(Arms.FiveJoints.Limited(4, -1, 1)).Solve(pose, options: Loose);
        Assert.Equal(IkStatus.OutsideLimits, solutions.Status);
    }

    [Theory]
    [InlineData("FiveJoints", new[] { 1.3989, -1.3305, -1.0002, 1.7085, 1.3114 }, 0.001)]
    [InlineData("Ur5", new[] { 0.3, -0.6, 0.02, -1.0, -1.4, 0.2 }, 0.004)]
    public void The_least_squares_answer_stays_on_the_seeds_branch(string arm, double[] seed, double push)
    {
        var chain = Arms.Named(arm);
        var start = chain.Forward(seed);
        var pose = start with { Position = start.Position + (new Vec3(0.84, 0.4, 0.37) * push) };
        var solutions = IkSolver.For(chain).Solve(pose, seed, new() { Approximate = true });
        Assert.InRange(Expect.Motion(seed, solutions[0].Q), 0, 0.1);
        Assert.NotEqual(IkStatus.Solved, solutions.Status);
    }

    [Theory]
    [InlineData("Ur5")]
    [InlineData("Irb6640")]
    [InlineData("FreePanda")]
    public void A_local_jog_runs_into_singularities_and_limits_without_a_jump(string arm)
    {
        var (solver, options) =
            (IkSolver.For(Arms.Named(arm)), new IkOptions { Local = true, Approximate = true, NearestOnly = true });
        Expect.ForSeeds(4, random =>
        {
            var (q, way) = (RandomArms.Configuration(solver.Chain, random), Direction(random) * 0.01);
            for (var step = 0; step < 150; step++)
            {
                var now = solver.Chain.Forward(q);
                var next = solver.Solve(now with { Position = now.Position + way }, q, options)[0];
                Assert.InRange(Expect.Motion(q, next.Q), 0, 0.25);
                Assert.InRange(next.PositionError, 0, 0.0101);
                q = next.Q.ToArray();
            }
        });
        Assert.Contains(
            "needs a seed", Assert.Throws<EaikException>(() => solver.Solve(solver.Chain.Home, options: options)).Message);
    }

    private static Vec3 Direction(Random random) =>
        new Vec3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5).Normalized();
}
