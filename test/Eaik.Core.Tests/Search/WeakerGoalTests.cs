using Eaik.Tests.Solver;

namespace Eaik.Tests.Search;

/// <summary>Asking for less never gets a worse answer, whatever the rest of the pose holds.</summary>
public class WeakerGoalTests
{
    private static readonly Pose Torch = new(new(0.05, 0, 0.1), Quat.Identity);

    [Theory]
    [InlineData("Ur5", IkGoal.ToolAxis)]
    [InlineData("Irb6640", IkGoal.ToolAxis)]
    [InlineData("CalibratedUr5", IkGoal.ToolAxis)]
    [InlineData("FreePanda", IkGoal.ToolAxis)]
    [InlineData("Irb6640", IkGoal.Position)]
    [InlineData("Iiwa", IkGoal.Orientation)]
    public void A_tool_off_the_last_axis_gets_an_answer_as_near_as_a_known_one(string arm, IkGoal goal)
    {
        var solver = IkSolver.For(Arms.Named(arm).WithTool(Torch));
        Expect.ForSeeds(120, random =>
        {
            var q = solver.Chain.Rounded(0.5 * random.Next(2), random);
            var (pose, seed) = (solver.Chain.Forward(q).OnlyFor(goal, random), solver.Chain.Around(q, 1, random));
            var first = Expect.Exact(solver.Chain, pose, solver.Solve(pose, seed, new() { Goal = goal, NearestOnly = true }), goal)[0];
            Assert.InRange(Expect.Distance(first.Q, seed), 0, Expect.Distance(q, seed) + 1e-6);
        });
    }

    [SkippableFact]
    public void A_fit_is_found_where_a_limit_bars_only_the_way_to_it()
    {
        // The wrist is beside the first axis, so the closed form's misses have the waist on the wrong side of its limit.
        var chain = Repository.PublishedRobots().Single(robot => robot.Name == "interbotix_wx200").Chain();
        Pose pose = new(new(0.147265, 0.059628, 0.086846), chain.Forward([-2.7163, 1.6458, 1.4971, 0.2413, 1.5621]).Orientation);
        Assert.Equal(IkStatus.Solved, IkSolver.For(chain).Solve(pose, options: new() { PositionTolerance = 0.01 }).Status);
    }

    [Fact]
    public void A_fit_is_found_just_inside_the_limit_that_is_the_long_way_round()
    {
        var chain = Arms.FiveJoints.With(0, Arms.FiveJoints.Joints[0] with { Lower = -1.4, Upper = 4.2 });
        chain = chain.With(1, chain.Joints[1] with { Lower = 0.2, Upper = 0.6 });
        var pose = chain.Forward([4.205, 0.4, -0.3, 0.5, 0.2]);
        IkOptions options = new() { PositionTolerance = 0.01, RotationTolerance = 0.01 };
        Assert.InRange(IkSolver.For(chain).Solve(pose, options: options)[0].Q[0], 4.1, 4.2);
    }

    [Fact]
    public void A_tool_axis_is_solved_where_the_whole_pose_is_singular()
    {
        Pose pose = new(new(0.9, 0.19145, 0.1), Quat.FromRollPitchYaw(-Math.PI / 2, 0, 0));
        var solver = IkSolver.For(Arms.Ur5);
        Assert.Equal(IkStatus.Solved, solver.Solve(pose).Status);
        Expect.Exact(Arms.Ur5, pose, solver.Solve(pose, options: new() { Goal = IkGoal.ToolAxis }), IkGoal.ToolAxis);
    }

    [Theory]
    [InlineData("Irb6640", IkGoal.Position)]
    [InlineData("Ur5", IkGoal.Position)]
    [InlineData("Irb6640", IkGoal.Orientation)]
    [InlineData("Kr16", IkGoal.ToolAxis)]
    public void A_posture_that_some_solution_has_is_found(string arm, IkGoal goal)
    {
        var solver = IkSolver.For(Arms.Named(arm).WithTool(Torch));
        Expect.ForSeeds(40, random =>
        {
            var q = RandomArms.Configuration(solver.Chain, random);
            var (pose, posture) = (solver.Chain.Forward(q).OnlyFor(goal, random), solver.Engine.Facts.Postures!.Of(q));
            IkOptions options = new() { Goal = goal, Posture = posture, NearestOnly = random.Next(2) == 0 };
            var solutions = Expect.Exact(solver.Chain, pose, solver.Solve(pose, options: options), goal);
            Assert.All(solutions, solution => Assert.Equal(posture, solution.Posture));
        });
    }

    [Theory]
    [InlineData(IkGoal.Position)]
    [InlineData(IkGoal.Orientation)]
    public void A_filter_that_only_the_whole_poses_solution_passes_is_met(IkGoal goal)
    {
        var solver = IkSolver.For(Arms.Irb6640);
        double[] q = [0.3, 0.2, -0.4, 1, 0.8, -2];
        IkOptions options = new() { Goal = goal, Accept = solution => Expect.Gap(solver.Chain, solution.Q, q) < 1e-6 };
        Assert.Equal(IkStatus.Solved, solver.Solve(solver.Chain.Forward(q), options: options).Status);
    }

    [Theory]
    [InlineData("Ur5")]
    [InlineData("Kr16")]
    [InlineData("Iiwa")]
    [InlineData("FiveJoints")]
    public void A_seed_inside_wide_tolerances_moves_no_farther_than_a_neighbour(string arm)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        IkOptions options = new() { PositionTolerance = 1e-3, RotationTolerance = 0.05, NearestOnly = true };
        Expect.ForSeeds(200, random =>
        {
            var seed = solver.Chain.Rounded(0.5, random);
            var axis = new Vec3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5).Normalized();
            var pose = solver.Chain.Forward(seed) * new Pose(default, Quat.FromAxisAngle(axis, 0.03));
            Assert.InRange(Expect.Motion(Assert.Single(solver.Solve(pose, seed, options)).Q, seed), 0, 0.3);
        });
    }
}
