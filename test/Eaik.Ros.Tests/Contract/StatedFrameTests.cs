using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>The driver has the turntable at one angle, and a request at another.</summary>
public sealed class StatedFrameTests : IDisposable
{
    private const double Driven = 0.2, Stated = 1.1;
    private static readonly Chain Table = Workcell.Robot.Chain("floor", "table");
    private static readonly Pose Fixture = new(new(0.3, 0.1, 0), Quat.FromRollPitchYaw(0, 0.4, 0));
    private static readonly double[] Resting = [0, 0.1, 0.2, 0, 0.5, 0];

    private readonly TestNode node = Start();

    public StatedFrameTests()
    {
        var driven = State(Left, Resting);
        (driven.Name, driven.Position) = ([.. driven.Name, "table_joint"], [.. Resting, Driven]);
        node.PublishUntil("/joint_states", RosTypes.JointState, driven, () => Place("table") is { Orientation.Z: > 0 });
    }

    public void Dispose() => node.Dispose();

    [Fact]
    public void A_goal_on_the_turntable_is_met_where_the_request_turns_it()
    {
        Expect.Joints(Bent, Left, Ik("table", Table.Forward([Stated]), Stated));
        Expect.Joints(Bent, Left, Ik("table", Table.Forward([Driven]), angle: null));
    }

    [Theory]
    [InlineData(true, Stated)]
    [InlineData(false, Driven)]
    public void A_fixture_turns_with_it_and_a_part_that_was_seen_does_not(bool isStatic, double angle)
    {
        TransformStamped entry = new()
        {
            Header = { FrameId = "table", Stamp = new() { Sec = 100 } },
            ChildFrameId = "part",
            Transform = Fixture.ToTransform(),
        };
        var (topic, message) = (isStatic ? "/tf_static" : "/tf", new TfMessage { Transforms = [entry] });
        node.PublishUntil("/joint_states", RosTypes.JointState, TableAt(100), () => true);
        node.PublishUntil(topic, RosTypes.Transforms, message, () => Place("floor", "part") is not null, latched: isStatic);
        Expect.Joints(Bent, Left, Ik("part", Table.Forward([angle]) * Fixture, Stated));
    }

    [Fact]
    public void A_goal_in_the_arms_own_frame_counts_from_where_the_driver_has_it() =>
        Expect.Joints(Bent, Left, Ik("left_flange", Left.Forward(Resting), Stated));

    [Theory]
    [InlineData("table")]
    [InlineData("left_tool")]
    [InlineData("right_link2")]
    public void A_link_is_at_the_origin_of_its_own_frame(string link)
    {
        var state = State(Left, Bent);
        (state.Name, state.Position) = ([.. state.Name, "table_joint"], [.. Bent, Stated]);
        Expect.Same(Pose.Identity, Place(link, link, state));
    }

    private static JointState TableAt(int second) =>
        new() { Header = { Stamp = new() { Sec = second } }, Name = ["table_joint"], Position = [Driven] };

    private Pose? Place(string link, string frame = "", JointState? state = null)
    {
        var reply = node.Fk(new() { Header = { FrameId = frame }, FkLinkNames = [link], RobotState = { JointState = state ?? new() } });
        return reply.ErrorCode.Val == MoveItErrorCodes.Success ? reply.PoseStamped[0].Pose.ToPose() : null;
    }

    /// <summary>Asks for the pose of <see cref="Bent"/>, in a frame that is expected at some place.</summary>
    private GetPositionIkResponse Ik(string frame, Pose expected, double? angle) => node.Ik(Request(request =>
    {
        request.PoseStamped = new() { Header = { FrameId = frame }, Pose = (expected.Inverse() * Left.Forward(Bent)).ToMessage() };
        if (angle is { } value)
        {
            var state = request.RobotState.JointState;
            (state.Name, state.Position) = ([.. state.Name, "table_joint"], [.. state.Position, value]);
        }
    }));
}
