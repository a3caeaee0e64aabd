using System.Runtime.InteropServices;
using Eaik.Ros.Reporting;
using static Eaik.Ros.Tests.SolidCell;
using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>A depth camera's topic. The clock is simulated, and stands at 100 s unless a test moves it.</summary>
public sealed class CloudTests : IDisposable
{
    private static readonly string[] AtElbow = ["<cloud> left_link3"];
    private static readonly double[] Away = [-1, .. Bent[1..]];

    private readonly TestNode node = SolidCell.Start("point_cloud_topic:=points", "use_sim_time:=true");
    private readonly IPublisher camera, driver, clock;
    private int markers;

    public CloudTests()
    {
        camera = node.Transport.Advertise("/points", RosTypes.PointCloud, new Qos(1));
        driver = node.Transport.Advertise("/joint_states", RosTypes.JointState, new Qos(1));
        clock = node.Transport.Advertise("/clock", RosTypes.Clock, new Qos(1));
        Tick(100);
    }

    public void Dispose() => node.Dispose();

    private static Time Stamp(double seconds) => NodeClock.ToStamp((long)Math.Round(seconds * 1e9));

    /// <summary>As a camera lays it out: single precision, with a colour after the coordinates.</summary>
    internal static PointCloud2 Cloud(double time, string frame, params Vec3[] points) => new()
    {
        Header = { Stamp = Stamp(time), FrameId = frame },
        Height = 1,
        Width = (uint)points.Length,
        Fields = [.. "x y z rgb".Split(' ').Select((name, i) => new PointField { Name = name, Offset = (uint)(4 * i), Datatype = PointField.Float32, Count = 1 })],
        PointStep = 16,
        RowStep = (uint)(16 * points.Length),
        Data = [.. MemoryMarshal.AsBytes<float>([.. points.SelectMany(p => new[] { (float)p.X, (float)p.Y, (float)p.Z, 0 })])],
    };

    private static void Repeat(IPublisher publisher, IMessage message, Func<bool> effect) => Peer.Eventually(() =>
    {
        publisher.Publish(message);
        return effect();
    });

    private void Tick(double time) => Repeat(clock, new ClockMsg { Clock = Stamp(time) }, () =>
        node.Fk(new() { FkLinkNames = ["floor"] }).PoseStamped[0].Header.Stamp.Equals(Stamp(time)));

    private void Drive(double time, double[] joints)
    {
        var (state, marker) = (State(Left, joints), $"marker_{++markers}");
        (state.Header.Stamp, state.Name, state.Position) = (Stamp(time), [.. state.Name, "finger_a", marker], [.. joints, 0, 0]);
        var ask = new GetPositionFkRequest { FkLinkNames = ["floor"], RobotState = { JointState = { Name = [marker], Position = [0] } } };
        Repeat(driver, state, () => node.Fk(ask).ErrorCode.Val == 1);
    }

    private string[]? Contacts() => node.Validity(SceneRequests.Validity(Left, Bent)) is { Valid: false, Contacts: [] } ? null : node.Contacts();

    private void See(PointCloud2 cloud, params string[] contacts) => Repeat(camera, cloud, () => Contacts()?.SequenceEqual(contacts) == true);

    private void SeeAndFail(PointCloud2 cloud, string reason)
    {
        var before = node.Ik(Avoiding()).ErrorCode.Message;
        Repeat(camera, cloud, () => node.Ik(Avoiding()).ErrorCode is { Val: -31, Message: var now } && (now != before || now.Length == 0));
        Expect.Failure(-31, reason, node.Ik(Avoiding()));
    }

    [Fact]
    public void The_latest_cloud_is_an_obstacle_of_balls_and_points_without_depth_are_passed_over()
    {
        Expect.Failure(-31, "no point cloud has come on /points", node.Ik(Avoiding()));
        Expect.Joints(Bent, Left, node.Ik(Request()));
        See(Cloud(100, "floor", new(double.NaN, 0, 0), Elbow + new Vec3(0, 0, 0.059)), AtElbow);
        Assert.True((ElbowOf(Expect.Success(Left, node.Ik(Avoiding()))) - Elbow).Length > 0.001);
        See(Cloud(100, "floor", Elbow + new Vec3(0, 0, 0.061)));
        node.MustSet("point_cloud_radius", 0.02);
        See(Cloud(0, "floor", Elbow + new Vec3(0, 0, 0.061)), AtElbow);

        node.Apply(node.Fetch());
        Assert.Equal(AtElbow, node.Contacts());
        node.Apply(new() { IsDiff = true, AllowedCollisionMatrix = { DefaultEntryNames = ["<cloud>"], DefaultEntryValues = [true] } });
        Assert.Empty(node.Contacts());
    }

    [Fact]
    public void A_camera_that_offers_only_best_effort_is_heard() => Repeat(
        node.Transport.Advertise("/points", RosTypes.PointCloud, new Qos(1, Reliable: false)),
        Cloud(100, "floor", Elbow),
        () => Contacts() is [_]);

    [Fact]
    public void A_wrist_cameras_cloud_is_placed_at_its_stamp_once_the_joint_states_have_reached_it()
    {
        double[] halfway = [-1.25, .. Bent[1..]];
        Drive(99.2, Away);
        SeeAndFail(Cloud(99.4, "left_flange", Left.Forward(halfway).Inverse() * Elbow), "the cloud was last stamped at 99.400 s");
        Drive(99.6, [-1.5, .. Bent[1..]]);
        Drive(100, Bent);
        var contact = node.Validity(SceneRequests.Validity(Left, Bent)).Contacts.Single();
        Assert.InRange((contact.Position.ToVector() - Elbow).Length, 0, 0.0101);
    }

    [Fact]
    public void The_robots_own_points_are_cut_out_where_it_stood_at_the_stamp()
    {
        var skin = Elbow + new Vec3(0, 0, 0.055);
        Drive(99.5, Bent);
        Drive(100, Away);
        See(Cloud(100, "floor", skin), AtElbow);
        See(Cloud(99.5, "floor", skin));

        // Beyond the margin a point is an obstacle's, even within a padding.
        node.MustSet("collision_padding", 0.05);
        See(Cloud(99.5, "floor", Elbow + new Vec3(0, 0, 0.085)), AtElbow);
    }

    [Fact]
    public void Nothing_is_cut_out_where_a_link_is_only_assumed_to_be()
    {
        node.Apply(new() { IsDiff = true, RobotState = { JointState = State(Left, Bent) } });
        See(Cloud(100, "floor", Elbow), AtElbow);
        Assert.Contains("the points of 'left_link3' are not cut out", node.Log, StringComparison.Ordinal);
    }

    [Fact]
    public void A_part_is_cut_out_when_it_is_picked_up_and_out_of_later_clouds()
    {
        var grip = new Vec3(0.2, 0, 0);
        var (lying, carried) = (Left.Forward(Bent) * grip, Left.Forward(Away) * grip);
        bool IsFree(double[] joints) => node.Validity(SceneRequests.Validity(Left, joints)).Valid;

        Drive(99.5, Bent);
        See(Cloud(99.5, "floor", lying, carried));
        node.Apply(Diff(Held("part", grip)));
        Assert.Empty(node.Contacts());

        // Applied again elsewhere, the part must not cut a hole into what it has run into.
        Drive(100, Away);
        node.Apply(node.Fetch());
        Assert.False(IsFree(Away));

        See(Cloud(100, "floor", lying, carried), "<cloud> part");
        Assert.True(IsFree(Away));
    }

    [Fact]
    public void A_stale_cloud_fails_the_checks_with_its_age_and_no_waiver_covers_it()
    {
        node.MustSet("waive_collision_check", true);
        See(Cloud(100, "floor", FarAway));
        Tick(101.5);
        Expect.Failure(-31, "the point cloud on /points is stale: it is 1.500 s old", node.Ik(Avoiding()));
        Assert.Null(Contacts());
        node.MustSet("point_cloud_max_age", 2);
        Expect.Joints(Bent, Left, node.Ik(Avoiding()));
        Tick(5);
        Expect.Failure(-31, "95.000 s ahead of the node's clock", node.Ik(Avoiding()));
    }

    [Fact]
    public void A_cloud_that_cannot_be_placed_or_read_fails_the_checks_until_the_next()
    {
        (Action<PointCloud2> Spoil, string Reason)[] faults =
        [
            (cloud => cloud.Header.FrameId = "nowhere", "TF does not join the frame 'nowhere'"),
            (cloud => cloud.Fields = cloud.Fields[..2], "it has no field 'z'"),
            (cloud => cloud.Fields[0].Datatype = 0, "unknown datatype 0"),
            (cloud => cloud.Fields[1].Offset = uint.MaxValue, "is outside a point's 16 bytes"),
            (cloud => cloud.Width = 2, "2 points need 32 bytes"),
        ];
        foreach (var (spoil, reason) in faults)
        {
            var cloud = Cloud(100, "floor", FarAway);
            See(cloud);
            spoil(cloud);
            SeeAndFail(cloud, reason);
        }

        See(Cloud(100, "floor"));
        Repeat(camera, new Header(), () => Contacts() is null);
        Expect.Failure(-31, "the message is malformed", node.Ik(Avoiding()));
    }

    [Fact]
    public void The_cloud_counts_beside_move_groups_verdict()
    {
        var asked = 0;
        node.Transport.Serve("/check_state_validity", RosTypes.GetStateValidity, (_, respond) =>
        {
            Interlocked.Increment(ref asked);
            respond.Send(new GetStateValidityResponse { Valid = true });
        });
        See(Cloud(100, "floor", Elbow), AtElbow);
        node.Apply(Diff(Ball("vice", Flange)));
        Peer.Eventually(() => node.Ik(Avoiding()).ErrorCode.Val == 1);
        Assert.True((ElbowOf(Expect.Success(Left, node.Ik(Avoiding()))) - Elbow).Length > 0.06);
        Assert.True(asked > 0);
        Tick(102);
        Expect.Failure(-31, "stale", node.Ik(Avoiding()));
    }
}
