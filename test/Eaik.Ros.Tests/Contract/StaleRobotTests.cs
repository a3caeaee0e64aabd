namespace Eaik.Ros.Tests;

/// <summary>A new robot replaces the old one even where the parameters were meant for the old one.</summary>
public sealed class StaleRobotTests
{
    private static readonly double[] Joints = [0.4, -0.3, -0.8, 0.5, 0.8, 0];
    private static readonly string AbbText = File.ReadAllText(Repository.Config("irb6640.urdf"));
    private static readonly string Ur5Text = File.ReadAllText(Repository.Config("ur5.urdf"));
    private static readonly Chain Abb = Robot.ParseUrdf(AbbText).Chain();
    private static readonly Chain Ur5 = Robot.ParseUrdf(Ur5Text).Chain();

    private static GetPositionIkResponse Ask(TestNode node, Chain chain) =>
        node.Ik(IkRequests.For(chain, chain.Forward(Joints), Joints));

    private static Action<string> Topic(TestNode node, string name)
    {
        var publisher = node.Transport.Advertise(name, RosTypes.Text, new Qos(1, Latched: true));
        return text => publisher.Publish(new StringMsg { Data = text });
    }

    private static void AwaitLog(TestNode node, string text) =>
        Peer.Eventually(() => node.Log.Contains(text, StringComparison.Ordinal));

    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void Requests_fail_with_the_reason_until_the_parameters_fit_the_new_robot(bool onTopic)
    {
        using var node = new TestNode(TestNode.With("locked_joints.joint_6:=0", "joint_weights.joint_1:=2"));
        var describe = onTopic ? Topic(node, "/robot_description") : text => node.MustSet("robot_description", text);
        describe(AbbText);
        Expect.Joints(Joints, Abb, Ask(node, Abb));

        describe(Ur5Text);
        AwaitLog(node, "requests fail until");
        Expect.Failure(-31, "no joint 'joint_6'", Ask(node, Abb));
        Assert.Equal(-31, node.Call<SolveResponse>("/eaik/solve", RosTypes.Solve, new SolveRequest()).ErrorCode);
        Expect.Code(1, "", node.Fk(new() { FkLinkNames = ["wrist_3_link"] }).ErrorCode);

        node.MustSet("locked_joints.joint_6", null);
        Expect.Failure(-31, "no joint 'joint_1'", Ask(node, Ur5));
        node.MustSet("joint_weights.joint_1", null);
        Expect.Joints(Joints, Ur5, Ask(node, Ur5));
        Assert.False(node.Set("locked_joints.joint_6", 0.0).Successful);
    }

    [Fact]
    public void A_broken_srdf_does_not_keep_the_old_robot_in_place()
    {
        using var node = new TestNode([]);
        var describe = Topic(node, "/robot_description");
        describe(AbbText);
        Expect.Joints(Joints, Abb, Ask(node, Abb));
        Topic(node, "/robot_description_semantic")("<robot");
        AwaitLog(node, "the earlier robot stays");

        describe(Ur5Text);
        Peer.Eventually(() => Ask(node, Abb).ErrorCode.Val != 1);
        Expect.Joints(Joints, Ur5, Ask(node, Ur5));
    }

    [Fact]
    public void The_topic_is_remarked_on_only_when_it_holds_another_robot()
    {
        const string Remark = "which outranks it";
        using var node = TestNode.Shipped("ur5");
        var topic = node.Transport.Advertise("/robot_description", RosTypes.Text, new Qos(10, Latched: true));
        Peer.Eventually(() => topic.IsHeard);

        // As robot_state_publisher has it from a launch file. A second node shows when it has been delivered.
        topic.Publish(new StringMsg { Data = System.Xml.Linq.XDocument.Parse(Ur5Text).ToString(System.Xml.Linq.SaveOptions.DisableFormatting) });
        using var witness = EaikNode.Start(
            new(["-r", "__ns:=/w", "-r", "robot_description:=/robot_description"]),
            [],
            node.Network.Join,
            TextWriter.Null);
        Expect.Joints(Joints, Ur5, node.Ik(IkRequests.For(Ur5, Ur5.Forward(Joints), Joints), "/w/compute_ik"));
        Expect.Joints(Joints, Ur5, Ask(node, Ur5));
        Assert.DoesNotContain(Remark, node.Log, StringComparison.Ordinal);

        topic.Publish(new StringMsg { Data = AbbText });
        AwaitLog(node, Remark);
    }
}
