using Eaik.Ros.Reporting;
using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>A camera on the left arm's flange sees a part, and the arm moves on.</summary>
public sealed class TimeTests
{
    private static readonly Pose Mount = new(new(0.05, 0, 0.03), Quat.FromRollPitchYaw(0.2, 0, 0));
    private static readonly Pose Seen = new(new(0.3, 0.1, 0), Quat.Identity);

    private static double[] Panned(double angle) => [angle, .. Bent[1..]];

    private static Pose PartWhenPanned(double angle) => Left.Forward(Panned(angle)) * Mount * Seen;

    [Fact]
    public void A_part_stays_where_it_was_seen_while_the_arm_moves_on()
    {
        using var cell = new Cell();
        cell.Drive(100, pan: 0);
        cell.Drive(101, pan: 0.2);
        cell.See(100.25);
        cell.Drive(102, pan: 0.5);
        Expect.Same(PartWhenPanned(0.05), cell.Part());

        var goal = PartWhenPanned(0.05).Inverse() * Left.Forward(Bent);
        Expect.Joints(Bent, Left, cell.Ik(Request(request => request.PoseStamped = new() { Header = { FrameId = "part" }, Pose = goal.ToMessage() })));
    }

    [Fact]
    public void Transforms_are_interpolated_at_the_latest_common_time()
    {
        using var cell = new Cell();
        cell.Transform(100, "floor", "belt", new(new(1, 0, 0), Quat.FromRollPitchYaw(0, 0, 3)));
        cell.Transform(104, "floor", "belt", new(new(2, 0, 0), Quat.FromRollPitchYaw(0, 0, 3.4 - Math.Tau)));
        cell.Transform(101, "belt", "part", Seen);
        Expect.Same(new Pose(new(1.25, 0, 0), Quat.FromRollPitchYaw(0, 0, 3.1)) * Seen, cell.Part());
    }

    [Fact]
    public void A_continuous_joint_is_interpolated_the_short_way_round()
    {
        using var cell = new Cell();
        cell.Drive(100, new JointState { Name = ["table_joint"], Position = [3] });
        cell.Drive(102, new JointState { Name = ["table_joint"], Position = [3.4 - Math.Tau] });
        cell.Transform(101, "table", "part", Seen);
        Expect.Same(Workcell.Robot.Chain("floor", "table").Forward([3.2]) * Seen, cell.Part());
    }

    [Theory]
    [InlineData(99.5)]
    [InlineData(50)]
    public void A_late_message_replaces_no_newer_one(double late)
    {
        using var cell = new Cell();
        cell.Drive(100, pan: 0.5);
        cell.Transform(100, "floor", "part", Seen);
        for (var i = 0; i < 5; i++)
        {
            cell.Drive(late, pan: -1);
            cell.Transform(late, "floor", "part", Mount);
        }

        Expect.Same(Seen, cell.Part());
        Expect.Same(Left.Forward(Panned(0.5)), cell.Flange());
    }

    [Theory]
    [InlineData(99, "the joint 'left_6' is known only from 100.000 s on")]
    [InlineData(130, "the frame 'part' is known only from 130.000 s on")]
    public void With_no_common_time_the_request_fails_with_the_reason(double seenAt, string reason)
    {
        using var cell = new Cell();
        cell.Drive(100, pan: 0);
        cell.See(seenAt);
        Expect.Failure(-21, reason, cell.Ik(Request(request => request.PoseStamped.Header.FrameId = "part")));
    }

    [Fact]
    public void The_history_reaches_back_ten_seconds()
    {
        using var cell = new Cell();
        cell.See(100);
        for (var second = 100; second <= 110; second++)
        {
            cell.Drive(second, pan: second / 1000.0);
        }

        Expect.Same(PartWhenPanned(0.1), cell.Part());
        cell.Drive(111, pan: 0);
        Assert.Null(cell.Part());
    }

    [Fact]
    public void A_driver_that_starts_again_from_zero_is_followed_and_what_was_seen_before_is_dropped()
    {
        using var cell = new Cell();
        cell.Drive(1000, pan: 0);
        cell.See(5.15);
        foreach (var time in new[] { 5, 5.1, 5.2, 5.3 })
        {
            cell.Drive(time, pan: 0.5);
        }

        Expect.Same(Left.Forward(Panned(0.5)), cell.Flange());
        Expect.Failure(
            -21, "since the clock jumped back", cell.Ik(Request(request => request.PoseStamped.Header.FrameId = "part")));
        cell.See(5.25);
        Expect.Same(PartWhenPanned(0.5), cell.Part());
    }

    [Fact]
    public void One_publishers_jump_leaves_the_history_of_the_others()
    {
        using var cell = new Cell();
        cell.Drive(1000, pan: 0);
        cell.Drive(1001, pan: 0.2);
        cell.See(1000.5);
        foreach (var time in new[] { 1000, 5, 5.1, 5.2, 5.3 })
        {
            cell.Transform(time, "floor", "belt", Mount);
        }

        Expect.Same(PartWhenPanned(0.1), cell.Part());
        cell.Drive(1002, pan: 0.5);
        Expect.Same(PartWhenPanned(0.1), cell.Part());
    }

    [Fact]
    public void A_sighting_from_before_a_drivers_jump_is_not_blended_with_one_from_after_it()
    {
        using var cell = new Cell();
        cell.Drive(1000, pan: 0);
        cell.Transform(5.15, "camera", "part", Mount);
        foreach (var time in new[] { 5, 5.1, 5.2, 5.3 })
        {
            cell.Drive(time, pan: 0.5);
        }

        cell.See(5.4);
        Assert.Null(cell.Part());
        cell.Drive(5.5, pan: 0.5);
        Expect.Same(PartWhenPanned(0.5), cell.Part());
    }

    [Fact]
    public void A_driver_whose_own_clock_is_set_back_a_little_is_followed()
    {
        using var cell = new Cell();
        cell.Drive(9, pan: 0);
        var time = 1.0;
        Peer.Eventually(() =>
        {
            cell.Drive(time += 0.001, pan: 0.5);
            return Left.Forward(Panned(0.5)).ErrorTo(cell.Flange()).Position < 1e-9;
        });
        Assert.True(time < 9);
    }

    [Fact]
    public void One_stamp_from_the_future_does_not_freeze_a_joint()
    {
        using var cell = new Cell();
        var now = NodeClock.SystemTime.Sec;
        cell.Drive(now + 100_000, pan: 0);
        Peer.Eventually(() =>
        {
            cell.Drive(NodeClock.SystemTime.Nanoseconds / 1e9, pan: 0.5);
            return Left.Forward(Panned(0.5)).ErrorTo(cell.Flange()).Position < 1e-9;
        });
    }

    [Fact]
    public void A_simulated_clock_that_jumps_back_clears_all_but_the_static_transforms()
    {
        using var cell = new Cell("use_sim_time:=true");
        cell.Tick(8);
        cell.Drive(8, pan: 0);
        cell.See(8);
        cell.Tick(2);
        Assert.Null(cell.Part());
        cell.Drive(2, pan: 0.5);
        cell.See(2);
        Expect.Same(PartWhenPanned(0.5), cell.Part());
    }

    [Fact]
    public void Publishers_that_stamp_nothing_keep_working()
    {
        using var cell = new Cell();
        cell.Drive(0, pan: 0);
        cell.See(0);
        cell.Drive(0, pan: 0.5);
        Expect.Same(PartWhenPanned(0.5), cell.Part());
        cell.See(100);
        Expect.Same(PartWhenPanned(0.5), cell.Part());
        cell.See(0);
        cell.Drive(100, pan: 0.2);
        Expect.Same(PartWhenPanned(0.2), cell.Part());
    }

    [Fact]
    public void Joint_states_with_no_stamp_count_from_their_arrival()
    {
        using var cell = new Cell("use_sim_time:=true");
        cell.Tick(1);
        cell.Drive(0, pan: 0);
        cell.See(2);
        cell.Tick(3);
        cell.Drive(0, pan: 0.5);
        Expect.Same(PartWhenPanned(0), cell.Part());
    }

    /// <summary>A node and its publishers. Each call returns once the node has read what was sent.</summary>
    private sealed class Cell : IDisposable
    {
        private readonly TestNode node;
        private readonly Dictionary<string, IPublisher> topics = [];
        private int sent;

        public Cell(params string[] parameters)
        {
            node = Start(parameters);
            Send("/tf_static", 0, "left_flange", "camera", Mount);
        }

        public GetPositionIkResponse Ik(GetPositionIkRequest request) => node.Ik(request);

        /// <returns>The part in the model frame, or null if the node cannot say.</returns>
        public Pose? Part() => Find("part");

        public Pose Flange() => node.Fk(new() { FkLinkNames = ["left_flange"] }).PoseStamped[0].Pose.ToPose()!.Value;

        public void See(double time) => Transform(time, "camera", "part", Seen);

        public void Transform(double time, string parent, string child, Pose pose) => Send("/tf", time, parent, child, pose);

        public void Drive(double time, double pan) => Drive(time, State(Left, Panned(pan)));

        public void Drive(double time, JointState state)
        {
            var marker = $"marker_{++sent}";
            state.Header.Stamp = Stamp(time);
            var ask = new GetPositionFkRequest { FkLinkNames = ["floor"], RobotState = { JointState = { Name = [marker], Position = [0] } } };
            (state.Name, state.Position) = ([.. state.Name, marker], [.. state.Position, 0]);
            Repeat("/joint_states", RosTypes.JointState, state, () => node.Fk(ask).ErrorCode.Val == 1);
        }

        public void Tick(double time) => Repeat("/clock", RosTypes.Clock, new ClockMsg { Clock = Stamp(time) }, () =>
            node.Fk(new() { FkLinkNames = ["floor"] }).PoseStamped[0].Header.Stamp.Equals(Stamp(time)));

        public void Dispose() => node.Dispose();

        private static Time Stamp(double seconds) => NodeClock.ToStamp((long)Math.Round(seconds * 1e9));

        private Pose? Find(string frame) =>
            node.Fk(new() { Header = { FrameId = frame }, FkLinkNames = ["floor"] }) is { ErrorCode.Val: 1 } reply
            ? reply.PoseStamped[0].Pose.ToPose()?.Inverse()
            : null;

        private void Send(string topic, double time, string parent, string child, Pose pose)
        {
            var marker = $"marker_{++sent}";
            TransformStamped[] transforms =
            [
                new() { Header = { Stamp = Stamp(time), FrameId = parent }, ChildFrameId = child, Transform = pose.ToTransform() },
                new() { Header = { FrameId = "floor" }, ChildFrameId = marker, Transform = Pose.Identity.ToTransform() },
            ];
            Repeat(topic, RosTypes.Transforms, new TfMessage { Transforms = transforms }, () => Find(marker) is not null);
        }

        private void Repeat(string topic, MessageType type, IMessage message, Func<bool> hasArrived)
        {
            if (!topics.TryGetValue(topic, out var publisher))
            {
                topics[topic] = publisher = node.Transport.Advertise(
                    topic, type, new Qos(10, Latched: topic == "/tf_static"));
            }

            Peer.Eventually(() =>
            {
                publisher.Publish(message);
                return hasArrived();
            });
        }
    }
}
