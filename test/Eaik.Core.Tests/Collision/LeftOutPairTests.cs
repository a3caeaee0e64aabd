using Eaik.Collision;
using Eaik.Description;
using static Eaik.Tests.Solids;

namespace Eaik.Tests;

public class LeftOutPairTests
{
    private const string Bar = "<box size='0.34 0.04 0.04'/>", Cube = "<box size='0.06 0.06 0.06'/>";

    /// <summary>The finger lies in the guard at zero, and its own joints can take it out.</summary>
    private static readonly Robot Guarded = Parse(
        "<link name='base'/>" + Link("boom", Bar, "0.17 0 0") + Link("hand", Cube) + Link("guard", Cube, "0.1 0 0")
        + Link("knuckle", "<sphere radius='0.005'/>") + Link("finger", "<sphere radius='0.01'/>", "0.04 0 0")
        + Joint("base", "boom", "revolute", "0 0 0") + Joint("boom", "hand", "revolute", "0.4 0 0", "1 0 0")
        + Joint("hand", "guard", "fixed", "0 0 0") + Joint("hand", "knuckle", "revolute", "0.04 0 0")
        + Joint("knuckle", "finger", "revolute", "0.015 0 0"));

    /// <summary>The first and the last link cross at <see cref="Folded"/>.</summary>
    private static readonly string ThreeBars =
        "<link name='base'/>" + Link("a", Bar, "0.15 0 0") + Link("b", Bar, "0.15 0 0") + Link("c", Bar, "0.15 0 0")
        + Joint("base", "a", "revolute", "0 0 0") + Joint("a", "b", "revolute", "0.3 0 0") + Joint("b", "c", "revolute", "0.3 0 0");

    private static readonly double[] Folded = [0, 2.4, 2.4];

    [Fact]
    public void A_contact_that_the_chain_cannot_part_is_named()
    {
        var lasting = CollisionModel.Load(Guarded).LastingContacts(Guarded.Chain(null, "hand"));
        Assert.Equal([new("guard", "finger", "the chain cannot part them")], lasting.Pairs);
        Assert.EndsWith("so they are not checked: 'guard' and 'finger'", Assert.Single(lasting.Warnings));
    }

    [Theory]
    [InlineData("finger")]
    [InlineData("base")]
    public void It_counts_for_a_chain_that_can_part_it_and_for_a_whole_state(string tip) =>
        Assert.True(CollisionModel.Load(Guarded).LastingContacts(Guarded.Chain(null, tip)).IsEmpty);

    [Fact]
    public void A_joint_of_the_chain_may_lie_between_the_two()
    {
        // The ball is at the sleeve's centre until its slide moves it, however the roll turns.
        var robot = Parse(
            Link("sleeve", Cube) + "<link name='roll'/>" + Link("ball", "<sphere radius='0.01'/>")
            + Joint("sleeve", "roll", "revolute", "0 0 0") + Joint("roll", "ball", "prismatic", "0 0 0"));
        var model = CollisionModel.Load(robot);
        Assert.Single(model.LastingContacts(robot.Chain(null, "roll")).Pairs);
        Assert.Empty(model.LastingContacts(robot.Chain(null, "ball")).Pairs);
    }

    [Fact]
    public void With_an_srdf_a_solve_passes_over_it()
    {
        var lasting = WithSrdf(Guarded, "").LastingContacts(Guarded.Chain(null, "hand"));
        Assert.EndsWith("though the SRDF does not disable them: 'guard' and 'finger'", Assert.Single(lasting.Warnings));
    }

    [Fact]
    public void Neighbours_on_the_chain_that_an_srdf_leaves_checked_still_count()
    {
        var robot = Parse(ThreeBars);
        Assert.True(WithSrdf(robot, "").LastingContacts(robot.Chain()).IsEmpty);
    }

    /// <summary>The piston travels 0.62 m, and touches the cylinder along its length and 1 cm more.</summary>
    [Theory]
    [InlineData(0.486, "(80|79)")]
    [InlineData(0.114, "(20|19)")]
    public void Parts_of_a_linkage_that_touch_point_to_an_srdf(double length, string percent)
    {
        var robot = Parse(
            "<link name='base'/>" + Link("arm", Bar, "1 0 0") + Link("cylinder", $"<box size='0.1 0.1 {length}'/>")
            + Link("piston", "<sphere radius='0.005'/>")
            + Joint("base", "arm", "revolute", "0 0 0") + Joint("base", "cylinder", "fixed", "0 0 0")
            + Joint("base", "piston", "prismatic", "0 0 0", more: "<mimic joint='to_arm' multiplier='0.1'/>"));
        var chain = robot.Chain(null, "arm");
        Assert.Matches(
            $"'cylinder' and 'piston' in {percent}[.0-9]*% of the postures.*--srdf$",
            Assert.Single(CollisionModel.Load(robot).LastingContacts(chain).Warnings));
        Assert.Empty(WithSrdf(robot, "").LastingContacts(chain).Warnings);
    }

    [Theory]
    [InlineData(0.486, 1)]
    [InlineData(0.114, 0)]
    public void Other_links_do_so_only_if_they_touch_in_most_postures(double length, int warnings)
    {
        var robot = Parse(
            "<link name='base'/>" + Link("post", $"<box size='0.1 0.1 {length}'/>") + Link("ram", "<sphere radius='0.005'/>")
            + Joint("base", "post", "fixed", "0 0 0")
            + Joint("base", "ram", "prismatic", "0 0 0", more: "<limit lower='-0.31' upper='0.31'/>"));
        Assert.Equal(warnings, CollisionModel.Load(robot).LastingContacts(robot.Chain(null, "ram")).Warnings.Count);
    }

    [Theory]
    [InlineData("ur5")]
    [InlineData("panda")]
    [InlineData("irb6640")]
    public void A_shipped_robot_has_no_warning(string name)
    {
        var model = CollisionModel.Load(Robot.FromFile(Repository.Config($"{name}.urdf")));
        Assert.Empty(model.Warnings.Concat(model.LastingContacts(model.Robot.Chain()).Warnings));
    }

    [Theory]
    [InlineData("<G name='g'><M link='a'/><M link='c'/><I name='g'/></G>", false)]
    [InlineData("<G name='g'><M link='a'/><I name='h'/></G><G name='h'><M link='c'/></G>", false)]
    [InlineData("<G name='g'><M link='a'/><N name='h'/><I name='g'/></G><G name='h'><M link='c'/><N name='g'/></G>", false)]
    [InlineData("<G name='g'><M link='a'/><M link='c'/></G>", true)]
    [InlineData("<G name='g'><M link='a'/><I name='g'/></G><G name='h'><M link='c'/><I name='h'/></G>", true)]
    [InlineData("<G name='g' ignore='true'><M link='a'/><M link='c'/><I name='g'/></G>", true)]
    public void Drakes_filter_groups_hold_unless_there_is_an_srdf(string groups, bool collides)
    {
        var robot = Parse(ThreeBars + Drake(groups));
        Assert.Empty(robot.Warnings);
        Assert.Equal(collides, new CollisionChecker(CollisionModel.Load(robot), robot.Chain()).Collides(Folded));
        Assert.Contains(new("a", "c"), new CollisionChecker(WithSrdf(robot, ""), robot.Chain()).AllCollisions(Folded));
    }

    [Fact]
    public void A_slip_in_a_filter_group_is_warned_of() => Assert.Collection(
        Parse(ThreeBars + Drake("<G name='g'><M link='d'/><I name='h'/></G>")).Warnings,
        warning => Assert.Contains("no filter group 'h'", warning),
        warning => Assert.Contains("member 'd' is no link", warning));

    [Fact]
    public void Damaged_filter_groups_are_read_or_refused() => Damage.IsReadOrRefused(
        $"<robot name='r'>{Link("a", Cube)}{Link("c", Cube)}{Joint("a", "c", "fixed", "0 0 0")}"
        + Drake("<G name='g'><M link='a'/><N name='h'/><I name='g'/></G><G name='h'><M link='c'/></G></robot>"),
        text => CollisionModel.Load(Robot.ParseUrdf(text)));

    private static Robot Parse(string content) => Robot.ParseUrdf($"<robot name='r'>{content}</robot>");

    private static CollisionModel WithSrdf(Robot robot, string elements) =>
        CollisionModel.Load(robot, Srdf.Parse($"<robot name='r'>{elements}</robot>", robot), new(null, []));

    private static string Drake(string groups) => groups
        .Replace("G", "drake:collision_filter_group")
        .Replace("M", "drake:member")
        .Replace("N", "drake:member_group")
        .Replace("I", "drake:ignored_collision_filter_group");
}
