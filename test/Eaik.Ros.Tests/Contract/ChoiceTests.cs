using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>The parameters that choose among solutions: local_step, posture and rank.</summary>
public sealed class ChoiceTests
{
    private static readonly Pose Goal = Left.Forward(Bent);

    [Fact]
    public void A_local_step_follows_a_jog_and_fails_where_the_arm_would_swing()
    {
        // The wrist's limit lies just ahead, and beyond it only another branch reaches the goal.
        using var node = Start("local_step:=true", "robot_description_planning.joint_limits.left_5.max_position:=0.81");
        GetPositionIkResponse Jog(double wrist) => node.Ik(Request(request =>
        {
            request.RobotState.JointState = State(Left, Bent);
            request.PoseStamped.Pose = Left.Forward([.. Bent[..4], wrist, Bent[5]]).ToMessage();
        }));

        Expect.Joints([.. Bent[..4], 0.805, Bent[5]], Left, Jog(0.805));
        Expect.Failure(-31, "joint 'left_5' would be 0.01 rad past its upper limit", Jog(0.82));
        node.MustSet("local_step", false);
        Assert.True(Expect.Success(Left, Jog(0.82)).Zip(Bent, (a, b) => Math.Abs(a - b)).Max() > 1);
    }

    [SkippableFact]
    public void A_posture_filters_the_solutions()
    {
        using var node = Start("posture:=flip");
        Expect.Joints(
            Flipped,
            Left,
            node.Ik(Request(request => request.RobotState.JointState = State(Left, [.. Bent[..3], -1, 0.1, 1]))));
        var request = new SolveRequest { GroupName = "left", Poses = [Goal.ToMessage()] };
        var solutions = node.Call<SolveResponse>("/eaik/solve", RosTypes.Solve, request).Results[0].Solutions;
        Assert.Equal(IkSolver.For(Left).Solve(Goal).Count(solution => solution.Q[4] < 0), solutions.Length);
        Assert.All(solutions, solution => Assert.True(solution.Positions[4] < 0));

        node.MustSet("robot_description_planning.joint_limits.left_5.min_position", 0);
        Expect.Failure(-31, "has the posture flip", node.Ik(Request()));
        Assert.Contains("not 'sideways'", node.Set("posture", "sideways").Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void The_seeds_posture_is_kept_though_another_is_nearer()
    {
        using var node = Start();
        var request = Request(request => request.RobotState.JointState = State(Left, [.. Bent[..4], -0.1, Bent[5]]));
        Expect.Joints(Bent, Left, node.Ik(request));
        node.MustSet("posture", "seed");
        Assert.Equal(Flipped[4], Expect.Reaches(Left, Goal, node.Ik(request))[4], 8);
    }

    [Fact]
    public void A_posture_is_refused_for_an_arm_that_has_no_labels()
    {
        using var node = TestNode.Shipped("panda");
        Assert.Contains("labels", node.Set("posture", "up").Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("manipulability", IkRank.Manipulability)]
    [InlineData("limits", IkRank.Limits)]
    public void A_rank_picks_what_the_library_puts_first(string name, IkRank rank)
    {
        using var node = Start($"rank:={name}");
        var solver = IkSolver.For(Left);
        var worst = solver.Solve(Goal, Bent, new IkOptions { Rank = rank })[^1].Q.ToArray();
        var best = solver.Solve(Goal, worst, new IkOptions { Rank = rank })[0].Q.ToArray();
        Assert.True(best.Zip(worst, (a, b) => Math.Abs(a - b)).Max() > 0.1);
        Expect.Joints(best, Left, node.Ik(Request(request => request.RobotState.JointState = State(Left, worst))));
    }
}
