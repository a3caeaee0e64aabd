using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>The parameters for arms with fewer or more than six free joints.</summary>
public sealed class GoalTests
{
    private static readonly Chain Panda = Eaik.Robot.FromUrdf(Repository.Config("panda.urdf")).Chain();
    private static readonly double[] Seed = [0, -0.6, 0, -2.4, 0, 1.9, 0.8];
    private static readonly Pose Twisted = Panda.Forward([0.1230488, -0.33629552, 0.40057753, -2.7136159, -2.47291624, 2.26029545, 0.46672463]);

    [Fact]
    public void A_position_goal_is_for_the_link_asked_for_and_reads_no_orientation()
    {
        using var node = Start("goal:=position", "locked_joints.left_4:=0", "locked_joints.left_5:=0", "locked_joints.left_6:=0");
        var tool = Workcell.Robot.Chain("floor", "left_tool");
        var goal = tool.Forward(Bent).Position;
        var joints = Expect.Success(tool, node.Ik(Request(request => (request.IkLinkName, request.PoseStamped.Pose) = ("left_tool", new Pose(goal, default).ToMessage()))));
        Assert.InRange((tool.Forward(joints).Position - goal).Length, 0, 1e-9);
        Assert.Equal([0, 0, 0], joints[3..]);
    }

    [Fact]
    public void An_orientation_goal_reads_no_position()
    {
        using var node = Start("goal:=orientation", "locked_joints.left_1:=0", "locked_joints.left_2:=0", "locked_joints.left_3:=0");
        var reached = Left.Forward(Expect.Success(Left, node.Ik(Request(request => request.PoseStamped.Pose.Position.X = double.NaN))));
        Expect.Same(reached with { Orientation = Left.Forward(Bent).Orientation }, reached);
    }

    [Fact]
    public void A_tool_axis_goal_lets_five_joints_reach_a_turned_pose()
    {
        using var node = Start("locked_joints.left_4:=0.5");
        var goal = Left.Forward(Bent) * new Pose(default, Quat.FromRollPitchYaw(0, 0, 1));
        var request = Request(request => request.PoseStamped.Pose = goal.ToMessage());
        Expect.Failure(-31, "'left_4' locked", node.Ik(request));
        node.MustSet("goal", "tool_axis");
        var reached = Left.Forward(Expect.Success(Left, node.Ik(request)));
        Assert.InRange((reached.Position - goal.Position).Length + ((reached * Vec3.UnitZ) - (goal * Vec3.UnitZ)).Length, 0, 3e-9);
    }

    [Fact]
    public void Tolerances_admit_a_rounded_pose_and_the_reply_says_so()
    {
        using var node = Start("locked_joints.left_4:=0.5");
        var (p, o) = Left.Forward(Bent);
        static double Round(double value) => Math.Round(value, 4);
        var rounded = new Pose(new(Round(p.X), Round(p.Y), Round(p.Z)), new Quat(Round(o.X), Round(o.Y), Round(o.Z), Round(o.W)).Normalized());
        var request = Request(request => request.PoseStamped.Pose = rounded.ToMessage());
        Expect.Failure(-31, "out of reach", node.Ik(request));

        node.MustSet("position_tolerance", "1e-3");
        node.MustSet("orientation_tolerance", 1e-3);
        var reply = node.Ik(request);
        var (position, rotation) = Left.Forward(Expect.Success(Left, reply)).ErrorTo(rounded);
        Assert.InRange(Math.Max(position, rotation), 1e-9, 1e-3);
        Expect.Code(1, "not exact", reply.ErrorCode);
    }

    [Fact]
    public void Weights_change_which_solution_is_nearest()
    {
        using var node = Start();
        var request = Request(request => request.RobotState.JointState.Position = [.. Bent[..4], Flipped[4], Bent[5]]);
        Expect.Joints(Bent, Left, node.Ik(request));
        node.MustSet("joint_weights.left_5", 100);
        Assert.True(Expect.Success(Left, node.Ik(request))[4] < 0);
    }

    [Fact]
    public void A_redundant_arm_searches_and_always_gives_the_same_answer()
    {
        using var node = TestNode.Shipped("panda", "default_timeout:=30");
        var request = IkRequests.For(Panda, Twisted, Seed);
        Assert.Equal(Expect.Reaches(Panda, Twisted, node.Ik(request)), Expect.Reaches(Panda, Twisted, node.Ik(request)));
        Expect.Failure(-31, "out of reach", node.Ik(IkRequests.For(Panda, Twisted with { Position = new(3, 0, 0) }, Seed)));
    }

    [Fact]
    public void The_free_joint_keeps_its_seed_where_it_can_and_obeys_a_constraint()
    {
        using var node = TestNode.Shipped("panda", "free_joint:=panda_joint1", "default_timeout:=30");
        var goal = Panda.Forward([0.2, -0.5, 0.3, -2.2, 0.1, 1.8, 0.6]);
        var request = IkRequests.For(Panda, goal, Seed);
        Assert.Equal(Seed[0], Expect.Reaches(Panda, goal, node.Ik(request))[0]);
        request.IkRequest.Constraints.JointConstraints = [new() { JointName = "panda_joint1", Position = 0.5, ToleranceAbove = 0.01, ToleranceBelow = 0.01 }];
        Assert.InRange(Expect.Reaches(Panda, goal, node.Ik(request))[0], 0.489, 0.511);
    }
}
