namespace Eaik.Tests;

public sealed class XacroTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Arguments_reach_the_program_untouched()
    {
        const string Argument = "name:=a b; echo $(pwd) `pwd` > made \"'";
        Assert.Contains("position", FkWithStandIn($"printf '%s\\n' \"$@\" > seen; cat '{Repository.Config("ur5.urdf")}'", Argument).Succeeded().Output);
        Assert.Equal([folder.PathOf("mon bras.URDF.Xacro"), Argument], File.ReadAllLines(folder.PathOf("seen")));
        Assert.False(File.Exists(folder.PathOf("made")));
    }

    [Fact]
    public void A_failure_is_one_line() => FkWithStandIn("printf 'Undefined substitution argument\\nname\\n' >&2; exit 2").Failed("xacro failed: Undefined substitution argument name");

    [Fact]
    public void Without_the_program_the_error_says_how_to_get_it()
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        Run.Process(folder.Path, [dotnet, Run.Assembly, "inspect", folder.Write("arm.xacro", "<robot/>")], ("PATH", folder.Path)).Failed("apt install ros-<distro>-xacro");
    }

    [SkippableTheory]
    [InlineData("ur_description/urdf/ur.urdf.xacro", "ur5e.urdf", "tool0", "ur_type:=ur5e", "name:=ur5e")]
    [InlineData("moveit_resources_panda_moveit_config/config/panda.urdf.xacro", "xacro/panda.expected.urdf", "panda_link8")]
    [InlineData("abb_irb6640_support/urdf/irb6640_185_280.xacro", "abb_irb6640.urdf", "tool0")]
    public void The_real_program_expands_published_trees(string entry, string expected, string tip, params string[] arguments)
    {
        var run = RunWithRealProgram(["inspect", Repository.Shared($"robots/xacro/{entry}"), "--tip", tip, .. arguments]);
        Assert.Equal(Run.Eaik($"inspect --tip {tip}", Repository.Shared($"robots/{expected}")).Succeeded().Output, run.Output);
    }

    [SkippableFact]
    public void A_factory_calibration_gets_in_as_an_argument()
    {
        string[] query = ["--base", "base_link", "--tip", "tool0", "--json", "--q", "0.3,-1.1,0.9,0.4,1.3,-0.8"];
        var calibration = $"kinematics_params:={Repository.Shared("robots/xacro/ur_calibration/ur5_calibrated.yaml")}";
        var run = RunWithRealProgram(["fk", Repository.Shared("robots/xacro/ur_description/urdf/ur.urdf.xacro"), "ur_type:=ur5e", "name:=ur", calibration, .. query]);
        Answers.AssertNear(Run.Eaik("fk", [Repository.Shared("robots/ur5_calibrated.urdf"), .. query]).Answers[0].Pose(), run.Answers[0].Pose());
    }

    private Run FkWithStandIn(string script, params string[] arguments)
    {
        Run.Process(folder.Path, ["chmod", "+x", folder.Write("bin/xacro", $"#!/bin/sh\n{script}\n")]).Succeeded();
        var path = $"{folder.PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        return Run.Process(folder.Path, ["dotnet", Run.Assembly, "fk", folder.Write("mon bras.URDF.Xacro", "<robot/>"), .. arguments, "--q", "0,0,0,0,0,0"], ("PATH", path));
    }

    /// <summary>Registers the trees as installed packages, which is how xacro finds them.</summary>
    private Run RunWithRealProgram(string[] words)
    {
        Skip.IfNot(Run.IsOnPath("xacro"), "xacro is not on the PATH; source a ROS 2 that has it");
        foreach (var package in Directory.GetDirectories(Repository.Shared("robots/xacro")))
        {
            folder.Write($"share/ament_index/resource_index/packages/{Path.GetFileName(package)}", "");
            Directory.CreateSymbolicLink(folder.PathOf($"share/{Path.GetFileName(package)}"), package);
        }

        var prefixes = $"{folder.Path}:{Environment.GetEnvironmentVariable("AMENT_PREFIX_PATH")}";
        return Run.Process(folder.Path, ["dotnet", Run.Assembly, .. words], ("AMENT_PREFIX_PATH", prefixes)).Succeeded();
    }
}
