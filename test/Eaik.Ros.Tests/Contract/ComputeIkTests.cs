using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

public sealed class ComputeIkTests(SharedWorkcell shared) : IClassFixture<SharedWorkcell>
{
    private static readonly Chain Right = Workcell.Robot.Chain("floor", "right_flange");

    private GetPositionIkResponse Ik(Action<PositionIkRequest>? change = null) => shared.Node.Ik(Request(change));

    [Fact]
    public void The_seed_picks_the_nearest_branch_and_turn()
    {
        Expect.Joints(Bent, Left, Ik());
        Expect.Joints(Flipped, Left, Ik(request => request.RobotState.JointState = State(Left, [.. Flipped.Select(value => value + 0.05)])));
        Expect.Joints([.. Bent[..5], Bent[5] + Math.Tau], Left, Ik(request => request.RobotState.JointState.Position[5] = 5.5));
    }

    [Fact]
    public void The_seed_is_read_by_name_and_may_be_partial_or_outside_the_limits()
    {
        Expect.Joints(Flipped, Left, Ik(request => request.RobotState.JointState = new() { Name = ["left_6", "left_5", "left_4"], Position = [2.5, -0.8, -9] }));
        Expect.Joints(Bent, Left, Ik(request => request.RobotState = new()));
    }

    [Fact]
    public void A_success_holds_the_whole_robot_in_model_order()
    {
        var solution = Ik(request => request.RobotState = new() { IsDiff = true, JointState = { Name = ["finger_a", "right_2"], Position = [0.03, 0.7], Effort = [1, 1] } }).Solution;
        string[] Arm(string side) => [.. Enumerable.Range(1, 6).Select(joint => $"{side}_{joint}")];
        Assert.Equal([.. Arm("left"), "finger_a", "finger_b", .. Arm("right"), "table_joint"], solution.JointState.Name);
        Expect.Same([.. Bent, 0.03, -0.03, 0, 0.7, 0, 0, 0, 0, 0], solution.JointState.Position);
        Assert.Equal(("floor", default, false), (solution.JointState.Header.FrameId, solution.JointState.Header.Stamp, solution.IsDiff));
        Assert.Empty(solution.JointState.Velocity);
        Assert.Empty(solution.JointState.Effort);
    }

    [Fact]
    public void Velocities_come_back_when_the_state_had_them() =>
        Assert.Equal([1, 2, 3, 4, 5, 6, .. new double[9]], Ik(request => request.RobotState.JointState.Velocity = [1, 2, 3, 4, 5, 6]).Solution.JointState.Velocity);

    [Theory]
    [InlineData("", -15, "no group ''")]
    [InlineData("legs", -15, "no group 'legs'")]
    [InlineData("hand", -31, "hand")]
    [InlineData("both", -31, "both")]
    public void A_group_must_be_known_and_a_chain(string group, int code, string reason) => Expect.Failure(code, reason, Ik(request => request.GroupName = group));

    [Fact]
    public void Checks_run_in_the_order_group_state_frame_solve()
    {
        var request = Request(request => (request.GroupName, request.PoseStamped.Header.FrameId, request.PoseStamped.Pose.Position.X) = ("legs", "moon", 9));
        request.IkRequest.RobotState.JointState.Name[0] = "left_11";
        Expect.Failure(-15, "legs", shared.Node.Ik(request));
        request.IkRequest.GroupName = "left";
        Expect.Failure(-17, "'left_11', which is not a moving joint of the robot; did you mean 'left_1'", shared.Node.Ik(request));
        request.IkRequest.RobotState = new();
        Expect.Failure(-21, "moon", shared.Node.Ik(request));
        request.IkRequest.PoseStamped.Header.FrameId = "";
        Expect.Failure(-31, "out of reach", shared.Node.Ik(request));
        Peer.Eventually(() => shared.Node.Log.Contains("compute_ik failed with -31: the goal is out of reach", StringComparison.Ordinal));
    }

    [Fact]
    public void A_state_with_unequal_counts_is_ignored_with_a_remark()
    {
        var reply = Ik(request => request.RobotState.JointState = State(Left, Flipped[..5]));
        Expect.Code(1, "6 names and 5 positions", reply.ErrorCode);
        Expect.Joints(Bent, Left, reply);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void Numbers_must_be_finite(double bad)
    {
        Expect.Failure(-17, "left_3", Ik(request => request.RobotState.JointState.Position[2] = bad));
        Expect.Failure(-31, "not finite", Ik(request => request.PoseStamped.Pose.Position.Y = bad));
        Expect.Failure(-31, "not finite", Ik(request => request.PoseStamped.Pose.Orientation.W = bad));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(-1e-200)]
    [InlineData(1e200)]
    public void A_quaternion_is_normalised(double scale)
    {
        var (x, y, z, w) = Left.Forward(Bent).Orientation;
        Expect.Joints(Bent, Left, Ik(request => request.PoseStamped.Pose.Orientation = new() { X = x * scale, Y = y * scale, Z = z * scale, W = w * scale }));
    }

    [Fact]
    public void A_zero_quaternion_is_refused() => Expect.Failure(-31, "zero quaternion", Ik(request => request.PoseStamped.Pose.Orientation = default));

    [Theory]
    [InlineData("left_flange", "floor")]
    [InlineData("left_tool", "left_base")]
    [InlineData("/left_tool", "/right_base")]
    public void The_pose_is_for_a_link_fixed_to_the_tip_in_any_known_frame(string link, string frame) => Expect.Joints(Bent, Left, Ik(request =>
    {
        request.IkLinkName = link;
        request.PoseStamped = new() { Header = { FrameId = frame }, Pose = Workcell.Robot.Chain(frame.TrimStart('/'), link.TrimStart('/')).Forward(Bent).ToMessage() };
    }));

    [Theory]
    [InlineData("left_link5", "not rigidly joined")]
    [InlineData("finger_a_link", "not rigidly joined")]
    [InlineData("right_tool", "not rigidly joined")]
    [InlineData("left_tol", "did you mean 'left_tool'")]
    public void Any_other_link_fails(string link, string reason) => Expect.Failure(-31, reason, Ik(request => request.IkLinkName = link));

    [Fact]
    public void A_frame_that_moves_is_unknown_until_something_reports_it() =>
        Expect.Failure(-21, "neither joint_states nor TF", Ik(request => request.PoseStamped.Header.FrameId = "table"));

    [Theory]
    [InlineData("torch")]
    [InlineData("torch/nozzle")]
    public void An_attached_body_or_its_subframe_can_be_placed(string link)
    {
        Pose body = new(new(0.1, 0, 0.05), Quat.FromRollPitchYaw(0.3, 0, 1)), nozzle = new(new(0, 0.2, 0), Quat.FromRollPitchYaw(0, 1, 0));
        var goal = Workcell.Robot.Chain("floor", "left_tool").Forward(Bent) * body * (link == "torch" ? Pose.Identity : nozzle);
        var reply = Ik(request =>
        {
            (request.IkLinkName, request.PoseStamped.Pose) = (link, goal.ToMessage());
            request.RobotState.AttachedCollisionObjects =
            [
                new() { LinkName = "left_tool", Object = { Id = "torch", Pose = body.ToMessage(), SubframeNames = ["nozzle"], SubframePoses = [nozzle.ToMessage()] } },
            ];
        });
        Expect.Joints(Bent, Left, reply);
        Assert.Empty(reply.Solution.AttachedCollisionObjects);
    }

    [Fact]
    public void Link_names_count_only_beside_a_pose_vector()
    {
        Expect.Joints(Bent, Left, Ik(request => request.IkLinkNames = ["nonsense"]));
        Expect.Joints(Bent, Left, Ik(request => (request.PoseStampedVector, request.PoseStamped, request.IkLinkName) = ([request.PoseStamped], new(), "nonsense")));
        Expect.Joints(Bent, Left, Ik(request => (request.PoseStampedVector, request.IkLinkNames) =
            ([new() { Pose = Workcell.Robot.Chain("floor", "left_tool").Forward(Bent).ToMessage() }], ["left_tool"])));
    }

    [Fact]
    public void Several_poses_go_to_the_subgroups()
    {
        double[] other = [-0.3, 0.2, 0.1, -0.4, 0.6, 0.2];
        GetPositionIkResponse Both(string group, Pose right, params string[] links) => Ik(request =>
            (request.GroupName, request.IkLinkNames, request.PoseStampedVector) = (group, links, [new() { Pose = right.ToMessage() }, request.PoseStamped]));

        var reply = Both("both", Right.Forward(other), "right_flange", "left_flange");
        Expect.Joints(Bent, Left, reply);
        Expect.Joints(other, Right, reply);
        Expect.Failure(-18, "2 poses and 1 link names", Both("both", Right.Forward(other), "right_flange"));
        Expect.Failure(-31, "subgroup", Both("left", Right.Forward(other), "right_flange", "left_flange"));
        Expect.Failure(-31, "subgroup", Both("both", Left.Forward(other), "left_tool", "left_flange"));
        Expect.Failure(-31, "out of reach for 'right_flange'", Both("both", new(new(9, 0, 0), Quat.Identity), "right_flange", "left_flange"));
    }
}
