namespace Eaik.Tests;

public sealed class CheckVerbTests : IDisposable
{
    private const string Home = "[0,-1.5,1.5,-1.5,-1.5,0]";
    private const string Crate = """{"id":"crate","box":[0.2,0.2,0.2],"position":[0.5,0.1,0.35]}""";
    private const string Hit = """{"collision":true,"bodies":["wrist_3_link","crate"]}""";
    private const string Free = """{"collision":false,"bodies":[]}""";

    /// <summary>A ball of 0.25 m that circles the origin at 1 m.</summary>
    private const string Ball = """
        <robot name="r"><link name="base"/>
          <link name="ball"><collision><origin xyz="1 0 0"/><geometry><sphere radius="0.25"/></geometry></collision></link>
          <joint name="turn" type="continuous"><parent link="base"/><child link="ball"/><axis xyz="0 0 1"/></joint>
        </robot>
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Flags_give_a_verdict_and_an_exit_code()
    {
        Assert.Equal("free\n", Run.Eaik("check ur5 --q 0 -1.5 1.5 -1.5 -1.5 0").Succeeded().Output);
        var folded = Run.Eaik("check ur5 --q 0 -90 172 0 0 0 --degrees");
        Assert.Equal(ExitCode.NoSolution, folded.Exit);
        Assert.Contains("collision: 'shoulder_link' and 'forearm_link'", folded.Lines);
    }

    [Fact]
    public void The_distance_comes_as_text_JSON_or_CSV()
    {
        var arm = folder.Write("arm.urdf", Ball);
        const string Line = """{"q":[0],"obstacles":[{"id":"wall","box":[1,4,4],"position":[2,0,0]}]}""";
        Assert.Equal(
            [
                """{"collision":false,"bodies":[],"distance":0.25,"nearest_bodies":["ball","wall"],"nearest_points":[[1.25,0,0],[1.5,0,0]]}""",
                """{"collision":false,"bodies":[],"distance":1.7976931348623157E+308}""",
            ],
            Run.EaikOn(Line + "\n{\"q\":[0]}", "check --distance", arm).Succeeded().Lines);
        Assert.Equal(
            ["1,collision,ball,wall,0.25,ball,wall,1.25,0,0,1.5,0,0,", "2,free,,,1.7976931348623157E+308,,,,,,,,,"],
            Run.EaikOn(Line + "\n{\"q\":[0]}", "check --distance --csv --padding 0.3", arm).Succeeded().Lines[1..]);
        var text = Run.Eaik("check --distance --mm --q 0 --scene", folder.Write("cell.json", Line), arm).Succeeded().Output;
        Assert.Matches(@"^free\ndistance \(mm\) +250.000000\nfrom 'ball' at +1250.000000 0.000000 0.000000\nto 'wall' at +1500.0", text);
    }

    [Fact]
    public void The_robot_and_a_part_are_cut_out_of_a_cloud()
    {
        var arm = folder.Write("arm.urdf", Ball);
        var scene = folder.Write(
            "cell.json",
            """
            {"obstacles": [{"id": "view", "points": [[1.26, 0, 0], [0, 1, 0], [-1, 0, 0]], "radius": 0.005},
                           {"id": "cup", "sphere": 0.01, "position": [0, 1, 0]}], "allowed": [["ball", "cup"]]}
            """);
        int Check(string flags) => Run.Eaik($"check --degrees --padding 0.01 {flags} --scene", scene, arm).Exit;
        Assert.Equal([1, 0, 1, 1], new[] { "--q 0", "--q 0 --cut-robot 0", "--q 90 --cut-robot 0", "--q 180 --cut-robot 0" }.Select(Check));
        Assert.Equal([0, 1], new[] { "--q 90 --cut-object cup", "--q 0 --cut-object cup" }.Select(Check));
        Assert.Equal(0, Check("--q 180 --cut-object cup --cut-margin 1.5"));
        Assert.Contains("did you mean 'cup'", Run.Eaik("check --q 0 --cut-object cupp --scene", scene, arm).Error);
        Assert.Contains("needs a --scene that holds a cloud", Run.Eaik("check --q 0 --cut-robot 0 --json", arm).Error);
    }

    [Fact]
    public void A_lines_obstacles_hold_for_that_line_alone()
    {
        var (bare, crated) = ($$"""{"q":{{Home}}}""", $$"""{"q":{{Home}},"obstacles":[{{Crate}}]}""");
        Assert.Equal(
            [Free, Hit, Hit, Free],
            Run.EaikOn($"{bare}\n{crated}\n{crated}\n{bare}", "check ur5 --threads 1").Succeeded().Lines);
        Assert.Equal(
            ["pose,status,first_body,second_body,message", "1,free,,,", "2,collision,wrist_3_link,crate,"],
            Run.EaikOn($"{bare}\n{crated}", "check ur5 --csv").Succeeded().Lines);
    }

    [Fact]
    public void A_lines_obstacles_join_the_scene_and_follow_the_units()
    {
        var scene = folder.Write("cell.json", $$"""{"obstacles":[{{Crate}}]}""");
        var far = $$"""{"q":{{Home}},"obstacles":[{"id":"crate 2","sphere":0.1,"position":[5,0,0]}]}""";
        Assert.Equal([Hit], Run.EaikOn(far, "check ur5 --scene", scene).Succeeded().Lines);
        Assert.Equal([Free], Run.EaikOn(far, "check ur5 --padding 4").Succeeded().Lines);
        Assert.Contains("crate 2", Run.EaikOn(far, "check ur5 --padding 4.5").Succeeded().Output);
        var inMillimetres = $$"""{"q":{{Home}},"obstacles":[{"id":"crate","box":[200,200,200],"position":[500,100,350]}]}""";
        Assert.Equal([Hit], Run.EaikOn(inMillimetres, "check ur5 --mm").Succeeded().Lines);
    }

    [Theory]
    [InlineData("\"obstacles\":[{\"box\":[1,1],\"position\":[0,0,0]}]", "'box' needs 3 numbers")]
    [InlineData("\"obstacles\":{\"box\":[1,1,1]}", "'obstacles' needs a list")]
    [InlineData("\"obstacles\":[],\"obstacles\":[]", "given twice")]
    [InlineData("\"obstacle\":[]", "did you mean 'obstacles'?")]
    public void A_line_with_bad_obstacles_is_never_free(string field, string cause)
    {
        var bad = $$"""{"q":{{Home}},{{field}}}""";
        var run = Run.EaikOn($"{bad}\n{bad}\n{{\"q\":{Home}}}", "check ur5").Failed(cause);
        Assert.All(run.Answers[..2], answer => Assert.Equal("bad_input", answer.GetProperty("status").GetString()));
        Assert.Equal(Free, run.Lines[2]);
    }

    [Fact]
    public void A_missing_mesh_fails_a_check_and_nothing_else()
    {
        var urdf = folder.Write("robot/arm.urdf", File.ReadAllText(Repository.Config("ur5.urdf")).Replace(
            "<link name=\"tool0\"/>",
            "<link name='tool0'><collision><geometry><mesh filename='package://tools/blade.obj'/></geometry></collision></link>",
            StringComparison.Ordinal));
        Run.Eaik("check", urdf, "--q", "0", "-1", "0", "0", "0", "0")
            .Failed("mesh 'package://tools/blade.obj': no such file");
        Run.Eaik("ik", urdf, "--position", "0.4", "0.2", "0.3").Succeeded();
        Assert.Contains("blade.obj", Run.Eaik("inspect", urdf).Succeeded().Output);

        folder.Write("elsewhere/tools/blade.obj", "v 0 0 0\nv 0.01 0 0\nv 0 0 0.1\nf 1 2 3");
        Run.Eaik("check", urdf, "--package-path", folder.PathOf("elsewhere"), "--q", "0", "-1", "0", "0", "0", "0")
            .Succeeded();
        Run.Eaik("check ur5 --q 0 0 0 0 0 0 --package-path nowhere").Failed("is not a folder");
        Run.Eaik("check", Path.Combine(Repository.Root, "docs/examples/ur5.yaml"), "--input", "-")
            .Failed("no collision shapes");
    }

    [Fact]
    public void Joints_off_the_chain_take_their_flag()
    {
        Run.Eaik("check ur5 --tip upper_arm_link --q 0 -1.5").Succeeded();
        Assert.Equal(
            ExitCode.NoSolution,
            Run.Eaik("check ur5 --tip upper_arm_link --q 0 -90 --joint elbow_joint=172 --degrees").Exit);
        Run.Eaik("check ur5 --q 0 0 0 0 0 0 --joint elbow_joint=1").Failed("is on it");
    }

    [Fact]
    public void An_srdf_of_groups_alone_gets_a_warning()
    {
        var srdf = folder.Write("ur5.srdf", "<robot name='ur5'><group name='arm'><joint name='elbow_joint'/></group></robot>");
        var run = Run.Eaik("check ur5 --srdf", srdf, "--q", "0", "-1", "0", "0", "0", "0");
        Assert.Contains("collision: 'base_link' and 'shoulder_link'", run.Lines);
        Assert.Contains("disables no pair", run.Error);
    }

    [Fact]
    public void Inspect_lists_the_pairs_that_are_not_checked()
    {
        Assert.Matches(
            @"6 of 21, derived.*\n +base_link +shoulder_link +neighbours", Run.Eaik("inspect ur5").Succeeded().Output);
        var srdf = folder.Write(
            "ur5.srdf",
            "<robot name='ur5'><disable_collisions link1='wrist_3_link' link2='base_link' reason='Never'/></robot>");
        Assert.Matches(
            @"1 of 21, by the SRDF\n +base_link +wrist_3_link +Never\n",
            Run.Eaik("inspect ur5 --srdf", srdf).Succeeded().Output);
    }
}
