namespace Eaik.Tests.Solver;

public class SelectionTests
{
    private static readonly double[] Bent = [0.3, -1.1, 1.2, 0.4, 0.9, -0.5];
    private static readonly IkSolver Ur5 = IkSolver.For(Arms.Ur5);
    private static readonly Pose BentPose = Arms.Ur5.Forward(Bent);

    [Theory]
    [InlineData("Ur5", 128)]
    [InlineData("Irb6640", 256)]
    [InlineData("Panda", 512)]
    [InlineData("Kr16", 512)]
    [InlineData("CalibratedUr5", 128)]
    [InlineData("CalibratedUr5", 512)]
    public void Lanes_and_the_scalar_path_select_the_same_solutions_nearest_first(string arm, int bits)
    {
        var solver = IkSolver.For(Arms.Named(arm), bits);
        IkOptions weighed = new() { Weights = solver.Chain.Joints.Select(_ => 1.0).ToArray() };
        Expect.ForSeeds(100, random =>
        {
            var (pose, seed) = (solver.Chain.Forward(RandomArms.Configuration(solver.Chain, random)), RandomArms.Configuration(solver.Chain, random));
            var solutions = Expect.Exact(solver.Chain, pose, solver.Solve(pose, seed));
            Expect.InsideLimits(solver.Chain, solutions);
            var distances = solutions.Select(solution => solution.Q.ToArray().Zip(seed, (a, b) => Math.Abs(a - b)).Sum()).ToList();
            Assert.All(distances.Zip(distances.Skip(1)), pair => Assert.True(pair.First <= pair.Second + 1e-12));
            Assert.Equal(solutions[0].Q, Assert.Single(solver.Solve(pose, seed, new() { NearestOnly = true })).Q);

            var scalar = solver.Solve(pose, seed, weighed);
            Assert.Equal(solutions.Count, scalar.Count);
            Assert.All(scalar, other => Assert.Contains(solutions, solution => Expect.Motion(solution.Q, other.Q) < 1e-9));
        });
    }

    [Fact]
    public void The_status_tells_the_limits_from_the_reach()
    {
        var solver = IkSolver.For(Arms.Irb6640.Limited(0, -0.1, 0.1));
        var aside = Arms.Irb6640.Forward([1.5, 0.2, -0.4, 0.5, 0.6, 0.5]);
        Assert.Equal((IkStatus.OutsideLimits, 0), (solver.Solve(aside).Status, solver.Solve(aside).Count));
        Expect.Exact(solver.Chain, aside, solver.Solve(aside, options: Expect.AnyJoints));
        Assert.Equal(IkStatus.OutOfReach, solver.Solve(new(new(9, 0, 0), Quat.Identity)).Status);
    }

    [Theory]
    [InlineData("Irb6640")]
    [InlineData("Panda")]
    [InlineData("Scara")]
    [InlineData("FreePanda")]
    public void A_pose_with_joints_on_their_limits_solves_inside_them(string arm)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        Expect.ForSeeds(150, random =>
        {
            double[] q = [.. RandomArms.Configuration(solver.Chain, random).Zip(solver.Chain.Joints, (value, joint) => joint.LockedAt ?? random.Next(6) switch { 0 => joint.Lower, 1 => joint.Upper, _ => value })];
            var pose = solver.Chain.Forward(q);
            Expect.InsideLimits(solver.Chain, Expect.Exact(solver.Chain, pose, solver.Solve(pose)));
        });
    }

    [Fact]
    public void A_wrist_with_wide_limits_turns_past_180_degrees_without_a_flip()
    {
        var solver = IkSolver.For(Arms.Kr16);
        double[] last = [0.2, -0.9, 0.5, 2.5, 0.7, -2.5];
        for (var angle = 2.55; angle < 6; angle += 0.05)
        {
            double[] q = [0.2, -0.9, 0.5, angle, 0.7, -angle];
            last = solver.Solve(Arms.Kr16.Forward(q), last)[0].Q.ToArray();
            Assert.InRange(Expect.Motion(q, last), 0, 1e-9);
        }
    }

    [Fact]
    public void All_turns_lists_every_equivalent_inside_the_limits()
    {
        // Five joints of the UR5 have two turns, and its elbow one.
        var all = Expect.Exact(Arms.Ur5, BentPose, Ur5.Solve(BentPose, Bent, new() { AllTurns = true }));
        Expect.InsideLimits(Arms.Ur5, all);
        Assert.Equal(32 * Ur5.Solve(BentPose).Count, all.Count);
        Assert.Equal(Bent, all[0].Q);
    }

    [Fact]
    public void A_seed_outside_the_limits_is_never_returned()
    {
        double[] seed = [.. Bent[..5], Bent[5] + (2 * Math.Tau)];
        Expect.InsideLimits(Arms.Ur5, Expect.Exact(Arms.Ur5, BentPose, Ur5.Solve(BentPose, seed)));
        Assert.Equal(seed, Ur5.Solve(BentPose, seed, Expect.AnyJoints)[0].Q);
    }

    [Fact]
    public void Weights_decide_which_solution_is_nearest()
    {
        var other = Ur5.Solve(BentPose, Bent).First(solution => Math.Abs(solution.Q[0] - Bent[0]) > 1).Q[0];
        double[] seed = [other, .. Bent[1..]];
        Assert.Equal(other, Ur5.Solve(BentPose, seed, new() { Weights = new double[] { 100, 1, 1, 1, 1, 1 } })[0].Q[0], 1e-9);
        Assert.Equal(Bent[0], Ur5.Solve(BentPose, seed, new() { Weights = new double[] { 0, 1, 1, 1, 1, 1 } })[0].Q[0], 1e-9);
    }

    [Theory]
    [InlineData(0.11, IkStatus.Solved, 1)]
    [InlineData(0.09, IkStatus.OutsideLimits, 0)]
    public void A_limit_on_the_motion_binds_every_joint(double most, IkStatus status, int count)
    {
        var solutions = Ur5.Solve(BentPose, [.. Bent[..5], Bent[5] + 0.1], new() { MaxMotion = Enumerable.Repeat(most, 6).ToArray() });
        Assert.Equal((status, count), (solutions.Status, solutions.Count));
    }

    [Fact]
    public void A_filter_is_offered_solutions_nearest_first_and_may_solve_itself()
    {
        var all = Ur5.Solve(BentPose, Bent).Select(solution => solution.Q.ToArray()).ToList();
        var offers = 0;

        // A flipped wrist is half a turn from this seed either way, so rounding picks its whole turn.
        var accepted = Ur5.Solve(BentPose, Bent, new() { Accept = offer => Expect.Gap(Arms.Ur5, all[offers], offer.Q) < 1e-9 && Ur5.Solve(Arms.Ur5.Home).Count > 0 && ++offers == 3 });
        Assert.InRange(Expect.Gap(Arms.Ur5, all[2], Assert.Single(accepted).Q), 0, 1e-9);

        var refused = Ur5.Solve(BentPose, Bent, new() { Accept = _ => false, Approximate = true });
        Assert.Equal((IkStatus.Refused, 0), (refused.Status, refused.Count));
    }
}
