using static Eaik.Ros.Tests.SolidCell;
using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>MoveIt's padding parameters. A lamp hangs 0.01 m clear of the elbow's ball, whose radius is 0.05 m.</summary>
public sealed class PaddingTests
{
    private const string Planning = "robot_description_planning.";

    private static readonly string[] LampAtElbow = ["lamp left_link3"];

    private static TestNode StartWithLamp(params string[] parameters)
    {
        var node = SolidCell.Start([.. parameters.Select(parameter => Planning + parameter)]);
        node.Apply(Diff(Ball("lamp", Elbow + new Vec3(0, 0, 0.08))));
        return node;
    }

    [Theory]
    [InlineData("default_robot_padding", 0.011, 0.009)]
    [InlineData("default_robot_link_padding.left_link3", 0.011, 0.009)]
    [InlineData("default_object_padding", 0.011, 0.009)]
    [InlineData("default_robot_scale", 1.21, 1.19)]
    [InlineData("default_robot_link_scale.left_link3", 1.21, 1.19)]
    public void Each_counts_from_the_start_and_may_be_changed(string name, double touching, double clear)
    {
        using var node = StartWithLamp(FormattableString.Invariant($"{name}:={touching}"));
        Assert.Equal(LampAtElbow, node.Contacts());
        Assert.True((ElbowOf(Expect.Success(Left, node.Ik(Avoiding()))) - Elbow).Length > 0.001);
        node.MustSet(Planning + name, clear);
        Assert.Empty(node.Contacts());
    }

    [Fact]
    public void The_attached_padding_counts_for_held_bodies_only()
    {
        using var node = StartWithLamp("default_attached_padding:=0.011");
        node.Apply(Diff(Ball("wall", Left.Forward(Bent) * new Vec3(0.25, 0, 0))));
        node.Apply(Diff(Held("torch", new(0.2, 0, 0))));
        Assert.Equal(["torch wall"], node.Contacts());
    }

    [Fact]
    public void A_links_own_value_replaces_the_robots_and_a_scenes_replaces_both()
    {
        using var node = StartWithLamp("default_robot_padding:=0.011", "default_robot_link_padding.left_link3:=0");
        Assert.Empty(node.Contacts());
        node.Apply(new() { IsDiff = true, LinkScale = [new() { LinkName = "left_link3", Value = 1.21 }] });
        Assert.Equal(LampAtElbow, node.Contacts());
        node.MustSet(Planning + "default_robot_link_padding.left_link3", null);
        node.Apply(new()
        {
            IsDiff = true,
            LinkScale = [new() { LinkName = "left_link3", Value = 1 }],
            LinkPadding = [new() { LinkName = "left_link3", Value = 0 }],
        });
        Assert.Empty(node.Contacts());
    }

    [Fact]
    public void A_scene_that_was_fetched_and_applied_still_follows_the_parameters()
    {
        using var node = StartWithLamp("default_robot_padding:=0.009");
        var scene = node.Fetch();
        Assert.Equal(Enumerable.Repeat(0.009, 5), scene.LinkPadding.Select(link => link.Value));
        node.Apply(scene);
        node.MustSet(Planning + "default_robot_padding", 0.011);
        Assert.Equal(LampAtElbow, node.Contacts());
    }

    [Fact]
    public void What_is_not_applied_draws_a_warning()
    {
        using var node = StartWithLamp(
            "default_robot_paddings:=0.1", "default_robot_link_padding.left_lnk3:=0.1", "default_velocity_scaling_factor:=0.1");
        Assert.Contains($"does not apply the parameter '{Planning}default_robot_paddings'", node.Log, StringComparison.Ordinal);
        Assert.Contains("'left_lnk3', which is no link", node.Log, StringComparison.Ordinal);
        Assert.DoesNotContain("velocity", node.Log, StringComparison.Ordinal);
    }
}
