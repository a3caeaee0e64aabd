namespace Eaik.Tests.Solver;

/// <summary>The first answer is the nearest over the whole self-motion, and over a singular pose's continuum.</summary>
public class NearestTests
{
    private static readonly IkOptions Nearest = new() { NearestOnly = true };
    private static readonly IkSolver Panda = IkSolver.For(Arms.FreePanda);
    private static readonly double[] Ready = [0, -0.785, 0, -2.356, 0, 1.571, 0.785];

    [Fact]
    public void Turning_the_tool_about_its_axis_does_not_swing_the_arm()
    {
        double[] turned = [.. Ready[..6], Ready[6] + 1.2];
        var first = Panda.Solve(Arms.FreePanda.Forward(turned), Ready)[0];
        Assert.InRange(Expect.Distance(Ready, first.Q), 0, 1.2);
        Assert.InRange(Expect.Motion(turned, first.Q), 0, 0.5);
    }

    [Theory]
    [InlineData("FreePanda", 6, 24, 400)]
    [InlineData("Iiwa", 2, 24, 400)]
    [InlineData("Ur5OnRail", 0, 12, 300)]
    [InlineData("OffsetSeven", 2, 6, 120)]
    public void No_solution_of_a_dense_sweep_is_nearer_than_the_first_answer(string arm, int joint, int poses, int values)
    {
        var (chain, solver) = (Arms.Named(arm), IkSolver.For(Arms.Named(arm)));
        Expect.ForSeeds(poses, random =>
        {
            var q = RandomArms.Configuration(chain, random);
            var (pose, seed) = (chain.Forward(q), chain.Around(q, Math.Pow(10, 1 - (2.5 * random.NextDouble())), random));
            var least = Expect.BruteForce(chain, pose, seed, joint, values)
                .Append(q).Min(other => Expect.Distance(seed, other));
            var alone = Expect.Exact(chain, pose, solver.Solve(pose, seed, Nearest))[0].Q;
            Assert.InRange(Expect.Distance(seed, alone), 0, least + 1e-7);
            Assert.Equal(Expect.Distance(seed, alone), Expect.Distance(seed, solver.Solve(pose, seed)[0].Q), 1e-9);
        });
    }

    [Fact]
    public void From_a_far_seed_the_nearest_alone_is_as_near_as_the_first_of_all()
    {
        var chain = Arms.FreePanda;
        Expect.ForSeeds(2000, random =>
        {
            var pose = chain.Forward(RandomArms.Configuration(chain, random));
            var seed = RandomArms.Configuration(chain, random);
            var first = Expect.Distance(seed, Panda.Solve(pose, seed)[0].Q);
            var alone = Expect.Distance(seed, Panda.Solve(pose, seed, Nearest)[0].Q);
            Assert.Equal(first * first, alone * alone, 1e-9);
        });
    }

    /// <summary>
    /// Other branches are ranked by the plain sum, so the continuum is compared with the listed member nearest by
    /// squares.
    /// </summary>
    [Theory]
    [InlineData("Irb6640", 4, 5)]
    [InlineData("Kr16", 4, 3)]
    [InlineData("Ur5", 4, 5)]
    [InlineData("Panda", 1, 0)]
    public void At_a_singular_pose_no_member_of_a_dense_sweep_is_nearer(string arm, int zeroed, int free)
    {
        var (chain, solver) = (Arms.Named(arm), IkSolver.For(Arms.Named(arm)));
        Expect.ForSeeds(12, random =>
        {
            var q = RandomArms.Configuration(chain, random);
            q[zeroed] = 0;
            var (pose, seed) = (chain.Forward(q), chain.Around(q, 2 * random.NextDouble(), random));
            var least = Expect.BruteForce(chain, pose, seed, free, 150)
                .Append(q).Min(other => Expect.Distance(seed, other));
            var listed = Expect.Exact(chain, pose, solver.Solve(pose, seed));
            Assert.InRange(listed.Min(solution => Expect.Distance(seed, solution.Q)), 0, least + 1e-6);
            Assert.InRange(Expect.Motion(listed[0].Q, solver.Solve(pose, seed, Nearest)[0].Q), 0, 1e-5);
        });
    }

    /// <summary>Such poses are often singular twice over, and put joints on limits of half a turn.</summary>
    [Theory]
    [InlineData("Ur5", 2)]
    [InlineData("Ur5", 1)]
    [InlineData("Ur3e", 1)]
    [InlineData("Upright", 1)]
    public void At_quarter_turns_some_listed_solution_is_as_near_as_the_known_one(string arm, double halfTurns)
    {
        var chain = Arms.Named(arm).Within([.. Enumerable.Repeat(halfTurns * Math.PI, 6)]);
        var solver = IkSolver.For(chain);
        Expect.ForSeeds(600, random =>
        {
            double[] q = [.. chain.Joints.Select(_ => random.Next(-2, 3) * Math.PI / 2)];
            var (pose, seed) = (chain.Forward(q), chain.Around(q, Math.Pow(10, 0.5 - (2 * random.NextDouble())), random));
            var listed = Expect.Exact(chain, pose, solver.Solve(pose, seed));
            Assert.InRange(listed.Min(solution => Expect.Distance(seed, solution.Q)), 0, Expect.Distance(seed, q) + 1e-6);
            Assert.Equal(
                Expect.Motion(seed, listed[0].Q), Expect.Motion(seed, solver.Solve(pose, seed, Nearest)[0].Q), 1e-4);
        });
    }

    /// <summary>
    /// Each is beside a stretched elbow or a corner of the limits, where the solutions form a loop or an arc that lies
    /// between two slices.
    /// </summary>
    [Theory]
    [InlineData(
        "FreePanda",
        new[] { -2.3094, -1.7126, 1.0863, -0.48772, -0.028296, 1.6205, -0.69577 },
        new[] { -2.0961, -1.7628, 1.8139, -1.393, -0.53806, 2.2779, -0.033214 })]
    [InlineData(
        "FreePanda",
        new[] { 0.39849, 1.5242, 1.0295, -0.42626, -2.1916, 1.832, 2.4144 },
        new[] { 0.53604, 1.5501, 0.81525, -0.56378, -1.9697, 1.8443, 2.3673 })]
    [InlineData(
        "Iiwa",
        new[] { 1.3339, -2.0173, 0.69522, -0.17458, -0.53587, -0.55201, -2.434 },
        new[] { 2.095, -2.094, 1.4356, -0.19125, 0.12352, -0.56746, -3.054 })]
    [InlineData(
        "Iiwa",
        new[] { -0.85385, 1.5642, -1.5621, 0.012888, -1.6605, 0.29812, 0.3846 },
        new[] { -0.85202, 1.5757, -1.5852, -0.0052081, -1.6377, 0.27624, 0.37128 })]
    [InlineData(
        "Iiwa",
        new[] { 2.967, 0, 1.7192, 0, 2.967, 2.094, 0 },
        new[] { 2.8056, 0.29579, 1.9775, 0.092816, 2.967, 2.094, -0.23521 })]
    [InlineData(
        "WidePanda",
        new[] { -2.37558, -1.72187, 1.0044, 0.0131576, 1.16478, 1.35764, -2.06239 },
        new[] { -0.2858, -1.3076, -0.054, -0.7765, 2.8547, 1.4494, 2.7761 })]
    [InlineData(
        "WidePanda",
        new[] { 1.62374, 0.658176, -1.98205, 0.0255753, 0.99682, 2.6001, -1.45115 },
        new[] { 0.5715, 0.4956, -0.8497, -1.6412, 2.13, 0.8657, 2.5493 })]
    [InlineData(
        "WidePanda",
        new[] { 2.9671, 0.537153, 1.33208, -1.00276, 1.15139, 1.04963, 0.446033 },
        new[] { 1.5454, 1.8095, -0.5407, -1.7843, 2.7203, 2.481, 1.4116 })]
    [InlineData(
        "WidePanda",
        new[] { -2.9671, 1.09156, -0.746872, -0.483947, -0.869207, 3.8223, 2.9671 },
        new[] { -2.9671, 1.3861, -0.493, -0.6944, -1.3386, 3.6305, 2.7286 })]
    public void A_small_loop_of_solutions_is_not_passed_over(string arm, double[] known, double[] seed) =>
        ExpectNoFartherThan(known, Arms.Named(arm), seed, slack: 1e-6);

    /// <summary>There a line of solutions branches off the self-motion, or the self-motion shrinks to a point.</summary>
    [Theory]
    [InlineData("FreePanda", new[] { 1 })]
    [InlineData("Iiwa", new[] { 1 })]
    [InlineData("Iiwa", new[] { 1, 3 })]
    [InlineData("Iiwa", new[] { 3, 5 })]
    [InlineData("SidestepSeven", new[] { 2, 3 })]
    public void With_joints_at_zero_it_is_no_farther_than_a_known_solution(string arm, int[] zeroed)
    {
        var chain = Arms.Named(arm);
        Expect.ForSeeds(60, random =>
        {
            var q = RandomArms.Configuration(chain, random).Select((value, i) => zeroed.Contains(i) ? 0 : value).ToArray();
            ExpectNoFartherThan(q, chain, chain.Around(q, 0.5, random), slack: 5e-3);
        });
    }

    [Theory]
    [InlineData("FreePanda", IkGoal.Position)]
    [InlineData("Ur5", IkGoal.Orientation)]
    [InlineData("Iiwa", IkGoal.ToolAxis)]
    [InlineData("sisisis", IkGoal.Pose)]
    public void With_several_joints_to_spare_it_is_no_farther_than_a_known_solution(string arm, IkGoal goal)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        Expect.ForSeeds(30, random =>
        {
            var q = RandomArms.Configuration(solver.Chain, random);
            var (pose, seed) = (solver.Chain.Forward(q), solver.Chain.Around(q, 0.3, random));
            var first = Expect.Exact(solver.Chain, pose, solver.Solve(pose, seed, Nearest with { Goal = goal }), goal)[0];
            Assert.InRange(Expect.Distance(seed, first.Q), 0, Expect.Distance(seed, q) + 1e-7);
        });
    }

    [Theory]
    [InlineData("Iiwa")]
    [InlineData("Ur5OnRail")]
    public void A_joint_on_a_limit_of_half_a_turn_does_not_swing_to_the_other(string arm)
    {
        var chain = Arms.Named(arm).Limited(6, -Math.PI, Math.PI);
        Expect.ForSeeds(300, random =>
        {
            double[] q = [.. chain.Joints.Select(_ => random.Next(-1, 2) * Math.PI / 2)];
            (q[0], q[6]) = (0, Math.PI);
            ExpectNoFartherThan(q, chain, chain.Around(q, 0.5, random), slack: 0.1);
        });
    }

    [Fact]
    public void Seeding_each_pose_with_the_last_answer_moves_without_chatter()
    {
        var (home, rows) = (Arms.FreePanda.Forward(Ready), new List<double[]> { Ready });
        for (var step = 1; step <= 400; step++)
        {
            var (sin, cos) = Math.SinCos(step * Math.Tau / 200);
            var pose = new Pose(
                home.Position + (new Vec3(1 - cos, sin, 0) * 0.1),
                home.Orientation * Quat.FromRollPitchYaw(0, 0, 0.5 * sin));
            rows.Add(Panda.Solve(pose, rows[^1], Nearest)[0].Q.ToArray());
        }

        var accelerations = Enumerable.Range(2, 398)
            .SelectMany(i => Enumerable.Range(0, 7).Select(j => rows[i + 1][j] - (2 * rows[i][j]) + rows[i - 1][j]));
        Assert.InRange(accelerations.Max(Math.Abs), 0, 2e-3);
    }

    [Fact]
    public void A_heavy_joint_moves_less()
    {
        var pose = Arms.FreePanda.Forward([0.3, -0.6, 0.2, -2.2, 0.1, 1.7, 0.9]);
        var weighted = Panda.Solve(pose, Ready, new() { Weights = new double[] { 1, 1, 200, 1, 1, 1, 1 } })[0].Q[2];
        Assert.InRange(Math.Abs(weighted), 0, Math.Abs(Panda.Solve(pose, Ready)[0].Q[2]) / 10);
    }

    [Fact]
    public void Holding_the_free_joint_gives_the_locked_arms_solutions_in_their_order()
    {
        var pose = Arms.FreePanda.Forward([0.3, -0.6, 0.2, -2.2, 0.1, 1.7, 0.9]);
        double[] bounds = [.. Enumerable.Repeat(double.PositiveInfinity, 6), 0];
        var (held, locked) =
            (Panda.Solve(pose, Ready, new() { MaxMotion = bounds }), IkSolver.For(Arms.Panda).Solve(pose, Ready));
        Assert.Equal(locked.Count, held.Count);
        Assert.All(locked.Zip(held), pair => Assert.InRange(Expect.Motion(pair.First.Q, pair.Second.Q), 0, 1e-9));
    }

    private static void ExpectNoFartherThan(double[] known, Chain chain, double[] seed, double slack)
    {
        var pose = chain.Forward(known);
        var first = Expect.Exact(chain, pose, IkSolver.For(chain).Solve(pose, seed, Nearest))[0];
        Assert.InRange(Expect.Distance(seed, first.Q), 0, Expect.Distance(seed, known) + slack);
    }
}
