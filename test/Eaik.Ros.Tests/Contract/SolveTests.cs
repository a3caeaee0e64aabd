using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

public sealed class SolveTests(SharedWorkcell shared) : IClassFixture<SharedWorkcell>
{
    private SolveResponse Solve(string group, params PoseMsg[] poses) => shared.Node.Call<SolveResponse>(
        "/eaik/solve", RosTypes.Solve, new SolveRequest { GroupName = group, Seed = State(Left, Bent), Poses = poses });

    [SkippableFact]
    public void Each_pose_gets_a_status_and_all_its_solutions()
    {
        var goal = Left.Forward(Bent);
        var reply = Solve("left", goal.ToMessage(), new Pose(new(9, 0, 0), Quat.Identity).ToMessage(), default);
        Assert.Equal(1, reply.ErrorCode);
        Assert.Equal(Left.Joints.Select(joint => joint.Name), reply.JointNames);
        Assert.Equal([(0, true), (1, false), (3, false)], reply.Results.Select(result => ((int)result.Status, result.Solutions.Length > 0)));

        var solutions = reply.Results[0].Solutions;
        Assert.True(reply.Results[0].Complete);
        Assert.Equal(IkSolver.For(Left).Solve(goal, Bent).Count, solutions.Length);
        Expect.Same(Bent, solutions[0].Positions);
        Assert.All(solutions, solution => Expect.Same(goal, Left.Forward(solution.Positions)));
        Assert.All(solutions, solution => Assert.True(solution is { Exact: true, Singular: false, PositionError: < 1e-9, OrientationError: < 1e-9 }));
    }

    [SkippableFact]
    public void The_largest_request_keeps_its_order_and_a_larger_one_is_refused()
    {
        var goals = Enumerable.Range(0, 10_000).Select(i => Left.Forward([i * 1e-4, .. Bent[1..]])).ToList();
        var reply = Solve("left", [.. goals.Select(goal => goal.ToMessage())]);
        Assert.Equal(goals.Count, reply.Results.Length);
        Assert.All(goals.Zip(reply.Results), pair => Expect.Same(pair.First, Left.Forward(pair.Second.Solutions[0].Positions)));

        var refused = Solve("left", new PoseMsg[10_001]);
        Assert.Equal((99999, "the request has 10001 poses; the limit is 10000", 0), (refused.ErrorCode, refused.Message, refused.Results.Length));
    }

    [SkippableFact]
    public void An_unknown_group_fails_the_whole_request() => Assert.Equal(-15, Solve("legs", Pose.Identity.ToMessage()).ErrorCode);
}
