using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

public sealed class ComputeFkTests(SharedWorkcell shared) : IClassFixture<SharedWorkcell>
{
    private GetPositionFkResponse Fk(string frame, params string[] links) =>
        shared.Node.Fk(new() { Header = { FrameId = frame }, FkLinkNames = links, RobotState = { JointState = State(Left, Bent) } });

    [Theory]
    [InlineData("", "floor")]
    [InlineData("right_base", "right_base")]
    public void Poses_are_stamped_now_in_the_frame_asked_for(string asked, string frame)
    {
        var before = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        var reply = Fk(asked, "left_tool", "left_link2");
        Expect.Code(1, "", reply.ErrorCode);
        Assert.Equal(["left_tool", "left_link2"], reply.FkLinkNames);
        Expect.Same(Workcell.Robot.Chain(frame, "left_tool").Forward(Bent), reply.PoseStamped[0].Pose.ToPose());
        Expect.Same(Workcell.Robot.Chain(frame, "left_link2").Forward(Bent.AsSpan(0, 2)), reply.PoseStamped[1].Pose.ToPose());
        Assert.All(reply.PoseStamped, pose => Assert.Equal(frame, pose.Header.FrameId));
        Assert.InRange(reply.PoseStamped[0].Header.Stamp.Sec, before, DateTimeOffset.UtcNow.ToUnixTimeSeconds());
    }

    [Fact]
    public void A_mimic_joint_follows_its_leader()
    {
        var reply = shared.Node.Fk(new() { FkLinkNames = ["finger_a_link", "finger_b_link"], RobotState = { JointState = { Name = ["finger_a"], Position = [0.03] } } });
        Assert.Equal(0.06, (reply.PoseStamped[0].Pose.Position.ToVector() - reply.PoseStamped[1].Pose.Position.ToVector()).Length, 12);
    }

    [Fact]
    public void No_links_is_an_error() => Expect.Code(-18, "empty", Fk("").ErrorCode);

    [Fact]
    public void Unknown_links_are_skipped_and_the_rest_return()
    {
        var reply = Fk("", "nonsense", "left_flange");
        Expect.Code(-18, "nonsense", reply.ErrorCode);
        Assert.Equal(["left_flange"], reply.FkLinkNames);
        Expect.Same(Left.Forward(Bent), reply.PoseStamped.Single().Pose.ToPose());
    }

    [Fact]
    public void An_unknown_frame_outranks_an_unknown_link()
    {
        var reply = Fk("moon", "nonsense", "left_flange");
        Expect.Code(-21, "moon", reply.ErrorCode);
        Assert.Equal("floor", reply.PoseStamped.Single().Header.FrameId);
    }

    [Fact]
    public void An_unknown_joint_is_an_error() =>
        Expect.Code(-17, "nonsense", shared.Node.Fk(new() { FkLinkNames = ["table"], RobotState = { JointState = { Name = ["nonsense"], Position = [0] } } }).ErrorCode);
}
