using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>What the description's limits and virtual joint do to an answer.</summary>
public sealed class ModelTests
{
    [Fact]
    public void With_an_srdf_a_safety_controller_narrows_the_limits()
    {
        const string Wrist = """<joint name="left_5" type="revolute">""";
        var guarded = Urdf.Replace(Wrist, Wrist + """<safety_controller soft_lower_limit="-2" soft_upper_limit="0" k_velocity="1"/>""", StringComparison.Ordinal);
        using var node = Start($"robot_description:={guarded}");
        Assert.InRange(Expect.Reaches(Left, Left.Forward(Bent), node.Ik(Request()))[4], -2, 0);
    }

    [Fact]
    public void A_failure_has_the_cause_that_the_library_gives()
    {
        using var node = TestNode.Shipped("irb6640");
        var chain = Eaik.Robot.FromUrdf(Repository.Config("irb6640.urdf")).Chain();
        var (goal, far) = (chain.Forward([0, 3, -1.4, 0, 0.5, 0]), new Pose(new(9, 0, 0), Quat.Identity));
        string InLibrary(Pose pose) => IkSolver.For(chain).Solve(pose, Bent).Reason;
        Assert.Matches("outside the joint limits: joint 'joint_.' would be .* rad past", InLibrary(goal));
        Assert.All([goal, far], pose => Expect.Failure(-31, InLibrary(pose), node.Ik(IkRequests.For(chain, pose, Bent))));
    }

    [Fact]
    public void An_srdf_that_MoveIt_accepts_works_with_warnings()
    {
        var stale = Srdf("""
            <virtual_joint name="mount" type="welded" parent_frame="world" child_link="floor"/>
            <group name="left"><chain base_link="left_base" tip_link="left_flange"/><joint name="old_finger"/></group>
            """);
        using var node = Start($"robot_description_semantic:={stale}");
        Expect.Joints(Bent, Left, node.Ik(Request()));
        Assert.All(
            ["'welded'", "'old_finger'", "'left' is repeated"], fault => Assert.Matches($@"\[WARN\].*{fault}", node.Log));
    }

    [Fact]
    public void Several_poses_use_the_largest_groups_inside_however_they_are_written()
    {
        var groups = Srdf("""
            <group name="left_wrist"><chain base_link="left_link3" tip_link="left_flange"/></group>
            <group name="arms"><chain base_link="left_base" tip_link="left_flange"/><chain base_link="floor" tip_link="right_tool"/></group>
            """);
        using var node = Start($"robot_description_semantic:={groups}");
        var right = Workcell.Robot.Chain("floor", "right_flange");
        var reply = node.Ik(Request(request =>
        {
            (request.GroupName, request.IkLinkNames) = ("arms", ["left_flange", "right_flange"]);
            request.PoseStampedVector = [request.PoseStamped, new() { Pose = right.Forward(Bent).ToMessage() }];
        }));
        Expect.Joints(Bent, Left, reply);
        Expect.Reaches(right, right.Forward(Bent), reply);
    }

    [Fact]
    public void A_floating_virtual_joint_sets_the_model_frame_and_comes_back()
    {
        using var node = Start($"""robot_description_semantic:={Srdf("""<virtual_joint name="mount" type="floating" parent_frame="world" child_link="floor"/>""")}""");
        var mount = new Pose(new(2, 1, 0), Quat.FromRollPitchYaw(0, 0, 1));
        var reply = node.Ik(Request(request =>
        {
            request.RobotState.MultiDofJointState = new() { JointNames = ["mount"], Transforms = [mount.ToTransform()] };
            request.PoseStamped.Pose = (mount * Left.Forward(Bent)).ToMessage();
        }));
        Expect.Joints(Bent, Left, reply);
        Assert.Equal(("world", "mount"), (reply.Solution.JointState.Header.FrameId, reply.Solution.MultiDofJointState.JointNames.Single()));
        Expect.Same(mount, reply.Solution.MultiDofJointState.Transforms.Single().ToPose());
    }
}
