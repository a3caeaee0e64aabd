namespace Eaik.Tests;

/// <summary>Likely slips keep their exit code, and get one line on stderr.</summary>
public sealed class WarningTests : IDisposable
{
    private const string Pose = "\"position\":[0.4,0.1,0.3],\"orientation\":[1,0,0,0]";
    private const string Columns = "x,y,z,qx,qy,qz,qw";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("fk ur5 --q 0 -90 90 0 90 0", "--q holds -90 for joint 'shoulder_lift_joint', which is more than a turn in radians; if it is in degrees, pass --degrees")]
    [InlineData("ik ur5 --position 0.4 0.1 0.3 --seed 0 -90 90 0 90 0", "--seed holds -90")]
    [InlineData("ik ur5 --position 0.4 0.1 0.3 --orientation 180 0 0 1", "--orientation has length 180, not 1")]
    [InlineData("ik ur5 --position 0.4 0.1 0.3 --rpy 3.1416 0 0 --degrees", "--rpy is read in degrees, but its angle of 3.1416 looks like radians")]
    [InlineData("fk ur5 --q 0 0 0 0 0 0 --tool 0 0 150 0 0 0", "the tool is 150 m away, which looks like millimetres")]
    public void In_flags(string command, string warning) => AssertWarns(warning, Run.Eaik(command));

    [Theory]
    [InlineData("ik ur5", $"{{{Pose},\"seeds\":[0,0,0,0,0,0]}}", "stdin:1: the unknown field 'seeds' is ignored; did you mean 'seed'?")]
    [InlineData("ik ur5", $"{{{Pose},\"header\":{{\"frame_id\":\"camera\"}}}}", "not of 'camera'; pass --base or --frame")]
    [InlineData("path ur5", $"{{{Pose}}}\n{{{Pose},\"sede\":[]}}", "stdin:2: the unknown field 'sede'")]
    [InlineData("ik ur5 --csv", $"{{{Pose}}}\n{{{Pose},\"id\":2}}", "stdin:2: the answers have no column for this line's name or id")]
    [InlineData("ik ur5", $"{Columns},seed1,seed2,seed3,seed4,seed5,seed6\n0.4,0.1,0.3,1,0,0,0,0,-90,0,0,0,0", "stdin:2: the seed holds -90")]
    [InlineData("ik ur5", $"{Columns},seeds1,seeds2\n0.4,0.1,0.3,1,0,0,0,0,0", "stdin:1: no seed is read from 'seeds1', 'seeds2'")]
    [InlineData("ik ur5", $"{Columns},elbow_joint\n0.4,0.1,0.3,1,0,0,0,0", "stdin:1: no seed is read from 'elbow_joint'")]
    [InlineData("ik ur5", $"{Columns}\n0.4,0.1,0.3,1,0,0,1", "stdin:2: the quaternion has length 1.414")]
    public void In_a_file(string command, string input, string warning) => AssertWarns(warning, Run.EaikOn(input, command));

    [Fact]
    public void One_warning_names_the_first_of_many_lines()
    {
        var lines = Enumerable.Range(1, 3000).Select(line => $"{{\"q\":[0,0,0,0,0,{(line < 700 ? 0 : line)}]}}\n");
        AssertWarns("stdin:700: q holds 700", Run.EaikOn(string.Concat(lines), "fk ur5 --threads 4"));
    }

    [Theory]
    [InlineData("fk ur5", "q1 (deg),q2 (deg),q3 (deg),q4 (deg),q5 (deg),q6 (deg)\n0,-90,90,0,90,0")]
    [InlineData("fk ur5", "{\"q\":[6.28,-6.28,3,0,0,0]}")]
    [InlineData("ik ur5", "{\"position\":[0.4,0.1,0.3],\"orientation\":[0.71,0.71,0,0],\"speed\":2,\"colour\":\"red\"}")]
    public void Sound_input_has_none(string command, string input) => Assert.Empty(Run.EaikOn(input, command).Succeeded().Error);

    [Theory]
    [InlineData("dh:\n- {a: 425, alpha: pi/2}", "arm.yaml:2: 425 m looks like millimetres; if it is, write 'lengths: mm'")]
    [InlineData("dh:\n- {a: 0.4, lower: -170, upper: 170}", "arm.yaml:2: the limits of joint 'joint1' look like degrees")]
    [InlineData("angles: degrees\ndh:\n- {a: 0.4, alpha: 1.5708}", "arm.yaml:3: 1.5708 degrees looks like radians")]
    [InlineData("lengths: mm\ndh:\n- {a: 0.4}", "the lengths look like metres")]
    public void In_a_table(string yaml, string warning) => AssertWarns(warning, Run.Eaik("fk --q 0 --", folder.Write("arm.yaml", yaml)));

    [Fact]
    public void In_a_description()
    {
        var text = File.ReadAllText(Repository.Config("ur5.urdf")).Replace("</robot>", "<xacro:camera/></robot>");
        AssertWarns("<xacro:camera> is unexpanded xacro", Run.Eaik("inspect", folder.Write("arm.urdf", text)));
    }

    [Fact]
    public void Crossed_limits_stop_only_what_applies_them()
    {
        var model = folder.Write("arm.xml", "<mujoco><worldbody><body><joint range='9 -9'/><site name='tool' pos='1 0 0'/></body></worldbody></mujoco>");
        AssertWarns("runs backwards", Run.Eaik("fk --q 1 --", model));
        AssertWarns("runs backwards", Run.Eaik("ik --position 0 1 0 --ignore-limits --", model));
        var refused = Run.EaikOn("{\"position\":[1,0,0]}", "ik", model);
        Assert.Equal((ExitCode.BadInput, ""), (refused.Exit, refused.Output));
        Assert.Contains("mend the file, or ignore the limits", refused.Error);
    }

    [Fact]
    public void A_prismatic_joint_in_millimetres()
    {
        var model = folder.Write("rail.xml", "<mujoco><worldbody><body name='cart'><joint name='rail' type='slide' range='0 2'/></body></worldbody></mujoco>");
        AssertWarns("--q holds 500 for joint 'rail', which is far outside its limits in metres", Run.Eaik("fk --q 500 --", model));
    }

    private static void AssertWarns(string warning, Run run)
    {
        run.Failed(warning, ExitCode.Success);
        Assert.StartsWith("eaik: warning: ", run.Error);
        Assert.NotEmpty(run.Output);
    }
}
