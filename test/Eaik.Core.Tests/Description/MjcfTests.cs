using System.Text.Json;
using Eaik.Description;

namespace Eaik.Tests;

public sealed class MjcfTests : IDisposable
{
    private const string Model = """
        <!-- ~ -->
        <mujoco model="bras">
          <default><joint range="-90 90"/><default class="ram"><joint type="slide" axis="2 0 0" range="0 0.4"/></default></default>
          <worldbody>
            <body name="upper" pos="0 0 0.5"><joint name="épaule" ref="30"/>
              <frame pos="1 0 0" childclass="ram"><include file="parts/fore.xml"/></frame>
            </body>
          </worldbody>
          <equality><joint joint1="elbow" joint2="épaule" polycoef="0 -1"/></equality>
        </mujoco>
        """;

    private const string Fore = """
        <mujocoinclude>
          <body name="fore" pos="0.1 0 0"><joint name="elbow" class="main" pos="-0.1 0 0" ref="-20"/><joint name="ram" ref="0.1"/>
            <site name="imu"/><site name="tool" pos="0.15 0 0"/></body>
        </mujocoinclude>
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(SavedForms.Names), MemberType = typeof(SavedForms))]
    public void Every_saved_form_gives_the_same_chain(string form)
    {
        folder.Write("mes données/parts/fore.xml", SavedForms.Save(Fore, form));
        AssertIsTheArm(Robot.FromFile(folder.Write("mes données/bras.XML", SavedForms.Save(Model, form))).Chain());
    }

    [Fact]
    public void An_include_is_found_as_Windows_would_find_it() => AssertIsTheArm(Read(Model.Replace("parts/fore.xml", @"Parts\FORE.xml")).Chain());

    [Theory]
    [InlineData("", "quat='1 1 1 1'")]
    [InlineData("", "axisangle='2 2 2 120'")]
    [InlineData("", "xyaxes='0 3 0 0 1 2'")]
    [InlineData("", "euler='90 90 0'")]
    [InlineData("eulerseq='XYZ'", "euler='90 0 90'")]
    [InlineData("eulerseq='zyx' angle='radian'", "euler='1.5707963267948966 0 1.5707963267948966'")]
    public void Each_orientation_form_gives_the_same_rotation(string compiler, string orientation)
    {
        var robot = Read($"<mujoco><worldbody><body name='b' {orientation}/></worldbody><compiler {compiler}/></mujoco>");
        UrdfTests.AssertNear(new(default, new(0.5, 0.5, 0.5, 0.5)), robot.Chain().Forward([]));
    }

    [Theory]
    [InlineData("zaxis='2 0 0' pos='1 0 0'", 0, Math.PI / 2)]
    [InlineData("zaxis='0 0 -1' pos='1 0 0'", Math.PI, 0)]
    [InlineData("fromto='2 0 0 0 0 0'", 0, Math.PI / 2)]
    public void A_direction_gives_the_least_rotation(string placement, double roll, double pitch)
    {
        var robot = Read($"<mujoco><worldbody><body><site name='tip' {placement}/></body></worldbody></mujoco>");
        UrdfTests.AssertNear(new(Vec3.UnitX, Quat.FromRollPitchYaw(roll, pitch, 0)), robot.Chain().Forward([]));
    }

    [Fact]
    public void A_joint_without_a_range_has_no_limits_and_one_held_by_an_equality_is_fixed()
    {
        var chain = Read("""
            <mujoco><worldbody><body name="b"><freejoint/><body name="c">
            <joint name="held" type="slide" ref="1"/><joint name="spin" range="0 1" limited="false"/><joint name="rail" type="slide" axis="1 0 0"/>
            </body></body></worldbody><equality><joint joint1="held" polycoef="0.25"/><joint joint1="spin" active="false"/></equality></mujoco>
            """).Chain();
        Assert.Equal([JointKind.Continuous, JointKind.Prismatic], chain.Joints.Select(joint => joint.Kind));
        var pose = new Pose(new(0, 30, 0.25), Quat.FromRollPitchYaw(0, 0, Math.PI / 2));
        UrdfTests.AssertNear(pose, chain.Forward([Math.PI / 2, 30]));
        Assert.Equal(30, IkSolver.For(chain).Solve(pose)[0].Q[1], 1e-9);
    }

    [Fact]
    public void A_body_keeps_a_name_that_a_site_shares()
    {
        var robot = Read(Model, Fore.Replace("\"tool\"", "\"fore\""));
        Assert.Contains("the site of that name is 'site:fore'", Assert.Single(robot.Chain(tipLink: "fore").Warnings));
        UrdfTests.AssertNear(new(new(0.15, 0, 0), Quat.Identity), robot.Chain("fore", "site:fore").Forward([]));
    }

    [Theory]
    [InlineData("ref=\"30\"", "ref=\"30\" Pos=\"1 0 0\"", "arm.xml:5: <joint> has the unknown attribute 'Pos'")]
    [InlineData("</worldbody>", "<replicate count='2'/></worldbody>", "arm.xml:8: <replicate> is not read")]
    [InlineData("</equality>", "<connect body1='fore'/></equality>", "arm.xml:9: <connect>")]
    public void What_is_not_read_is_warned_of(string good, string bad, string warning) =>
        Assert.Contains(warning, Assert.Single(Read(Model.Replace(good, bad)).Warnings));

    [Theory]
    [InlineData("childclass=\"ram\"", "childclass=\"rum\"", "arm.xml:6: there is no default class 'rum'; did you mean 'ram'?")]
    [InlineData("0 0 0.5\"", "0 0 0,5\"", "arm.xml:5: <body> pos '0 0 0,5' is not 3 finite numbers")]
    [InlineData("0 0 0.5\"", "0 0 0.5\" quat=\"0 0 0 0\"", "arm.xml:5: <body> quat '0 0 0 0' is no rotation")]
    [InlineData("0 0 0.5\"", "0 0 0.5\" quat=\"1 0 0 0\" euler=\"0 0 0\"", "arm.xml:5: <body> has both quat and euler")]
    [InlineData("\"upper\"", "\"fore\"", "fore.xml:2: duplicate body name 'fore'")]
    [InlineData("type=\"slide\"", "type=\"ball\"", "fore.xml:2: joint 'ram' is a ball joint")]
    [InlineData("\"0 -1\"", "\"0 -1 0.1\"", "arm.xml:9: joint 'elbow' follows 'épaule' by a polynomial that is not linear")]
    [InlineData("</equality>", "<joint joint1='elbow' joint2='ram'/></equality>", "is joint1 of more than one equality")]
    [InlineData("joint2=\"épaule\"", "joint2=\"epaule\"", "arm.xml:9: joint2 'epaule' is no hinge or slide")]
    [InlineData("<worldbody>", "<compiler angle='rad'/><worldbody>", "arm.xml:4: <compiler> angle is 'rad'")]
    [InlineData("<worldbody>", "<compiler coordinate='global'/><worldbody>", "arm.xml:4: <compiler> coordinate is 'global'")]
    [InlineData("parts/fore.xml", "parts/aft.xml", "arm.xml:6: the included file 'parts/aft.xml' does not exist")]
    [InlineData("parts/fore.xml", "arm.xml", "arm.xml:6: the file 'arm.xml' is included a second time")]
    public void A_broken_model_is_refused_with_its_file_line_and_cause(string good, string bad, string cause) =>
        Assert.Contains(cause, Refusal(Model.Replace(good, bad)));

    [Fact]
    public void Geoms_are_drawn_at_their_full_size_unless_they_are_hidden()
    {
        var visuals = Read("""
            <mujoco><compiler meshdir="assets"/><asset><mesh file="hand.stl" scale="2 2 2"/></asset><worldbody><body name="b">
            <geom type="box" size="1 2 3"/><geom type="capsule" size="0.1" fromto="0 0 0 0 0 4"/><geom type="mesh" mesh="hand"/>
            <geom size="1" group="3"/><geom size="broken"/></body></worldbody></mujoco>
            """).Link("b").Visuals;
        Assert.Equal([new(2, 4, 6), new(0.1, 0.1, 4), new(2, 2, 2)], visuals.Select(visual => visual.Size));
        Assert.Equal((new Vec3(0, 0, 2), "assets/hand.stl"), (visuals[1].Origin.Position, visuals[2].Mesh));
    }

    [Fact]
    public void Nothing_is_included_from_outside_the_folder()
    {
        var outside = folder.Write("model-private/fore.xml", Fore);
        Directory.CreateDirectory(folder.PathOf("model"));
        File.CreateSymbolicLink(folder.PathOf("model/link.xml"), outside);
        Directory.CreateSymbolicLink(folder.PathOf("model/door"), "../model-private");
        foreach (var name in new[] { "../model-private/fore.xml", "../absent.xml", outside, "link.xml", "LINK.xml", "door/fore.xml", "DOOR/fore.xml" })
        {
            Assert.Contains("is not below the model's folder", Refusal(Model.Replace("parts/fore.xml", name)));
        }

        Assert.Contains("only from a file", Assert.Throws<EaikException>(() => Robot.ParseUrdf(Model)).Message);
    }

    [Fact]
    public void Size_nesting_and_joint_count_have_limits()
    {
        static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
        static string Serial(int count) => $"<mujoco><worldbody>{Repeat("<body><joint/>", count)}{Repeat("</body>", count)}</worldbody></mujoco>";
        var half = new string(' ', TextFile.MaxSize / 2);
        Assert.Contains("limit of 16 MiB", Refusal(Model + half, Fore + half));
        Assert.Contains("limit of 256", Refusal(Serial(100_000)));
        Assert.Contains("limit of 4096", Refusal($"<mujoco><worldbody>{Repeat("<body/>", 4097)}</worldbody></mujoco>"));
        Assert.Contains("limit of 64", Refusal($"<mujoco><default>{Repeat("<joint/>", 65)}</default></mujoco>"));
        Assert.Contains("limit of 4096 characters", Refusal(Model.Replace("-90 90", $"-90{new string(' ', 5000)}90")));
        Assert.Contains("limit of 4096 characters", Refusal(Model.Replace("upper", new string('u', 5000))));
        Assert.Contains("the limit is 64", Refusal(Serial(65)));
        Assert.Equal(64, Read(Serial(64)).Chain().Joints.Length);
    }

    [Fact]
    public void A_damaged_model_is_read_or_refused_in_one_line()
    {
        var path = folder.Write("model/arm.xml", Model);
        folder.Write("model/parts/fore.xml", Fore);
        Damage.IsReadOrRefused(Model, text => Robot.Parse(text, "arm.xml", path).Chain());
        Damage.IsReadOrRefused($"<mujoco><default><default class='ram'/></default><worldbody>{Fore[15..^16]}</worldbody></mujoco>", text =>
            Robot.Parse(text, "arm.xml", path).Chain());
    }

    [SkippableFact]
    public void Published_models_agree_with_MuJoCo()
    {
        var cases = JsonElement.Parse(File.ReadAllText(Repository.Shared("cases/cases.json"))).EnumerateArray();
        var models = cases.Where(sample => sample.GetProperty("topic").GetString() == "mjcf").ToList();
        Assert.NotEmpty(models);
        foreach (var sample in models)
        {
            double[] Field(string part, string name) => sample.GetProperty(part).GetProperty(name).Deserialize<double[]>()!;
            var (words, p, o) = (sample.GetProperty("args").GetString()!.Split(' '), Field("expect", "position"), Field("expect", "orientation"));
            var chain = Robot.FromFile(Repository.Shared($"cases/{words[1]}")).Chain(tipLink: words[3]);
            UrdfTests.AssertNear(new(new(p[0], p[1], p[2]), new(o[0], o[1], o[2], o[3])), chain.Forward(Field("input", "q")));
        }
    }

    private static void AssertIsTheArm(Chain chain)
    {
        Assert.Equal(("world", "tool"), (chain.BaseLink, chain.TipLink));
        Assert.Equal<Joint>([new("épaule", JointKind.Revolute, -Math.PI / 2, Math.PI / 2), new("ram", JointKind.Prismatic, 0, 0.4)], chain.Joints);
        Assert.Empty(chain.Warnings);

        // The shoulder is a quarter turn from its reference, the elbow undoes that, and the ram is 0.1 m past its own.
        UrdfTests.AssertNear(new(new(0.35, -1, 0.5), Quat.Identity), chain.Forward([-Math.PI / 3, 0.2]));
    }

    private Robot Read(string model, string fore = Fore)
    {
        folder.Write("model/parts/fore.xml", fore);
        return Robot.FromFile(folder.Write("model/arm.xml", model));
    }

    private string Refusal(string model, string fore = Fore) => Assert.Throws<EaikException>(() => Read(model, fore).Chain()).Message;
}
