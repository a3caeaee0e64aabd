using Eaik.Search;
using Eaik.Tests.Solver;

namespace Eaik.Tests.Search;

/// <summary>Which stages run, and what an answer may claim after them.</summary>
public class ScheduleTests
{
    private static readonly double[] Ready = [0, -0.6, 0, -2.4, 0, 1.9, 0.785];
    private static readonly IkOptions Nearest = new() { NearestOnly = true };

    /// <summary>At nearly full stretch, with the hand pointing back at the base.</summary>
    private static readonly Pose Inward = new(new(0.85, 0, 0.33), Quat.FromRollPitchYaw(0, -Math.PI / 2, 0));

    [Fact]
    public void A_regular_pose_takes_the_fast_path_alone()
    {
        var (answer, trace) = Traced(Arms.Ur5, Arms.Ur5.Forward([0.3, -1, 1, 0.4, 1, 0]), [], new());
        Assert.Equal(("fast path", "proves no other solution"), (trace.Finder, Assert.Single(trace.Runs).Shown));
        Assert.True(answer.IsComplete);
    }

    [Fact]
    public void A_near_seed_settles_a_redundant_request_with_one_descent()
    {
        var (answer, trace) = Traced(Arms.FreePanda, Arms.FreePanda.Forward(Ready), [0.01, .. Ready[1..]], Nearest);
        Assert.Equal(("descent from the seed", Coverage.Nearest | Coverage.Estimated), (trace.Finder, trace.Runs[^1].Coverage));
        Assert.Equal(trace.Runs.Count - 1, trace.FinderRun);
        Assert.False(answer.IsComplete);
    }

    [Fact]
    public void A_far_seed_needs_the_sweep_and_no_starts()
    {
        var (_, trace) = Traced(Arms.FreePanda, Arms.FreePanda.Forward(Ready), [2, 1, -2, -0.5, 2, 0.5, -2], Nearest);
        Assert.Equal(("sweep", "sweep"), (trace.Finder, trace.Runs[^1].Stage));
    }

    [Fact]
    public void Where_a_step_of_the_closed_form_degenerates_the_starts_take_over_and_prove_nothing()
    {
        const double Right = Math.PI / 2;
        var chain = Chain.FromDh([-Right, 0, Right, -Right, Right], [0.15, 0.15, 0.3, 0.3, 0], [0, 0.15, 0.3, 0.15, 0.3]);
        var (answer, trace) = Traced(chain, chain.Forward([0.4, 1, -0.7, 0, 2]), [], new());
        Assert.Equal((IkStatus.Solved, false), (answer.Status, answer.IsComplete));
        Assert.Equal(Coverage.None, trace.Runs.Single(run => run.Stage == "guarded closed form").Coverage);
        Assert.Contains(trace.Runs, run => run.Stage == "starts inside the limits");
    }

    [Theory]
    [InlineData("Ur5")]
    [InlineData("FreePanda")]
    [InlineData("OffsetSeven")]
    [InlineData("Palletiser")]
    public void A_goal_beyond_the_arms_length_is_proved_out_of_reach(string arm)
    {
        var answer = IkSolver.For(Arms.Named(arm)).Solve(new(new(5, 0, 0), Quat.Identity), options: new() { PositionTolerance = 1 });
        Assert.Equal((IkStatus.OutOfReach, true), (answer.Status, answer.IsComplete));
        Assert.DoesNotContain("as far as a search can tell", answer.Reason);
    }

    [Fact]
    public void A_failure_that_rests_on_a_search_says_so()
    {
        var answer = IkSolver.For(Arms.FreePanda).Solve(Inward);
        Assert.Equal((IkStatus.OutOfReach, false), (answer.Status, answer.IsComplete));
        Assert.Contains("as far as a search can tell: the nearest pose misses it by 0.", answer.Reason);
    }

    [Theory]
    [InlineData("Ur5", 0)]
    [InlineData("Ur5", 0.02)]
    [InlineData("SidestepSeven", 0)]
    [InlineData("OffsetSeven", 0.01)]
    [InlineData("FiveJoints", 0.002)]
    public void The_nearest_miss_of_a_goal_out_of_reach_is_outside_its_tolerances(string arm, double tolerance)
    {
        var (solver, failures) = (IkSolver.For(Arms.Named(arm)), 0);
        IkOptions options = new() { PositionTolerance = tolerance, RotationTolerance = tolerance, IgnoreLimits = true };
        Expect.ForSeeds(60, random =>
        {
            var pose = solver.Chain.Forward(solver.Chain.Rounded(0.8, random));
            pose = pose with { Position = pose.Position * (1 + Math.Pow(10, -6 * random.NextDouble())) };
            if (solver.Solve(pose, options: options).Status == IkStatus.OutOfReach)
            {
                failures++;
                Assert.Equal(IkStatus.OutOfReach, solver.Solve(pose, options: options with { Approximate = true }).Status);
            }
        });
        Assert.InRange(failures, 3, 57);
    }

    [Fact]
    public void A_limit_on_the_motion_is_not_called_a_joint_limit()
    {
        Pose pose = new(new(0.463481498, 0, 0.506193311), new(0.923955699, -0.382499497, 0, 0));
        double[] seed = [-0.05, 0.93, 1.62, -0.0698, -1.571, 0.89, 0.82];
        var answer = IkSolver.For(Arms.FreePanda).Solve(pose, seed, new() { MaxMotion = Enumerable.Repeat(0.02, 7).ToArray() });
        Assert.Equal(IkStatus.OutsideLimits, answer.Status);
        Assert.StartsWith("the goal is reached only beyond the limit on the motion: joint", answer.Reason);
    }

    [Fact]
    public void A_joint_limit_is_named_though_the_motion_is_limited_too()
    {
        IkOptions options = new() { MaxMotion = Enumerable.Repeat(0.02, 6).ToArray() };
        var answer = IkSolver.For(Arms.Irb6640).Solve(new(new(0.5, 0, 0.4), Quat.Identity), new double[6], options);
        Assert.StartsWith("the goal is reached only outside the joint limits: joint 'joint_5'", answer.Reason);
    }

    [Fact]
    public void A_joint_limit_that_stops_a_short_move_is_named_though_a_swing_would_get_round_it()
    {
        var chain = Arms.Irb6640.With(4, Arms.Irb6640.Joints[4] with { Upper = 0.81 });
        double[] seed = [0.4, 0.3, -0.2, 0.5, 0.8, -0.6];
        var (solver, pose) = (IkSolver.For(chain), chain.Forward([.. seed[..4], 0.82, seed[5]]));
        Assert.Equal(IkStatus.Solved, solver.Solve(pose, seed).Status);
        Assert.Contains("would be 0.01 rad past its upper limit", solver.Solve(pose, seed, new() { Local = true }).Reason);
    }

    [Theory]
    [InlineData(5e-4)]
    [InlineData(1e-4)]
    public void A_wrist_that_is_all_but_straight_is_still_proved_by_the_closed_form(double bend) => Expect.ForSeeds(20, random =>
    {
        var q = RandomArms.Configuration(Arms.Ur5, random);
        q[4] = bend;
        Assert.True(Expect.Recovered(IkSolver.For(Arms.Ur5), q).IsComplete);
    });

    [Fact]
    public void A_failure_that_nothing_proves_allocates_nothing()
    {
        var (solver, solutions, random) = (IkSolver.For(Arms.FreePanda), new IkSolutions(), new Random(1));
        Pose Draw() => solver.Chain.Forward(RandomArms.Configuration(solver.Chain, random));
        Pose[] poses = [.. Enumerable.Range(0, 3000).Select(_ => Draw() with { Orientation = Draw().Orientation })];
        IkOptions options = new() { NearestOnly = true };
        long Run()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var pose in poses)
            {
                solver.Solve(pose, [], options, solutions);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Run();
        Assert.Equal(0, Run());
    }

    [Fact]
    public void A_spent_budget_leaves_only_the_first_tries_on_a_long_chain()
    {
        var (chain, turned) = (Arms.Snake(64), new Pose(new(3.19, 0, 0), new(0, 1, 0, 0)));
        IkOptions options = new() { PositionTolerance = 1e-3, Approximate = true, Timeout = TimeSpan.Zero };
        var (answer, trace) = Traced(chain, turned, [], options);
        Assert.Equal((IkStatus.TimedOut, false), (answer.Status, answer.IsComplete));
        Assert.InRange(answer.Count, 1, 2);
        Assert.DoesNotContain(trace.Runs, run => run.Stage is "starts with limits ignored" or "fits from fresh starts");
    }

    [Theory]
    [InlineData("Ur5", IkGoal.Position)]
    [InlineData("FreePanda", IkGoal.ToolAxis)]
    [InlineData("OffsetSeven", IkGoal.Pose)]
    [InlineData("Palletiser", IkGoal.Pose)]
    public void No_stage_allocates(string arm, IkGoal goal)
    {
        var (solver, random, answer) = (IkSolver.For(Arms.Named(arm)), new Random(1), new IkSolutions());
        var offers = 0;
        IkOptions[] requests =
        [
            new() { Goal = goal },
            new() { Goal = goal, RotationTolerance = 0.01, Approximate = true },
            new() { Goal = goal, Accept = _ => ++offers % 40 == 0 },
        ];
        var cases = Enumerable.Range(0, 12)
            .Select(_ => (Pose: solver.Chain.Forward(solver.Chain.Rounded(0.5, random)), Seed: solver.Chain.Rounded(0, random)))
            .ToArray();
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var i = offers = 0; i < cases.Length; i++)
            {
                solver.Solve(cases[i].Pose, cases[i].Seed, requests[i % requests.Length], answer);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first round grows the buffers.
        Allocated();
        Assert.Equal(0, Math.Min(Allocated(), Allocated()));
    }

    private static (IkSolutions Answer, SolveTrace Trace) Traced(Chain chain, Pose pose, double[] seed, IkOptions options)
    {
        (IkSolutions answer, SolveTrace trace) = (new(), new());
        IkSolver.For(chain).Engine.Solve(pose, seed, options, answer, trace);
        return (answer, trace);
    }
}
