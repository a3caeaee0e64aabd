namespace Eaik.Tests;

/// <summary>Poses, tools and labels as people have them.</summary>
public sealed class PoseFormTests
{
    /// <summary>A third of a turn about (1, 1, 1), which takes x to y, y to z and z to x.</summary>
    private static readonly Pose Goal = new(new(0.4, 0.1, 0.3), new(0.5, 0.5, 0.5, 0.5));

    private static readonly Chain Ur5 = Answers.Shipped("ur5");

    [Theory]
    [InlineData("", """{"position":{"x":0.4,"y":0.1,"z":0.3},"orientation":{"w":0.5,"x":0.5,"y":0.5,"z":0.5}}""")]
    [InlineData("", """{"header":{"frame_id":"base_link"},"pose":{"position":{"x":0.4,"y":0.1,"z":0.3},"orientation":[0.5,0.5,0.5,0.5]}}""")]
    [InlineData("", """{"position":[0.4,0.1,0.3],"rotvec":[1.2091995761561452,1.2091995761561452,1.2091995761561452]}""")]
    [InlineData("--degrees", """{"position":[0.4,0.1,0.3],"rotvec":[69.28203230275509,69.28203230275509,69.28203230275509]}""")]
    [InlineData("", """{"matrix":[[0,0,1,0.4],[1,0,0,0.1],[0,1,0,0.3],[0,0,0,1]]}""")]
    [InlineData("--mm", """{"matrix":[[0,0,0.999,400],[1.001,0,0,100],[0,1,0,300]]}""")]
    [InlineData("", """{"matrix":[0,0,1,0.4,1,0,0,0.1,0,1,0,0.3]}""")]
    [InlineData("", """{"matrix":[[0,0,1],[1,0,0],[0,1,0]],"position":[0.4,0.1,0.3]}""")]
    [InlineData("", """{"rotvec":[1.2092,1.2092,1.2092],"position":[0.4,0.1,0.3],"orientation":[0.5,0.5,0.5,0.5],"speed":1}""")]
    public void Each_form_of_a_line_gives_the_same_pose(string flags, string line) => AssertReaches(Goal, Run.EaikOn(line, $"ik ur5 --base base_link {flags}"));

    [Theory]
    [InlineData("--position 0.4 0.1 0.3 --rotvec 1.2091995761561452 1.2091995761561452 1.2091995761561452")]
    [InlineData("--matrix 0 0 1 0.4 1 0 0 0.1 0 1 0 0.3 0 0 0 1")]
    [InlineData("--matrix 0,0,1,0.4,1,0,0,0.1,0,1,0,0.3")]
    public void So_does_each_form_of_flags(string flags) => AssertReaches(Goal, Run.Eaik($"ik ur5 --json {flags}"));

    [Theory]
    [InlineData("kuka --mm", "X,Y,Z,A,B,C,S,T\n400,100,300,30,-20,170,6,27")]
    [InlineData("KUKA", "X,Y,Z,A (rad),B (rad),C (rad)\n0.4,0.1,0.3,0.5235987755982988,-0.3490658503988659,2.9670597283903604")]
    [InlineData("fanuc --mm --degrees", "X,Y,Z,W,P,R\n400,100,300,170,-20,30")]
    [InlineData("abb", "x,y,z,q1,q2,q3,q4\n0.4,0.1,0.3,0.03813457647485015,0.9515485246437885,0.2392983377447303,0.189307857412")]
    [InlineData("ur", "X,Y,Z,Rx,Ry,Rz\n0.4,0.1,0.3,2.918909631445656,0.7340563352704564,0.5807087226740042")]
    public void Each_makers_columns_give_the_same_pose(string flags, string csv) => AssertReaches(
        Goal with { Orientation = Quat.FromRollPitchYaw(double.DegreesToRadians(170), double.DegreesToRadians(-20), double.DegreesToRadians(30)) },
        Run.EaikOn(csv, $"ik ur5 --angles {flags}"));

    [Theory]
    [InlineData("", "X,Y,Z,A,B,C", "pass --angles kuka")]
    [InlineData("", "X,Y,Z,W,P,R", "pass --angles fanuc")]
    [InlineData("--angles kuka", "X,Y,Z,Rx,Ry,Rz", "--angles kuka needs the columns x, y, z and a, b, c; if the angles are UR's")]
    [InlineData("--angles abb", "x,y,z,q1,q2,q3", "but lacks 'q4'")]
    [InlineData("--angles ur", "x,y,z,rx,ry,rz\n0.4,0.1,0.3,180,0,0", "pass --degrees")]
    [InlineData("--angles kuka", """{"position":[0.4,0.1,0.3],"rpy":[0,0,0]}""", "has no CSV header")]
    [InlineData("--angles acme", "", "not 'acme'")]
    [InlineData("", """{"position":{"x":0.4,"y":0.1}}""", "position has no field 'z'")]
    [InlineData("", """{"position":{"x":0.4,"y":0.1,"z":0.3,"w":1}}""", "position has the unknown field 'w'")]
    [InlineData("", """{"matrix":[[1,0,0],[0,1,0],[0,0,1],[0.4,0.1,0.3]]}""", "matrix is 4×3")]
    [InlineData("", """{"matrix":[[1,0,0,0],[0,1,0],[0,0,1,0,0]]}""", "differ in length")]
    [InlineData("", """{"matrix":[[1,0,0,0],[0,1,0,0],[0,0,1,0],[0.4,0.1,0.3,1]]}""", "transposed")]
    [InlineData("", """{"matrix":[[1,0,0,0],[0,1,0,0],[0,0,1,0]],"position":[0.4,0.1,0.3]}""", "position is given twice, and the two differ")]
    [InlineData("", """{"orientation":[1,0,0,0],"rotvec":[0,0,0]}""", "orientation is given twice, and the two differ")]
    public void A_form_that_is_in_doubt_is_refused(string flags, string input, string cause) => Run.EaikOn(input, $"ik ur5 {flags}").Failed(cause);

    [Fact]
    public void A_damaged_line_is_read_or_refused_in_one_line()
    {
        const string Line = """
            {"header":{"frame_i\ud800":1,"frame_id":"a\u00e9"},"name":"\ud800","id":7,"pose":{"position":{"x":0.4,"y":0.1,"z":0.3}},
            "rotvec":[0,0,0],"matrix":[[1,0,0,0.4],[0,1,0,0.1],[0,0,1,0.3]]}
            """;
        var form = new QueryForm(Ur5, Units.Si, WantsPose: true);
        var parser = new JsonQueryParser(form);
        Damage.IsReadOrRefused(Line, text =>
        {
            var record = System.Text.Encoding.UTF8.GetBytes(text);
            parser.LabelsOf(record);
            parser.Parse(record, new(form));
        });
    }

    [Fact]
    public void A_tool_and_a_work_frame_apply_to_both_directions_in_the_users_units()
    {
        const string Frames = "--tool 20 0 150 0 30 0 --frame 300 -100 50 0 0 90 --mm --degrees --json";
        var (tool, frame) = (new Pose(new(0.02, 0, 0.15), Quat.FromRollPitchYaw(0, Math.PI / 6, 0)), new Pose(new(0.3, -0.1, 0.05), Quat.FromRollPitchYaw(0, 0, Math.PI / 2)));
        var forward = Run.Eaik($"fk ur5 --q 0 -90 90 0 90 0 {Frames}").Succeeded().Answers[0].Pose();
        Answers.AssertNear(frame.Inverse() * Ur5.Forward([0, -Math.PI / 2, Math.PI / 2, 0, Math.PI / 2, 0]) * tool, forward);
        AssertReaches(frame * Goal * tool.Inverse(), Run.Eaik($"ik ur5 --position 400 100 300 --orientation 0.5 0.5 0.5 0.5 {Frames}"));
        Run.Eaik("inspect ur5 --tool 0 0 0.1 0").Failed("--tool has 4 values");
        Run.Eaik("fk ur5 --q 0 0 0 0 0 0 --frame 0 0 0 0 0 90").Failed("pass --degrees");
    }

    [Fact]
    public void Labels_come_out_again_as_text_after_the_other_columns()
    {
        const string Csv = "id,x,y,z,Name\n007,0.4,0.1,0.3,\"pick, \"\"left\"\"\"\n1e3,9,0,0,=far\n3,oops,0,0,bad\n";
        var rows = Run.EaikOn(Csv, "ik ur5 --nearest --csv").Failed("stdin:4").Lines;
        string[] ends = [",name,id", ",\"pick, \"\"left\"\"\",007", ",'=far,1e3", ",bad,3"];
        Assert.All(ends.Index(), end => Assert.EndsWith(end.Item, rows[end.Index]));
        Assert.Equal(["007", "1e3", "3"], Run.EaikOn(Csv, "ik ur5").Answers.Select(answer => answer.GetProperty("id").GetString()));

        const string Line = """{"position":[0.4,0.1,0.3],"rpy":[3,0,0],"q":[0,0,0,0,0,0],"name":"caf\u00e9 \"1\"","id":12345678901234567890}""";
        Assert.All(["fk", "ik", "path"], verb =>
            Assert.EndsWith(""","name":"café \"1\"","id":"12345678901234567890"}""", Run.EaikOn(Line, $"{verb} ur5").Succeeded().Lines[0]));
        Assert.EndsWith("\"id\":\"7\"}", Run.EaikOn("""{"q":[0],"id":7}""", "fk ur5").Failed("q has 1 values").Lines[0]);
    }

    [Fact]
    public void Columns_named_as_the_joints_are_a_seed()
    {
        var (names, seed) = (string.Join(',', Ur5.Joints.Select(joint => joint.Name)), "-2.6,-1.4,-2,-1.2,1.5,-1");
        Assert.Equal(
            Run.EaikOn("x,y,z,qx,qy,qz,qw\n0.4,0.1,0.3,1,0,0,0", $"ik ur5 --seed {seed}").Succeeded(),
            Run.EaikOn($"x,y,z,qx,qy,qz,qw,{names}\n0.4,0.1,0.3,1,0,0,0,{seed}", "ik ur5"));
    }

    private static void AssertReaches(Pose goal, Run run)
    {
        Assert.Empty(run.Succeeded().Error);
        Answers.AssertNear(goal, Ur5.Forward(run.Answers[0].Solutions()[0].Numbers("q")));
    }
}
