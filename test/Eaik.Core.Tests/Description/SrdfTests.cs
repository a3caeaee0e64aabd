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
