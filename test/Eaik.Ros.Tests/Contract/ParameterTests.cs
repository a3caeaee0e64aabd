namespace Eaik.Ros.Tests;

public sealed class ParameterTests
{
    private const string Lock = "locked_joints.panda_joint7";

    private static readonly Chain Panda = Robot.FromUrdf(Repository.Config("panda.urdf")).Chain();
    private static readonly double[] Ready = [0.1, -0.5, 0.2, -2.2, 0.1, 1.8, 0.6];
    private static readonly Pose Goal = Panda.Forward(Ready);

    private static double Joint7(TestNode node) => Expect.Reaches(Panda, Goal, node.Ik(IkRequests.For(Panda, Goal, Ready)))[6];

    private static ListParametersResult List(TestNode node, ulong depth, params string[] prefixes) =>
        node.Call<ListParametersResponse>("/eaik/list_parameters", RosTypes.ListParameters, new ListParametersRequest { Prefixes = prefixes, Depth = depth }).Result;

    [Fact]
    public void A_lock_is_added_changed_and_released_and_holds_from_the_next_request()
    {
        using var node = TestNode.Shipped("panda");
        foreach (var release in new object?[] { null, "free" })
        {
            node.MustSet(Lock, 0.785);
            Assert.Equal(0.785, Joint7(node));
            node.MustSet(Lock, 1);
            Assert.Equal((1, 1), (Joint7(node), node.Get(Lock).DoubleValue));
            node.MustSet(Lock, release);
            Assert.Equal(Ready[6], Joint7(node), 9);
            Assert.Equal(ParameterValue.NotSet, node.Get(Lock).Type);
        }
    }

    [Fact]
    public void A_bad_change_is_rejected_with_its_reason_and_the_old_solver_stays()
    {
        using var node = TestNode.Shipped("panda", $"{Lock}:=1");
        (string Name, object? Value, string Reason)[] changes =
        [
            (Lock, 3.5, "outside its limits"),
            (Lock, double.NaN, "finite"),
            (Lock, true, "takes a number"),
            ("locked_joints.panda_joint9", 0.0, "no joint 'panda_joint9'"),
            ("locked_joint.panda_joint7", 0.0, $"did you mean '{Lock}'"),
            ("goal", "near", "one of pose, position"),
            ("goal", null, "cannot be deleted"),
            ("position_tolerance", -1, "from 0 to 1"),
            ("free_joint", "elbow", "no joint 'elbow'"),
            ("tip_link", "panda_link9", "no link 'panda_link9'"),
            ("urdf_file", "other.urdf", "only be set at the start"),
            ("robot_description", "<robot", "robot_description"),
            ("joint_state_topic", "two words", "not a valid topic"),
        ];
        Assert.All(changes, change =>
        {
            var result = node.Set(change.Name, change.Value);
            Assert.False(result.Successful);
            Assert.Contains(change.Reason, result.Reason, StringComparison.Ordinal);
            Assert.Equal((1, 1), (Joint7(node), node.Get(Lock).DoubleValue));
        });
    }

    [Fact]
    public void An_atomic_change_is_all_or_nothing()
    {
        using var node = TestNode.Shipped("panda", $"{Lock}:=1");
        bool SetBoth(double joint3) => node.Call<SetParametersAtomicallyResponse>(
            "/eaik/set_parameters_atomically",
            RosTypes.SetParametersAtomically,
            new SetParametersRequest { Parameters = [Peer.Parameter(Lock, null), Peer.Parameter("locked_joints.panda_joint3", joint3)] }).Result.Successful;

        Assert.False(SetBoth(9));
        Assert.Equal(1, Joint7(node));
        Assert.True(SetBoth(Ready[2]));
        Assert.Equal(Ready[6], Joint7(node), 8);
    }

    [Fact]
    public void Parameters_are_listed_typed_and_described()
    {
        using var node = TestNode.Shipped("panda", $"{Lock}:=1");
        var names = new ParameterNamesRequest { Names = List(node, 0).Names };
        Assert.Contains("use_sim_time", names.Names);
        Assert.Equal(names.Names.Where(name => !name.Contains('.', StringComparison.Ordinal)), List(node, 1).Names);
        Assert.Equal(Lock, List(node, 0, "locked_joints").Names.Single());
        Assert.Equal(["locked_joints", "robot_description_planning"], List(node, 0).Prefixes);

        var types = node.Call<GetParameterTypesResponse>("/eaik/get_parameter_types", RosTypes.GetParameterTypes, names).Types;
        var descriptors = node.Call<DescribeParametersResponse>("/eaik/describe_parameters", RosTypes.DescribeParameters, names).Descriptors;
        Assert.Equal(names.Names.Select(name => node.Get(name).Type), types);
        Assert.Equal(names.Names.Zip(types), descriptors.Select(descriptor => (descriptor.Name, descriptor.Type)));
        Assert.All(descriptors, descriptor => Assert.NotEmpty(descriptor.Description));
    }

    [Fact]
    public void Changes_are_announced_as_events()
    {
        using var node = TestNode.Shipped("panda");
        var events = node.Listen<ParameterEvent>("/parameter_events", RosTypes.ParameterEvent);
        Peer.Eventually(() => node.Set("goal", "pose").Successful && !events.IsEmpty);
        foreach (var value in new object?[] { 0.5, 0.7, null })
        {
            node.MustSet(Lock, value);
        }

        Peer.Eventually(() => events.Any(change => change.DeletedParameters.Length > 0));
        Assert.Equal(0.5, events.SelectMany(change => change.NewParameters).Single(parameter => parameter.Name == Lock).Value.DoubleValue);
        Assert.Equal(0.7, events.SelectMany(change => change.ChangedParameters).Single().Value.DoubleValue);
        Assert.Equal(("/eaik", Lock), (events.Last().Node, events.Last().DeletedParameters.Single().Name));
    }

    [Fact]
    public void The_manual_lists_every_parameter()
    {
        var manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "node.md"));
        Assert.All(
            Parameters.NodeParameters.All,
            spec => Assert.Matches(
                spec.Member == "group"
                    ? $@"\| `groups.<group>.<setting>` \|.*`{spec.Suffix[1..]}`"
                    : $@"\| `{spec.NameFor($"<{spec.Member}>")}` \|",
                manual));
    }
}
