namespace Eaik.Tests.Solver;

/// <summary>Arms with slides and mimic joints, and goals short of an exact pose.</summary>
public class GoalTests
{
    [Theory]
    [InlineData("Scara", "closed form", true)]
    [InlineData("Palletiser", "numerical", false)]
    [InlineData("Stanford", "numerical", false)]
    public void Slides_and_mimic_joints_solve_and_say_whether_the_answer_is_complete(string arm, string method, bool isComplete)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        Assert.Equal(method, solver.Describe().Method);
        Expect.ForSeeds(20, random => Assert.Equal(isComplete, Expect.Recovered(solver, RandomArms.Configuration(solver.Chain, random)).IsComplete));
    }

    public static IEnumerable<object[]> PartialGoals =>
        from arm in (string[])["Ur5", "Panda", "FreePanda", "Scara", "Palletiser", "Ur5OnRail", "sssss"]
        from goal in (IkGoal[])[IkGoal.Position, IkGoal.Orientation, IkGoal.ToolAxis]
        select new object[] { arm, goal };

    [Theory]
    [MemberData(nameof(PartialGoals))]
    public void Any_arm_meets_a_partial_goal_without_reading_the_rest(string arm, IkGoal goal)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        Expect.ForSeeds(25, random =>
        {
            var q = RandomArms.Configuration(solver.Chain, random);
            var pose = solver.Chain.Forward(q);
            pose = pose.OnlyFor(goal, random);
            Expect.InsideLimits(solver.Chain, Expect.Exact(solver.Chain, pose, solver.Solve(pose, solver.Chain.Middle(), new() { Goal = goal }), goal));
            Assert.Equal(q, solver.Solve(pose, q, new() { Goal = goal })[0].Q);
        });
    }

    [Theory]
    [InlineData("Scara", 1e-3, 1e-3)]
    [InlineData("Palletiser", 1e-3, 1e-3)]
    [InlineData("spp", 1e-3, 1e-3)]
    [InlineData("ippi", 0, 1e-1)]
    [InlineData("ssic", 1e-2, 0)]
    public void A_rounded_pose_solves_within_a_tolerance_and_is_not_called_exact(string arm, double position, double rotation)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        Expect.ForSeeds(25, random =>
        {
            var exact = solver.Chain.Forward(RandomArms.Configuration(solver.Chain, random));
            var (p, o) = exact;
            Pose pose = new(new(Round(p.X), Round(p.Y), Round(p.Z)), new(Round(o.X) + 1e-4, Round(o.Y), Round(o.Z), Round(o.W)));
            Assert.Empty(solver.Solve(pose));

            var solutions = solver.Solve(pose, options: new() { PositionTolerance = position, RotationTolerance = rotation });
            Assert.Equal(IkStatus.Solved, solutions.Status);
            Expect.InsideLimits(solver.Chain, solutions);
            foreach (var solution in solutions)
            {
                var error = solver.Chain.Forward(solution.Q).ErrorTo(pose with { Orientation = pose.Orientation.Normalized() });
                Assert.False(solution.IsExact);
                Assert.InRange(error.Position, 0, position + 1e-9);
                Assert.InRange(error.Rotation, 0, rotation + 1e-9);
                Assert.Equal(error.Position + error.Rotation, solution.PositionError + solution.RotationError, 1e-12);
            }

            Assert.Empty(solver.Solve(pose, options: new() { PositionTolerance = 1e-8, RotationTolerance = 1e-8 }));
        });
    }

    [Theory]
    [InlineData("Ur5")]
    [InlineData("Panda")]
    [InlineData("FreePanda")]
    [InlineData("sssic")]
    [InlineData("sssss")]
    [InlineData("Palletiser")]
    public void Out_of_reach_the_least_squares_answers_are_finite_inexact_and_a_failure(string arm)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        foreach (var position in (Vec3[])[new(6, 0, 0), new(0, 0, 6), new(-300, 400, 0)])
        {
            var solutions = solver.Solve(new(position, Quat.Identity), options: new() { Approximate = true });
            Assert.Equal(IkStatus.OutOfReach, solutions.Status);
            Assert.NotEmpty(solutions);
            Expect.InsideLimits(solver.Chain, solutions);
            Assert.DoesNotContain(solutions, solution => solution.IsExact || !double.IsFinite(solution.PositionError + solution.RotationError));
            Assert.InRange(solutions[0].PositionError, 1, position.Length - 0.3);
        }
    }

    private static double Round(double value) => Math.Round(value, 4);
}
