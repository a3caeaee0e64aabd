namespace Eaik.Tests.Solver;

public class RedundantTests
{
    private static readonly IkSolver Panda = IkSolver.For(Arms.FreePanda);
    private static readonly double[] Ready = [0, -0.6, 0, -2.4, 0, 1.9, 0.8];
    private static readonly Pose Ahead = Arms.FreePanda.Forward([0.2, -0.3, 0.1, -2.0, 0.1, 1.7, 0.6]);

    [Theory]
    [InlineData("FreePanda")]
    [InlineData("Ur5OnRail")]
    [InlineData("isisic")]
    [InlineData("ssssss")]
    [InlineData("ssspsic")]
    [InlineData("sisisisisis")]
    public void Every_reachable_pose_solves_inside_the_limits_and_always_alike(string arm)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        Assert.Equal("search over locks", solver.Describe().Method);
        Expect.ForSeeds(100, random =>
        {
            var pose = solver.Chain.Forward(RandomArms.Configuration(solver.Chain, random));
            var solutions = Expect.Exact(solver.Chain, pose, solver.Solve(pose, solver.Chain.Middle()));
            Expect.InsideLimits(solver.Chain, solutions);
            Assert.False(solutions.IsComplete);
            Assert.Equal(solutions[0].Q, solver.Solve(pose, solver.Chain.Middle())[0].Q);
        });
    }

    [Fact]
    public void A_pose_with_a_narrow_window_of_lock_values_solves()
    {
        var pose = Arms.FreePanda.Forward([0.1230488, -0.33629552, 0.40057753, -2.7136159, -2.47291624, 2.26029545, 0.46672463]);
        Expect.InsideLimits(Arms.FreePanda, Expect.Exact(Arms.FreePanda, pose, Panda.Solve(pose, Ready)));
    }

    [Theory]
    [InlineData("panda_joint7", 6)]
    [InlineData("panda_joint1", 0)]
    [InlineData("panda_joint3", 2)]
    public void A_named_free_joint_keeps_the_seeds_value_where_it_can(string name, int joint)
    {
        double[] seed = [0.3, -0.6, 0.2, -2.4, 0, 1.9, 0.8];
        Assert.Equal(seed[joint], Expect.Exact(Arms.FreePanda, Ahead, Panda.Solve(Ahead, seed, new() { FreeJoint = name }))[0].Q[joint]);
    }

    [Fact]
    public void A_small_move_of_the_pose_gives_a_small_move_of_the_joints() => Expect.ForSeeds(20, random =>
    {
        double[] from = RandomArms.Configuration(Arms.FreePanda, random), to = RandomArms.Configuration(Arms.FreePanda, random);
        for (var share = 0.0; share < 1; share += 0.02)
        {
            double[] seed = [.. from.Zip(to, (a, b) => double.Lerp(a, b, share))], next = [.. from.Zip(to, (a, b) => double.Lerp(a, b, share + 0.001))];
            var pose = Arms.FreePanda.Forward(next);
            Assert.InRange(Expect.Motion(seed, Expect.Exact(Arms.FreePanda, pose, Panda.Solve(pose, seed))[0].Q), 0, 0.05);
        }
    });

    [Fact]
    public void Samples_cover_the_self_motion()
    {
        var solutions = Expect.Exact(Arms.FreePanda, Ahead, Panda.Solve(Ahead, Ready, new() { SelfMotionSamples = 60 }));
        Expect.InsideLimits(Arms.FreePanda, solutions);
        Assert.Contains(solutions, solution => solution.Q.SequenceEqual(Panda.Solve(Ahead, Ready)[0].Q));
        Assert.InRange(solutions.Select(solution => solution.Q[6]).Distinct().Count(), 15, 61);
    }

    [Fact]
    public void Refusals_drive_the_search_along_the_self_motion()
    {
        var solutions = Panda.Solve(Ahead, Ready, new() { Accept = offer => Math.Abs(offer.Q[0] - 1) < 0.01, Timeout = TimeSpan.FromMinutes(1) });
        Assert.Equal(1, Assert.Single(Expect.Exact(Arms.FreePanda, Ahead, solutions)).Q[0], 0.01);
    }

    [Fact]
    public void With_no_time_the_first_sweep_still_runs_and_nothing_after_it()
    {
        double[] seed = [.. Ready[..6], -2.8];
        IkOptions late = new() { Timeout = TimeSpan.Zero };
        var inward = new Pose(new(0.85, 0, 0.33), Quat.FromRollPitchYaw(0, -Math.PI / 2, 0));
        Assert.Equal(IkStatus.Solved, Panda.Solve(Ahead, seed, late).Status);
        Assert.Equal(IkStatus.OutOfReach, Panda.Solve(inward, seed).Status);
        Assert.Equal(IkStatus.TimedOut, Panda.Solve(inward, seed, late).Status);
        Assert.Equal(IkStatus.OutsideLimits, Panda.Solve(Ahead, seed, new() { HoldFreeJoints = true }).Status);
    }

    [Fact]
    public void A_joint_that_the_pose_fixes_cannot_be_the_free_one()
    {
        var solver = IkSolver.For(Arms.Named("icssic"));
        Assert.Contains("'j4' cannot be the free joint", Assert.Throws<EaikException>(() => solver.Solve(Ahead, options: new() { FreeJoint = "j4" })).Message, StringComparison.Ordinal);
    }
}
