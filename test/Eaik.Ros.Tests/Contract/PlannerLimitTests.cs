using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>MoveIt's joint_limits.yaml.</summary>
public sealed class PlannerLimitTests
{
    private const string Wrist = "robot_description_planning.joint_limits.left_5.";

    private const string Yaml = """
        default_velocity_scaling_factor: 0.1
        joint_limits:
          left_5: {has_position_limits: true, min_position: -2, max_position: !degrees 10, has_velocity_limits: true, max_velocity: 2}
          table_joint: {max_position: 1}
          old_joint: {min_position: 0}
        """;

    [Theory]
    [InlineData("joint_limits_file")]
    [InlineData("parameters")]
    public void The_planners_limits_hold_as_a_file_or_as_a_launch_file_passes_them(string form)
    {
        var path = Path.GetTempFileName();
        var asParameters =
            $"/**:\n  ros__parameters:\n    robot_description_planning:\n      {Yaml.ReplaceLineEndings("\n      ")}";
        File.WriteAllText(path, form == "parameters" ? asParameters : Yaml);
        using var node = new TestNode(
            [.. RosArgs(), .. form == "parameters" ? ["--params-file", path] : TestNode.With($"{form}:={path}")]);
        File.Delete(path);

        Assert.InRange(Expect.Reaches(Left, Left.Forward(Bent), node.Ik(Request()))[4], -2, 0.175);
        Assert.Equal(double.DegreesToRadians(10), node.Get(Wrist + "max_position").DoubleValue);
        Assert.Contains("'table_joint', which is continuous", node.Log, StringComparison.Ordinal);
        Assert.Contains("'old_joint', which is no joint", node.Log, StringComparison.Ordinal);
        Assert.DoesNotContain("unknown parameter", node.Log, StringComparison.Ordinal);
    }

    [Fact]
    public void They_replace_the_urdfs_and_can_be_changed()
    {
        using var node = Start();
        double[] beyond = [.. Bent[..4], 3.1, Bent[5]];
        var request = IkRequests.For(Left, Left.Forward(beyond), beyond);
        request.IkRequest.GroupName = "left";
        double Answer() => node.Ik(request).Solution.JointState.JointsOf(Left)[4];

        Assert.InRange(Answer(), -3, 3);
        node.MustSet(Wrist + "max_position", 3.2);
        Assert.Equal(3.1, Answer(), 8);
        Assert.Contains("no value", node.Set(Wrist + "min_position", 3.3).Reason, StringComparison.Ordinal);
        node.MustSet(Wrist + "min_position", 1);
        Assert.Contains("outside its limits", node.Set("locked_joints.left_5", 0.0).Reason, StringComparison.Ordinal);
    }
}
