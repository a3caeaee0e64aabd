using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>A group's own settings hold for it alone.</summary>
public sealed class GroupSettingTests
{
    private static readonly Pose Torch = new(new(0.1, 0, 0.2), Quat.Identity);

    [Fact]
    public void Another_groups_partial_goal_leaves_this_one_its_whole_pose()
    {
        using var node = Start("groups.right.goal:=orientation", "groups.right.tool:=[0.1,0,0.2,0,0,0]");
        var reply = node.Ik(Request());
        Expect.Joints(Bent, Left, reply);
        Assert.Equal("", reply.ErrorCode.Message);
    }

    [Fact]
    public void A_reply_says_when_less_than_the_pose_was_solved_for()
    {
        using var node = Start("groups.left.goal:=position");
        Expect.Code(1, "only the position of the goal for 'left_flange'", node.Ik(Request()).ErrorCode);
    }

    [Fact]
    public void A_groups_own_tool_replaces_the_shared_one_until_it_is_released()
    {
        using var node = Start("tool:=[0.1,0,0.2,0,0,0]", "groups.left.tool:=[0,0,0,0,0,0]");
        Expect.Joints(Bent, Left, node.Ik(Request()));
        node.MustSet("groups.left.tool", "free");
        Expect.Joints(Bent, Left, node.Ik(Request(request => request.PoseStamped.Pose = (Left.Forward(Bent) * Torch).ToMessage())));
    }

    [Theory]
    [InlineData("groups.lefd.goal", "position", "no group 'lefd'")]
    [InlineData("groups.left.goall", "position", "groups.left.goal'")]
    [InlineData("groups.left.goal", "somewhere", "one of pose")]
    [InlineData("groups.left.free_joint", "right_3", "no joint 'right_3' in the group 'left'")]
    [InlineData("groups.both.goal", "position", "the group 'both' cannot take settings")]
    public void A_setting_that_does_not_fit_is_refused_and_changes_nothing(string name, string value, string reason)
    {
        using var node = Start();
        Assert.Contains(reason, node.Set(name, value).Reason);
        Expect.Joints(Bent, Left, node.Ik(Request()));
    }
}
