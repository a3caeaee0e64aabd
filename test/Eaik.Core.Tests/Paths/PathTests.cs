namespace Eaik.Tests;

public class PathTests
{
    private static readonly Chain Ur5 = Shipped("ur5.urdf");
    private static readonly Chain Irb = Shipped("irb6640.urdf");
    private static readonly Chain Panda = Shipped("panda.urdf");
    private static readonly double[] Bent = [0.3, -1.1, 1.4, -0.9, 1.2, 0.5];

    [Theory]
    [InlineData("ur5.urdf")]
    [InlineData("irb6640.urdf")]
    [InlineData("panda.urdf")]
    public void The_poses_of_a_joint_move_are_followed_with_no_more_motion(string file)
    {
        var (chain, random) = (Shipped(file), new Random(1));
        for (var i = 0; i < 4; i++)
        {
            var line = Line(RandomArms.Configuration(chain, random), RandomArms.Configuration(chain, random), 80);
            var path = AssertSolved(chain, line, line[0]);
            Assert.InRange(path.Motion, 0, Motion(line) * (chain.Joints.Length > 6 ? 1.05 : 1 + 1e-9));
        }
    }

    [Fact]
    public void A_general_arm_follows_a_joint_move()
    {
        var chain = RandomArms.Make("sssss", new(2));
        var line = Line(Bent, [2, 1, -1, 4, -2, 7], 60);
        Assert.InRange(AssertSolved(chain, line, Bent).Motion, 0, Motion(line) + 1e-9);
    }

    [Fact]
    public void The_motion_is_the_least_of_all_choices_of_branch_and_turn()
    {
        var (solver, random) = (IkSolver.For(Irb), new Random(3));
        for (var i = 0; i < 3; i++)
        {
            var start = RandomArms.Configuration(Irb, random);
            double[][] stops = [.. Enumerable.Range(0, 3).Select(_ => RandomArms.Configuration(Irb, random))];
            IEnumerable<double[][]> choices = [[start]];
            foreach (var pose in Poses(Irb, stops))
            {
                var all = solver.Solve(pose, options: new() { AllTurns = true }).Select(solution => solution.Q.ToArray()).ToArray();
                choices = choices.SelectMany(_ => all, (before, q) => (double[][])[.. before, q]);
            }

            Assert.Equal(choices.Min(Motion), AssertSolved(Irb, stops, start, maxStep: double.PositiveInfinity).Motion, 1e-9);
        }
    }

    [Fact]
    public void A_long_twist_begins_on_the_turn_that_has_room_for_it()
    {
        var line = Line(With(Bent, 5, 0.5 - Math.Tau), With(Bent, 5, 4.5), 50);
        var path = AssertSolved(Ur5, line, Bent);
        Assert.InRange(path[0][5], -Math.Tau, 0);
        Assert.True(path.IsComplete);
    }

    [Fact]
    public void A_twist_longer_than_the_limits_names_the_pose_and_the_joint()
    {
        var path = IkSolver.For(Ur5).SolvePath(Poses(Ur5, Line(With(Bent, 5, -6), With(Bent, 5, 8), 140)), Bent);
        Assert.Equal(IkPathStatus.JumpAtLimit, path.Status);
        Assert.InRange(path.Count, 123, 126);
        Assert.Contains($"'{Ur5.Joints[5].Name}'", path.Reason);
        Assert.InRange(path[path.Count - 1][5], Math.Tau - 0.1, Math.Tau);
    }

    [Fact]
    public void Ignoring_the_limits_lets_the_twist_go_on()
    {
        var path = IkSolver.For(Ur5).SolvePath(Poses(Ur5, Line(Bent, With(Bent, 5, 20), 100)), Bent, new() { IgnoreLimits = true });
        Assert.Equal(20, path[100][5], 1e-9);
    }

    [Theory]
    [InlineData("ur5.urdf")]
    [InlineData("irb6640.urdf")]
    public void A_path_goes_straight_through_a_wrist_singularity(string file)
    {
        var line = Line([0.2, -0.6, 0.4, 0.3, -0.5, 0.1], [0.4, -0.4, 0.6, 0.9, 0.5, 0.6], 20);
        Assert.InRange(AssertSolved(Shipped(file), line, line[0], maxStep: 0.1).Motion, 0, Motion(line) + 1e-6);
    }

    [Fact]
    public void A_straight_wrist_turns_ahead_of_time_for_the_way_it_must_bend()
    {
        double[] home = [0, 0, 0, 0, 0, 0], turned = [0.5, 0, 0, 1.4, 0, -1.4];
        double[][] line = [.. Line(With(home, 4, 0.3), home, 3), .. Line(home, turned, 10), .. Line(turned, With(turned, 4, 0.3), 3)];
        Assert.False(AssertSolved(Irb, line, line[0], maxStep: 0.2).IsComplete);
    }

    [Fact]
    public void A_redundant_arm_moves_its_elbow_to_keep_a_joint_off_its_limit()
    {
        // The tool turns further than its own joint can, so the others must take a share.
        double[] from = [0, -0.3, 0, -2.2, 0, 1.9, -2.5];
        var options = new IkOptions { MaxMotion = Enumerable.Repeat(1e-6, 7).ToArray() };
        var path = AssertSolved(Panda, Line(from, With(from, 6, 3.3), 30), from, options: options);
        Assert.Equal(from, path[0].ToArray(), (a, b) => Math.Abs(a - b) <= 2e-6);
    }

    [Fact]
    public void A_path_stops_before_a_pose_out_of_reach()
    {
        var poses = Poses(Ur5, Line(Bent, With(Bent, 0, 1), 5));
        poses[3] = poses[3] with { Position = new(5, 0, 0) };
        var path = IkSolver.For(Ur5).SolvePath(poses, Bent);
        Assert.Equal((IkPathStatus.OutOfReach, 3), (path.Status, path.Count));
    }

    [Fact]
    public void A_pose_reached_only_outside_the_limits_says_so()
    {
        var narrow = Ur5.With(0, Ur5.Joints[0] with { Lower = 0, Upper = 0.65 });
        var path = IkSolver.For(narrow).SolvePath(Poses(narrow, Line(Bent, With(Bent, 0, 0.9), 6)), Bent);
        Assert.Equal((IkPathStatus.OutsideLimits, 4), (path.Status, path.Count));
    }

    [Fact]
    public void Poses_far_apart_are_a_jump_unless_the_step_allows_it()
    {
        double[][] stops = [Bent, With(Bent, 0, 1.5)];
        var path = IkSolver.For(Ur5).SolvePath(Poses(Ur5, stops), Bent);
        Assert.Equal((IkPathStatus.Jump, 1), (path.Status, path.Count));
        Assert.Contains($"'{Ur5.Joints[0].Name}' must move 1.2,", path.Reason);
        Assert.Equal(1.2, AssertSolved(Ur5, stops, Bent, maxStep: 1.3).Motion, 1e-9);
    }

    [Fact]
    public void MaxMotion_bounds_the_move_to_the_first_pose()
    {
        var (solver, options) = (IkSolver.For(Ur5), new IkOptions { MaxMotion = Enumerable.Repeat(0.01, 6).ToArray() });
        var twist = solver.SolvePath(Poses(Ur5, Line(Bent, With(Bent, 5, 8.5), 80)), Bent, options);
        Assert.Equal((IkPathStatus.JumpAtLimit, 58), (twist.Status, twist.Count));
        var far = solver.SolvePath([Ur5.Forward(With(Bent, 0, 1))], Bent, options);
        Assert.Equal((IkPathStatus.OutsideLimits, 0), (far.Status, far.Count));
    }

    [Fact]
    public void A_filter_steers_the_whole_path_or_stops_it()
    {
        var line = Line([0.2, 0.1, -0.4, 0.3, 0.8, 0.1], [0.9, 0.1, -0.4, 0.3, 0.8, 0.1], 7);
        var path = AssertSolved(Irb, line, line[0], options: new() { Accept = solution => solution.Q[4] < 0 });
        Assert.All(Rows(path), q => Assert.Equal(-0.8, q[4], 1e-9));
        var stopped = IkSolver.For(Irb).SolvePath(Poses(Irb, line), line[0], new() { Accept = solution => solution.Q[0] is > 0 and < 0.55 });
        Assert.Equal((IkPathStatus.Refused, 4), (stopped.Status, stopped.Count));
    }

    [Fact]
    public void Weights_scale_the_motion() =>
        Assert.Equal(0.2, AssertSolved(Ur5, Line(Bent, With(Bent, 5, 2.5), 10), Bent, options: new() { Weights = new[] { 1, 1, 1, 1, 1, 0.1 } }).Motion, 1e-9);

    [Fact]
    public void A_locked_joint_stays_locked()
    {
        var chain = Panda.Lock(Panda.Joints[6].Name, 0.785);
        var line = Line([0, -0.6, 0.2, -2.4, 0.1, 1.9, 0.785], [1, 0.4, 0.6, -1.5, 0.5, 2.4, 0.785], 20);
        Assert.All(Rows(AssertSolved(chain, line, line[0])), q => Assert.Equal(0.785, q[6]));
    }

    [Fact]
    public void A_path_of_positions_leaves_the_orientation_free()
    {
        Pose[] poses = [.. Poses(Ur5, Line(Bent, [1, -0.7, 1, 0, 1, 1], 20)).Select(pose => pose with { Orientation = default })];
        var path = IkSolver.For(Ur5).SolvePath(poses, Bent, new() { Goal = IkGoal.Position });
        Assert.Equal((IkPathStatus.Solved, false), (path.Status, path.IsComplete));
        Assert.All(Rows(path), (q, i) => Assert.InRange((Ur5.Forward(q).Position - poses[i].Position).Length, 0, 1e-9));
    }

    [Fact]
    public void Without_a_start_the_first_move_is_free()
    {
        var line = Line(Bent, With(Bent, 0, 1.3), 10);
        Assert.Equal(1, AssertSolved(Ur5, line, []).Motion, 1e-6);
        Assert.Equal(0, AssertSolved(Ur5, [], Bent).Motion);
    }

    [Theory]
    [InlineData("FreePanda", IkGoal.Pose)]
    [InlineData("Iiwa", IkGoal.Pose)]
    [InlineData("OffsetSeven", IkGoal.Pose)]
    [InlineData("Ur5", IkGoal.Position)]
    [InlineData("FreePanda", IkGoal.ToolAxis)]
    public void A_joint_line_is_followed_with_little_room_to_spare_in_each_step(string arm, IkGoal goal)
    {
        var solver = IkSolver.For(Solver.Arms.Named(arm));
        Solver.Expect.ForSeeds(3, random =>
        {
            var from = RandomArms.Configuration(solver.Chain, random);
            var line = Line(from, Solver.Arms.Around(solver.Chain, from, 2.5, random), 12);
            var most = 1.3 * Steps(line).Max();
            var path = solver.SolvePath(Poses(solver.Chain, line), from, new() { Goal = goal }, most);
            Assert.Equal(IkPathStatus.Solved, path.Status);
            Assert.InRange(Steps([from, .. Rows(path)]).Max(), 0, most + 1e-9);
            Assert.InRange(path.Motion, 0, 1.05 * Motion(line));
        });
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(2.094395)]
    public void Rounded_poses_keep_a_straight_wrist_straight_and_a_wrist_on_its_limit_there(double bend)
    {
        var line = Line([0, 0.3, 0.2, 0, bend, 0], [0.2, 0.3, 0.2, 0, bend, 0], 5);
        var chain = Irb.With(4, Irb.Joints[4] with { Upper = 2.094395 });
        Pose[] poses = [.. Poses(chain, line).Select(pose => Solver.Expect.Rounded(pose, 6))];
        var path = IkSolver.For(chain).SolvePath(
            poses, line[0], new() { PositionTolerance = 1e-4, RotationTolerance = 1e-4 });
        Assert.Equal(IkPathStatus.Solved, path.Status);
        Assert.InRange(path.Motion, 0.19, 0.22);
    }

    [Fact]
    public void Without_a_start_it_takes_the_turns_that_keep_away_from_the_limits()
    {
        var path = AssertSolved(Ur5, Line(With(Bent, 5, 1), With(Bent, 5, 6), 20), []);
        Assert.InRange(Math.Abs(path[10][5]), 0, Math.PI);
    }

    [Fact]
    public void A_split_path_goes_on_after_the_fewest_jumps()
    {
        // No turn of the wrist has room for more than 4π of the twist, and flipping the wrist adds none.
        var (solver, poses) = (IkSolver.For(Ur5), Poses(Ur5, Line(With(Bent, 5, 0), With(Bent, 5, 28), 140)));
        var path = solver.SolveSplitPath(poses, Bent);
        Assert.Equal((IkPathStatus.Solved, 141, 2), (path.Status, path.Count, path.Jumps.Count));
        Assert.All(Rows(path), (q, i) => Assert.True(Ur5.Forward(q).ErrorTo(poses[i]) is ( <= 1e-9, <= 1e-9)));
        Assert.Equal(path.Jumps, Enumerable.Range(1, 140).Where(i => Solver.Expect.Motion(path[i - 1], path[i]) > 0.5));
        Assert.Empty(solver.SolvePath(poses, Bent).Jumps);
    }

    [Fact]
    public void A_split_path_of_a_redundant_arm_jumps_where_it_must_and_stops_out_of_reach()
    {
        double[] left = [-1.5, -0.3, 0, -2.2, 0, 1.9, 0], right = With(left, 0, 1.5);
        Pose[] poses =
            [.. Poses(Panda, [.. Line(left, With(left, 0, -1.3), 2), .. Line(right, With(right, 0, 1.3), 2)]), new(new(5, 0, 0), Quat.Identity)];
        var path = IkSolver.For(Panda).SolveSplitPath(poses, left, maxStep: 0.2);
        Assert.Equal((IkPathStatus.OutOfReach, 6), (path.Status, path.Count));
        Assert.Equal([3], path.Jumps);
    }

    [Fact]
    public void Bad_input_names_its_cause()
    {
        var solver = IkSolver.For(Ur5);
        Pose[] poses = [Ur5.Forward(Bent)];
        Assert.Contains("start has 2 values", Assert.Throws<EaikException>(() => solver.SolvePath(poses, [1, 2])).Message);
        Assert.Contains("step", Assert.Throws<EaikException>(() => solver.SolvePath(poses, Bent, maxStep: double.NaN)).Message);
        Assert.Contains("index 1", Assert.Throws<EaikException>(() => solver.SolvePath([poses[0], default], Bent)).Message);
        Assert.Contains("weights", Assert.Throws<EaikException>(() => solver.SolvePath(poses, Bent, new() { Weights = new double[2] })).Message);
    }

    private static Chain Shipped(string file) => Robot.FromUrdf(Repository.Config(file)).Chain();

    private static double[] With(double[] q, int joint, double value) => [.. q[..joint], value, .. q[(joint + 1)..]];

    private static double[][] Line(double[] from, double[] to, int steps) =>
        [.. Enumerable.Range(0, steps + 1).Select(i => from.Zip(to, (a, b) => double.Lerp(a, b, (double)i / steps)).ToArray())];

    private static Pose[] Poses(Chain chain, double[][] rows) => [.. rows.Select(q => chain.Forward(q))];

    private static double[][] Rows(IkPath path) => [.. Enumerable.Range(0, path.Count).Select(i => path[i].ToArray())];

    private static IEnumerable<double> Steps(double[][] rows) => rows.Zip(rows.Skip(1)).SelectMany(pair => pair.First.Zip(pair.Second, (a, b) => Math.Abs(a - b)));

    private static double Motion(double[][] rows) => Steps(rows).Sum();

    /// <summary>Solves for the poses of some configurations, and checks the path without the solver's help.</summary>
    private static IkPath AssertSolved(Chain chain, double[][] source, double[] start, double maxStep = 0.5, IkOptions? options = null)
    {
        var poses = Poses(chain, source);
        var path = IkSolver.For(chain).SolvePath(poses, start, options, maxStep);
        Assert.True(path.Status == IkPathStatus.Solved, $"pose {path.Count}: {path.Reason}");
        var rows = Rows(path);
        Assert.Equal(poses.Length, rows.Length);
        Assert.All(rows, (q, i) => Assert.True(chain.Forward(q).ErrorTo(poses[i]) is ( <= 1e-9, <= 1e-9)));
        Assert.All(rows, q => Assert.All(chain.Joints, (joint, j) => Assert.InRange(q[j], joint.Lower, joint.Upper)));
        Assert.All(Steps(rows), step => Assert.InRange(step, 0, maxStep + 1e-9));
        if (options is null)
        {
            Assert.Equal(Motion(start.Length > 0 ? [start, .. rows] : rows), path.Motion, 1e-9);
        }

        return path;
    }
}
