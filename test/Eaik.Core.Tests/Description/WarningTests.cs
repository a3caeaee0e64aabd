using Eaik.Description;

namespace Eaik.Tests;

/// <summary>Files that ROS accepts, and slips that would otherwise pass in silence.</summary>
public sealed class WarningTests
{
    private const string Arm = """
        <robot name="arm">
          <link name="base"/><link name="upper"/><link name="tool"/><link name="finger"/>
          <joint name="turn" type="revolute"><parent link="base"/><child link="upper"/>
            <origin xyz="0 0 0.1"/><axis xyz="0 0 1"/><limit lower="-3" upper="3"/></joint>
          <joint name="flange" type="fixed"><parent link="upper"/><child link="tool"/><origin xyz="0.5 0 0"/></joint>
          <joint name="jaw" type="prismatic"><parent link="upper"/><child link="finger"/>
            <axis xyz="0 1 0"/><limit lower="0" upper="1"/></joint>
        </robot>
        """;

    private const string Limit = """<limit lower="0" upper="1"/>""";

    [Fact]
    public void A_sound_file_has_no_warning()
    {
        Assert.Empty(Robot.ParseUrdf(Arm).Chain("base", "tool").Warnings);
        Assert.All(["ur5", "irb6640", "panda"], name => Assert.Empty(Robot.FromFile(Repository.Config($"{name}.urdf")).Chain().Warnings));
    }

    [Theory]
    [InlineData(Limit, Limit + "<mimic joint='tunr'/>", ":6: joint 'jaw' mimics 'tunr', which is not defined; did you mean 'turn'?")]
    [InlineData(Limit, Limit + "<mimic joint='flange'/>", ":6: joint 'jaw' mimics 'flange', which has no value")]
    [InlineData(Limit, Limit + "<mimic joint='jaw'/>", ":6: joint 'jaw' mimics 'jaw', in a cycle")]
    [InlineData(Limit, "", ":6: prismatic joint 'jaw' has no <limit>")]
    [InlineData("0 1 0", "0 0 0", ":7: joint 'jaw' has a zero axis")]
    [InlineData(Limit, Limit + "<xacro:insert_block name='origin'/>", ":7: joint 'jaw' holds <xacro:insert_block>")]
    public void A_fault_of_a_joint_is_a_warning_off_the_chain_and_an_error_on_it(string good, string bad, string cause)
    {
        var robot = Robot.ParseUrdf(Arm.Replace(good, bad));
        AssertIsTheArm(robot);
        Assert.Contains(robot.Warnings, warning => warning.Contains(cause));
        Assert.Contains(cause, Assert.Throws<EaikException>(() => robot.Chain("base", "finger")).Message);
    }

    [Theory]
    [InlineData("\"arm\"", "\"\"", ":1: the robot's name is empty")]
    [InlineData("\"arm\"", "\"R&D &amp; more&nbsp;\"", ":1: a bare '&'")]
    [InlineData("</robot>", "<gazebo>a && b</gazebo></robot>", ":8: a bare '&'")]
    [InlineData("</robot>", "<gazebo if='a<b'/></robot>", ":8: a '<' in an attribute")]
    [InlineData("\" upper=\"3", "\"upper=\"3", ":4: no space stands between two attributes")]
    [InlineData("</robot>", "</robot>\n\0", ":8: what follows </robot>")]
    [InlineData("</robot>", "</robot>\0\0", ":8: what follows </robot>")]
    [InlineData("</robot>", "</robot></robot>", ":8: what follows </robot>")]
    [InlineData("</robot>", "<xacro:camera/></robot>", ":8: <xacro:camera> is unexpanded xacro")]
    [InlineData("0.5 0 0\"", "0.5 0 0\" ryp=\"1 0 0\"", ":5: <origin> has the unknown attribute 'ryp', which is ignored; did you mean 'rpy'?")]
    [InlineData("0.5 0 0\"", "0.5 0 0\" euler=\"1 0 0\"", ":5: <origin> has the unknown attribute 'euler'")]
    [InlineData("0.5 0 0\"", "0.5 0 0\" quat_xyzw=\"0 0 1 0\"", ":5: quat_xyzw is ignored")]
    [InlineData(Limit, Limit + "<Origin xyz='1 0 0'/>", ":7: the unknown element <Origin> is ignored; did you mean <origin>?")]
    [InlineData(Limit, Limit + "<origin rpy='0 90 0'/>", ":7: rpy '0 90 0' of joint 'jaw' looks like degrees")]
    [InlineData(Limit, Limit + Limit, ":7: joint 'jaw' has a second <limit>")]
    [InlineData("<link name=\"tool\"/>", "<link name=\"tool\"><colision/></link>", ":2: the unknown element <colision>")]
    public void What_ROS_accepts_is_read_with_one_warning(string good, string bad, string warning)
    {
        var robot = Robot.ParseUrdf(Arm.Replace(good, bad));
        AssertIsTheArm(robot);
        Assert.Contains(warning, Assert.Single(robot.Chain("base", "tool").Warnings));
    }

    [Fact]
    public void A_document_type_is_passed_over_whatever_it_holds()
    {
        var robot = Robot.ParseUrdf($"<!DOCTYPE robot [<!-- it's unused --><!ENTITY a \"<![ <b>\">]>\n{Arm}");
        AssertIsTheArm(robot);
        Assert.Empty(robot.Warnings);
    }

    [Theory]
    [InlineData("0 0 1 0", 0)]
    [InlineData("0 0 90 0", 1)]
    public void Quaternions_count_from_version_one_point_one(string quaternion, int warnings)
    {
        var text = Arm.Replace("\"arm\"", "\"arm\" version=\"1.1\"").Replace("0 0 0.1\"", $"0 0 0.1\" quat_xyzw=\"{quaternion}\"");
        var chain = Robot.ParseUrdf(text).Chain("base", "tool");
        UrdfTests.AssertNear(new(new(-0.5, 0, 0.1), new(0, 0, 1, 0)), chain.Forward([0]));
        Assert.Equal(warnings, chain.Warnings.Count);
    }

    [Theory]
    [InlineData("<robot name='cell'><link name='world'/><xacro:arm parent='world'/></robot>")]
    [InlineData("<robot name='cell'><xacro:arm/><link name='tool'/><joint name='j' type='fixed'><parent link='flange'/><child link='tool'/></joint></robot>")]
    public void A_file_whose_arm_is_still_a_macro_is_refused(string text) =>
        Assert.Contains("this is unexpanded xacro", Assert.Throws<EaikException>(() => Robot.ParseUrdf(text)).Message);

    [Fact]
    public void Crossed_limits_matter_only_where_limits_are_applied()
    {
        var robot = Robot.ParseUrdf(Arm.Replace("lower=\"-3\" upper=\"3\"", "lower=\"1\" upper=\"-1\""));
        AssertIsTheArm(robot);
        var (solver, pose) = (IkSolver.For(robot.Chain("base", "tool")), robot.Chain("base", "tool").Forward([0.5]));
        Assert.Equal(0.5, solver.Solve(pose, [], new() { IgnoreLimits = true })[0].Q[0], 1e-9);
        Assert.Contains(":4: the lower limit 1 of joint 'turn' is above", Assert.Throws<EaikException>(() => solver.Solve(pose)).Message);
        Assert.Throws<EaikException>(() => solver.SolveBatch([pose], new double[8], new IkOutcome[1]));
        Assert.Throws<EaikException>(() => solver.SolvePath([pose], []));
    }

    [Fact]
    public void Attributes_and_warnings_are_bounded()
    {
        static string Origin(int count) => $"{Limit}<origin {string.Concat(Enumerable.Range(0, count).Select(i => $"a{i}='' "))}/>";
        var refusal = Assert.Throws<EaikException>(() => Robot.ParseUrdf(Arm.Replace(Limit, Origin(1_000_000))));
        Assert.Contains(":7: an element has more attributes than the limit of 256", refusal.Message);
        var warnings = Robot.ParseUrdf(Arm.Replace(Limit, Origin(LooseXml.MaxAttributes))).Warnings;
        Assert.Equal((WarningList.MostKept + 1, "and 236 more warnings"), (warnings.Count, warnings[^1]));
    }

    [Fact]
    public void A_table_in_millimetres_or_degrees_is_warned_of()
    {
        Assert.Empty(Chain.FromDh([Math.PI / 2, 0], [0, 0.425], [0.089, 0]).Warnings);
        Assert.Contains("-425 m, which looks like millimetres", Assert.Single(Chain.FromDh([0, 0], [0, -425], [89, 0]).Warnings));
        Assert.Contains("90 rad, which looks like degrees", Assert.Single(Chain.FromModifiedDh([90, 0], [0, 0.4], [0.1, 0]).Lock("joint1", 0).Warnings));
    }

    private static void AssertIsTheArm(Robot robot) =>
        UrdfTests.AssertNear(new(new(0.5, 0, 0.1), Quat.Identity), robot.Chain("base", "tool").Forward([0]));
}
