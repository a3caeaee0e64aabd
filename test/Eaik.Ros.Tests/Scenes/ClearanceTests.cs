using static Eaik.Ros.Tests.SolidCell;
using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>rank:=clearance. A lamp hangs 0.01 m clear of the elbow of the solution that is nearest the seed.</summary>
public sealed class ClearanceTests : IDisposable
{
    private static readonly Vec3 Lamp = Elbow + new Vec3(0, 0, 0.08);

    private readonly TestNode node = SolidCell.Start("rank:=clearance");

    public ClearanceTests() => node.Apply(Diff(Ball("lamp", Lamp)));

    public void Dispose() => node.Dispose();

    private static void AssertRoomy(GetPositionIkResponse reply) =>
        Assert.True((ElbowOf(Expect.Reaches(Left, Left.Forward(Bent), reply)) - Lamp).Length > 0.2);

    [Fact]
    public void The_roomiest_solution_comes_whether_or_not_collisions_are_avoided()
    {
        AssertRoomy(node.Ik(Avoiding()));
        AssertRoomy(node.Ik(Request()));
        node.MustSet("rank", "distance");
        Expect.Joints(Bent, Left, node.Ik(Avoiding()));
    }

    [Fact]
    public void Ranking_alone_drops_no_solution()
    {
        node.Apply(Diff(Ball("vice", Flange)));
        Expect.Reaches(Left, Left.Forward(Bent), node.Ik(Request()));
        Expect.Failure(-31, "'vice'", node.Ik(Avoiding()));
    }

    [Fact]
    public void It_holds_with_several_poses()
    {
        var right = Workcell.Robot.Chain("floor", "right_flange").Forward(Bent);
        AssertRoomy(node.Ik(Avoiding(request =>
        {
            (request.GroupName, request.IkLinkNames) = ("both", ["left_flange", "right_flange"]);
            request.PoseStampedVector = [request.PoseStamped, new() { Pose = right.ToMessage() }];
        })));
    }

    [Fact]
    public void It_holds_while_move_group_checks()
    {
        node.MustSet("collision_check", "move_group");
        node.Transport.Serve(
            "/check_state_validity", RosTypes.GetStateValidity, (_, respond) => respond.Send(new GetStateValidityResponse { Valid = true }));
        Peer.Eventually(() => node.Ik(Avoiding()).ErrorCode.Val == 1);
        AssertRoomy(node.Ik(Avoiding()));
    }

    [SkippableFact]
    public void Solve_lists_the_roomiest_first()
    {
        var request = new SolveRequest { GroupName = "left", Seed = State(Left, Bent), Poses = [Left.Forward(Bent).ToMessage()] };
        var solutions = node.Call<SolveResponse>("/eaik/solve", RosTypes.Solve, request).Results.Single().Solutions;
        Assert.True((ElbowOf(solutions[0].Positions) - Lamp).Length > 0.2);
        Assert.Equal(0.08, (ElbowOf(solutions[^1].Positions) - Lamp).Length, 1e-9);
    }

    [Fact]
    public void A_robot_with_no_shapes_cannot_be_ranked()
    {
        node.MustSet("robot_description", Workcell.Urdf);
        Expect.Failure(-31, "rank is clearance, and the node cannot check collisions", node.Ik(Request()));
    }
}
