using Eaik.Description;

namespace Eaik.Tests;

public sealed class SrdfTests
{
    private const string Groups = """
        <?xml version="1.0"?>
        <robot name="ur5"> <!-- ~ -->
          <virtual_joint name="mount" type="fixed" parent_frame="/world" child_link="base_link"/>
          <group name="bras_arrière"><chain base_link="base_link" tip_link="tool0"/></group>
          <group name="wrist"><joint name="wrist_2_joint"/><joint name="wrist_3_joint"/></group>
          <group name="forearm"><link name="wrist_1_link"/><group name="wrist"/></group>
          <group name="gappy"><joint name="elbow_joint"/><group name="wrist"/></group>
          <group name="mistyped"><chain base_link="base_link" tip_link="tool"/></group>
        </robot>
        """;

    private static readonly Robot Ur5 = Robot.FromUrdf(Repository.Config("ur5.urdf"));

    [Theory]
    [MemberData(nameof(SavedForms.Names), MemberType = typeof(SavedForms))]
    public void Every_saved_form_gives_the_same_groups(string form)
    {
        using var folder = new TempFolder();
        var srdf = Srdf.FromFile(folder.Write("mes données/ur 5.SRDF", SavedForms.Save(Groups, form)), Ur5);
        Assert.Equal(new("mount", "fixed", "world", "base_link"), srdf.VirtualJoint);
        Assert.Equal(
            [new("bras_arrière", "base_link", "tool0", null), new("wrist", "wrist_1_link", "wrist_3_link", null), new SrdfGroup("forearm", "forearm_link", "wrist_3_link", null)],
            srdf.Groups.Take(3));
    }

    [Fact]
    public void A_group_that_is_no_chain_says_why()
    {
        var groups = Srdf.Parse(Groups, Ur5).Groups;
        Assert.Contains("SRDF:7: it leaves out joint 'wrist_1_joint'", groups[3].Problem);
        Assert.Contains("did you mean 'tool0'?", groups[4].Problem);
    }

    [Theory]
    [InlineData("""<group name="arm">@<joint name="finger"/></group>""", "no joint 'finger'")]
    [InlineData("""<group name="arm"><link name="old_tool"/>@</group>""", "no link 'old_tool'")]
    [InlineData("""<group name="arm"><chain base_link="gone" tip_link="tool0"/>@</group>""", "no link 'gone'")]
    [InlineData("""<group name="arm">@<joint/></group>""", "<joint> has no name")]
    [InlineData("""<group name="arm">@</group><group name="arm"><joint name="elbow_joint"/></group>""", "repeated")]
    [InlineData("""<group name="arm"><joint name="gone"/></group><group name=" arm ">@</group>""", "no joint 'gone'")]
    [InlineData("""<group/><group name="arm">@</group>""", "<group> has no name")]
    [InlineData("""<virtual_joint name="v" type="fixed" child_link="base_link"/><group name="arm">@</group>""", "no parent_frame")]
    [InlineData("""<virtual_joint name="v" type="planar" parent_frame="map" child_link="gone"/><group name="arm">@</group>""", "not the root")]
    public void What_MoveIt_passes_over_is_a_warning(string elements, string warning)
    {
        var text = $"<robot name='ur5'>{elements.Replace("@", "<chain base_link='base_link' tip_link='tool0'/>", StringComparison.Ordinal)}</robot>";
        var srdf = Srdf.Parse(text, Ur5);
        Assert.Equal(new("arm", "base_link", "tool0", null), Assert.Single(srdf.Groups));
        Assert.Null(srdf.VirtualJoint);
        Assert.StartsWith("SRDF:1: ", Assert.Single(srdf.Warnings));
        Assert.Contains(warning, srdf.Warnings[0]);
    }

    [Fact]
    public void An_unknown_type_of_virtual_joint_counts_as_fixed()
    {
        var srdf = Srdf.Parse(Groups.Replace("\"fixed\"", "\"welded\"", StringComparison.Ordinal), Ur5);
        Assert.Equal("fixed", srdf.VirtualJoint?.Type);
        Assert.Contains("not 'welded'", srdf.Warnings[0]);
    }

    [Fact]
    public void Subgroups_are_the_groups_whose_joints_lie_inside()
    {
        var srdf = Srdf.Parse(Groups, Ur5);
        IEnumerable<string> Inside(string parent) => srdf.Groups.Select(group => group.Name).Where(name => srdf.IsSubgroup(name, parent));
        Assert.Equal(["wrist", "forearm", "gappy"], Inside("bras_arrière"));
        Assert.Equal(["wrist"], Inside("forearm"));
        Assert.Empty(Inside("wrist"));
    }

    [Fact]
    public void Swapped_files_are_recognised()
    {
        Assert.Contains("this is an SRDF", Assert.Throws<EaikException>(() => Robot.ParseUrdf(Groups)).Message);
        Assert.Contains("this is a URDF", Assert.Throws<EaikException>(() => Srdf.FromFile(Repository.Config("ur5.urdf"), Ur5)).Message);
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_in_one_line() => Damage.IsReadOrRefused(Groups, text => Srdf.Parse(text, Ur5));

    [SkippableFact]
    public void The_published_Panda_has_its_arm()
    {
        var srdf = Srdf.FromFile(Repository.Shared("robots/srdf/panda.srdf"), Robot.FromUrdf(Repository.Shared("robots/franka_panda.urdf")));
        Assert.Contains(new SrdfGroup("panda_arm", "panda_link0", "panda_link8", null), srdf.Groups);
    }
}
