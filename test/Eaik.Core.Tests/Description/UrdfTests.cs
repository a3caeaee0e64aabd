using System.Globalization;
using System.Text.Json;
using Eaik.Description;

namespace Eaik.Tests;

public sealed class UrdfTests
{
    private const string Arm = """
        <?xml version="1.0"?>
        <!-- ~ -- drawn by hand -->
        <robot name="bras">
          <link name="base"><visual><geometry><mesh filename="package://absent/base.stl"/></geometry></visual></link>
          <link name="upper"/><link name="fore"/><link name="slide"/><link name="tool"/>
          <joint name="épaule" type="revolute"><parent link="base"/><child link="upper"/>
            <origin xyz="0 0 0.5"/><axis xyz="0 0 2"/><limit lower="-1.5" upper="2.5"/></joint>
          <joint name="elbow" type="continuous"><parent link="upper"/><child link="fore"/>
            <origin xyz="1 0 0"/><axis xyz="0 0 1"/><mimic joint="épaule" multiplier="-1" offset="0"/></joint>
          <joint name="ram" type="prismatic"><parent link="fore"/><child link="slide"/><limit lower="0" upper="0.4"/></joint>
          <joint name="flange" type="fixed"><parent link="slide"/><child link="tool"/><origin xyz="0.25 0 0"/></joint>
          <transmission name="t"><joint name="épaule"/></transmission>
          <gazebo><joint name="loop" type="revolute"/></gazebo>
          <ros2_control name="c"><joint name="ram"/></ros2_control>
        </robot>
        """;

    [Theory]
    [MemberData(nameof(SavedForms.Names), MemberType = typeof(SavedForms))]
    public void Every_saved_form_gives_the_same_chain(string form)
    {
        using var folder = new TempFolder();
        AssertIsTheArm(Robot.FromUrdf(folder.Write("mes données/bras à deux.URDF", SavedForms.Save(Arm, form))).Chain());
    }

    [Fact]
    public void Numbers_do_not_depend_on_the_locale()
    {
        var (german, before) = ((CultureInfo)CultureInfo.InvariantCulture.Clone(), CultureInfo.CurrentCulture);
        (german.NumberFormat.NumberDecimalSeparator, german.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = german;
        try
        {
            var chain = Robot.ParseUrdf(Arm).Chain();
            AssertIsTheArm(chain);
            Assert.Contains("[0, 0.4]", Assert.Throws<EaikException>(() => chain.Lock("ram", 0.5)).Message);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_chain_may_run_towards_the_root()
    {
        var robot = Robot.FromUrdf(Repository.Config("ur5.urdf"));
        double[] q = [0.1, -0.7, 1.2, 0.4, -2, 3];
        var there = robot.Chain("base", "tool0").Forward(q);
        var back = robot.Chain("tool0", "base").Forward([.. Enumerable.Reverse(q)]);
        AssertNear(Pose.Identity, there * back);
    }

    [Theory]
    [InlineData("</robot>", "", ":15: malformed XML")]
    [InlineData("name=\"fore\"", "name=\"upper\"", ":5: duplicate link name 'upper'")]
    [InlineData("name=\"ram\" type", "name=\"elbow\" type", ":10: duplicate joint name 'elbow', first used on line 8")]
    [InlineData("0 0 2", "0 0 0", ":7: joint 'épaule' has a zero axis")]
    [InlineData("<parent link=\"base\"/>", "<parent link=\"fore\"/>", "closes a cycle")]
    [InlineData("<parent link=\"slide\"/>", "<parent link=\"slid\"/>", ":11: the parent link 'slid' of joint 'flange' is not defined; did you mean 'slide'?")]
    [InlineData("0 0 0.5", "0 0 0,5", ":7: <origin> xyz '0 0 0,5' is not 3 finite numbers; write decimal points")]
    [InlineData("0 0 0.5", "0 0 NaN", ":7: <origin> xyz '0 0 NaN' is not 3 finite")]
    [InlineData("mimic joint=\"épaule\"", "mimic joint=\"elbow\"", ":8: joint 'elbow' mimics 'elbow', in a cycle")]
    [InlineData("\"prismatic\"", "\"prismatik\"", "did you mean 'prismatic'?")]
    [InlineData("\"prismatic\"", "\"floating\"", "joint 'ram' is floating")]
    [InlineData("0 0 0.5", "0 0 ${height}", ":7: this is unexpanded xacro")]
    [InlineData("<link name=\"fore\"/>", "<xacro:arm prefix=\"left\"/>", ":5: this is unexpanded xacro")]
    public void A_broken_file_is_refused_with_its_line_and_cause(string good, string bad, string cause) =>
        Assert.Contains(cause, Refusal(Arm.Replace(good, bad)));

    [Fact]
    public void Faults_that_do_not_touch_the_chain_are_accepted()
    {
        AssertIsTheArm(Robot.ParseUrdf(Arm.Replace("<gazebo>", "<xacro:property name=\"unused\" value=\"1\"/><gazebo>")).Chain());
        Assert.Single(Robot.ParseUrdf(Arm.Replace("upper=\"0.4\"", "upper=\"-0.4\"")).Chain("base", "fore").Joints);
    }

    [Fact]
    public void Entities_are_not_expanded_and_no_other_file_is_loaded()
    {
        using var folder = new TempFolder();
        var outside = new Uri(folder.Write("outside.dtd", "<!ENTITY name 'bras'>"));
        foreach (var declaration in new[] { "[<!ENTITY name 'bras'>]", $"SYSTEM '{outside}'", $"[<!ENTITY name SYSTEM '{outside}'>]" })
        {
            Assert.Contains("Entities are not expanded", Refusal(Arm.Replace("<robot name=\"bras\">", $"<!DOCTYPE robot {declaration}><robot name=\"&name;\">")));
        }
    }

    [Fact]
    public void Size_nesting_and_joint_count_have_limits()
    {
        static string Serial(int count) => $"<robot name='long'><link name='0'/>{string.Concat(Enumerable.Range(1, count).Select(i =>
            $"<link name='{i}'/><joint name='j{i}' type='continuous'><parent link='{i - 1}'/><child link='{i}'/></joint>"))}</robot>";
        Assert.Contains("limit of 16 MiB", Refusal(Arm + new string(' ', TextFile.MaxSize)));
        Assert.Contains("limit of 64", Refusal($"<robot name='deep'>{string.Concat(Enumerable.Repeat("<a>", 100_000))}"));
        Assert.Contains("limit of 4096", Refusal(Serial(4097)));
        Assert.Contains("the limit is 64", Refusal(Serial(65)));
        Assert.Equal(64, Robot.ParseUrdf(Serial(64)).Chain().Joints.Length);
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_in_one_line() => Damage.IsReadOrRefused(Arm, text => Robot.ParseUrdf(text).Chain());

    [SkippableFact]
    public void Published_robots_agree_with_KDL()
    {
        foreach (var robot in Repository.PublishedRobots())
        {
            var chain = robot.Chain();
            foreach (var sample in JsonElement.Parse(File.ReadAllText(Repository.Shared($"robots/fk/{robot.Name}.json"))).GetProperty("cases").EnumerateArray())
            {
                double[] Field(string name) => sample.GetProperty(name).Deserialize<double[]>()!;
                var (p, o) = (Field("position"), Field("orientation"));
                AssertNear(new(new(p[0], p[1], p[2]), new(o[0], o[1], o[2], o[3])), chain.Forward(Field("q")));
            }
        }
    }

    [SkippableTheory]
    [InlineData("spot_arm_missing_parent_link.urdf", "is not defined")]
    [InlineData("open_manipulator_no_robot_name.urdf", "<robot> has no name")]
    public void Published_invalid_files_are_refused(string file, string cause)
    {
        var path = Repository.Shared($"robots/invalid/{file}");
        Assert.Matches($@"{file}:\d+: .*{cause}", Assert.Throws<EaikException>(() => Robot.FromUrdf(path)).Message);
    }

    [SkippableTheory]
    [InlineData("ur5", "ur5")]
    [InlineData("irb6640", "abb_irb6640")]
    [InlineData("panda", "franka_panda")]
    public void Shipped_robots_match_the_published_ones(string shipped, string name)
    {
        var published = Repository.PublishedRobots(name).Single();
        var (theirs, ours) = (published.Chain(), Robot.FromUrdf(Repository.Config($"{shipped}.urdf")).Chain(published.Base, published.Tip));
        Assert.Equal(theirs.Joints.Select(joint => joint.Name), ours.Joints.Select(joint => joint.Name));
        var q = ours.Joints.Select((_, i) => 0.3 * (i - 2.5)).ToArray();
        AssertNear(theirs.Forward(q), ours.Forward(q), 1e-9);
    }

    internal static void AssertNear(Pose expected, Pose actual, double tolerance = 1e-12)
    {
        var (position, rotation) = expected.ErrorTo(actual);
        Assert.True(position < tolerance && rotation < tolerance, $"expected {expected}, but got {actual}");
    }

    private static string Refusal(string text) => Assert.Throws<EaikException>(() => Robot.ParseUrdf(text).Chain()).Message;

    private static void AssertIsTheArm(Chain chain)
    {
        Assert.Equal(("base", "tool"), (chain.BaseLink, chain.TipLink));
        Assert.Equal<Joint>([new("épaule", JointKind.Revolute, -1.5, 2.5), new("ram", JointKind.Prismatic, 0, 0.4)], chain.Joints);

        // The mimic joint undoes the shoulder's turn, so the ram stays along x.
        AssertNear(new(new(0.35, 1, 0.5), Quat.Identity), chain.Forward([Math.PI / 2, 0.1]));
    }
}
