namespace Eaik.Tests;

public sealed class CsvTests
{
    private const string Plain = "x,y,z,roll,pitch,yaw\n0.4005,-0.1,0.3,3.141592653589793,0,1.5707963267948966\n";

    [Theory]
    [InlineData("", "YAW,Pitch,roll,Z,y,X\n1.5707963267948966,0,3.141592653589793,0.3,-0.1,0.4005")]
    [InlineData("--mm --degrees", "Pick poses, cell 3\n,,,,,\nx,y,z,roll,pitch,yaw\n\n,,,,,\n400.5,-100,300,180,0,90,,\n")]
    [InlineData("--mm --degrees", "sep=;\nx;y;z;roll;pitch;yaw\n400,5;-100;300;180;0;90\n;;;;;\n")]
    [InlineData("--mm --degrees", "x;y;z;roll;pitch;yaw\n400.5;-100;300;180;0;90")]
    [InlineData("--mm --degrees", "x\ty\tz\troll\tpitch\tyaw\n 400.5\t\u2212100\u00A0\t3E2\t180\t0\t90")]
    [InlineData("--mm --degrees", "\"x\",\"y\",\"z\",roll,pitch,yaw\n\"400,5\",-100,300,180,0,90")]
    [InlineData("", "note,X (mm),y [mm],z_mm,Roll (°),pitch deg,yaw°\n\"the \"\"first\"\",\npart\",400.5,-100,300,180,0,90")]
    [InlineData("--degrees", "size,position.x,position.y,position.z,roll,pitch,yaw\n5\" pipe,0.4005,-0.1,0.3,180,0,90\n")]
    [InlineData("", "x,y,z,roll,pitch,yaw\nmm,[mm],(mm),deg,°,deg\n400.5,-100,300,180,0,90")]
    [InlineData("--mm --degrees", "x;y;z;roll;pitch;yaw\n400,5;-1.00E+02;300.0;180;0;90")]
    public void Spreadsheet_forms_give_the_same_answer(string flags, string csv) =>
        Assert.Equal(Run.EaikOn(Plain, "ik ur5").Succeeded().Output, Run.EaikOn(csv, $"ik ur5 {flags}").Succeeded().Output);

    [Theory]
    [InlineData("1.400,5")]
    [InlineData("1,400.5")]
    [InlineData("1\u00A0400,5")]
    [InlineData("1'400.5")]
    public void Thousands_marks_that_can_be_nothing_else_are_read(string x) =>
        Assert.Equal(Run.EaikOn("q1,q2,q3,q4,q5,q6\n1400.5,0,0,0,0,0", "fk ur5").Succeeded(), Run.EaikOn($"q1;q2;q3;q4;q5;q6\n{x};0;0;0;0;0", "fk ur5"));

    [Fact]
    public void Quaternions_and_seeds_are_read_by_name()
    {
        var json = Run.EaikOn("""{"position":[0.4,0.1,0.3],"orientation":[0.8,0.6,0,0],"seed":[3,-2,-1,0,1,2]}""", "ik ur5").Succeeded();
        Assert.Equal(json, Run.EaikOn("qw,qx,qy,qz,x,y,z,seed6,seed1,seed2,seed3,seed4,seed5\n0,0.8,0.6,0,0.4,0.1,0.3,2,3,-2,-1,0,1", "ik ur5"));
    }

    [Theory]
    [MemberData(nameof(SavedForms.Names), MemberType = typeof(SavedForms))]
    public void Every_saved_form_gives_the_same_answer(string form)
    {
        using var folder = new TempFolder();
        var file = folder.Write("mes données/pièce 1.CSV", SavedForms.Save("Pièce ~\nx;y;z;roll (°);pitch (°);yaw (°)\n0,4005;-0,1;0,3;180;0;90\n", form));
        Assert.Equal(Run.EaikOn(Plain, "ik ur5").Output, Run.Eaik("ik ur5 --input", file).Succeeded().Output);
    }

    [Theory]
    [InlineData("0.4,0.1,0.3,0,0,0,1", ":1: there is no header")]
    [InlineData("0.4,0.1,0.3\nx,y,z", ":1: a row of numbers stands above the header on line 2")]
    [InlineData("Title\nx,y,z,qx,qy,qz", ":2: the header has 'qx', 'qy', 'qz' but lacks 'qw'")]
    [InlineData("x,y,z,X", ":1: the columns 'x' and 'X' mean the same")]
    [InlineData("x,y,z,rx,ry,rz", ":1: the header has no orientation, and the meaning of 'rx', 'ry', 'rz' is unknown")]
    [InlineData("name,x,y,z,angle", ":1: the header has no orientation, and the meaning of 'angle' is unknown")]
    [InlineData("x,y,z,qx,qy,qz,qw,roll,pitch,yaw", ":1: the header has both")]
    [InlineData("x (mm),y,z", ":1: the columns 'x (mm)' and 'y' are in different units")]
    [InlineData("x (ft),y (ft),z (ft)", ":1: the unit of column 'x (ft)'")]
    [InlineData("x,y,z\n0,4,0,1,0,3", ":2: the row has 6 cells, but the header has 3; decimal commas need semicolons")]
    [InlineData("x;y;z\n1.234;100;300", ":2: the '.' in '1.234' may mark decimals or thousands")]
    [InlineData("x,y,z\n\"1,234\",100,300", ":2: the ',' in '1,234' may mark decimals or thousands")]
    [InlineData("x;y;z\n1.234;0,5;300", ":2: '1.234' and '0,5' mix points and commas")]
    [InlineData("x,y,z\n\n0.4,,0.3", ":3: column 'y' is empty")]
    [InlineData("x,y,z\n0.4,#REF!,0.3", ":2: column 'y' holds '#REF!'")]
    [InlineData("x,y,z\n0.4,\"0.1,0.3\n0.4,0.1,0.3", ":2: a quote is not closed (1 of 2 lines bad)")]
    [InlineData("x,y,z,roll,pitch,yaw\n0.4,0.1,0.3,180,0,0", ":2: roll, pitch or yaw holds 180")]
    [InlineData("x;y;z\n1,400.5;1,300;0", ":2: '1,300' and '1400.5' mix points and commas")]
    [InlineData("x (m),y (m),z (m)\nmm,mm,mm", ":1: column 'x (m)' has 'mm' below it")]
    [InlineData("name,x,y,z\nTotal,0.4,0.1,0.3", ":2: the row is labelled 'Total'")]
    [InlineData("x,y,z\n", ": there is no query")]
    [InlineData("PK\u0003\u0004", ":1: this is a workbook")]
    public void What_is_ambiguous_names_its_line_and_cause(string csv, string cause)
    {
        using var folder = new TempFolder();
        Run.Eaik("ik ur5 --input", folder.Write("poses.csv", csv)).Failed($"poses.csv{cause}");
    }

    [Fact]
    public void A_header_may_not_contradict_a_flag() => Run.EaikOn("x (m),y (m),z (m)", "ik ur5 --mm").Failed("contradicts --mm");

    [Theory]
    [InlineData("--csv")]
    [InlineData("--decimal-comma")]
    public void Written_solutions_can_be_read_back(string flag)
    {
        var solutions = Run.EaikOn(Plain, $"ik ur5 {flag}").Succeeded();
        var poses = Run.EaikOn(solutions.Output, "fk ur5").Succeeded().Answers;
        Assert.Equal(8, poses.Length);
        Assert.All(poses, pose => Answers.AssertNear(new(new(0.4005, -0.1, 0.3), Quat.FromRollPitchYaw(Math.PI, 0, Math.PI / 2)), pose.Pose()));
        Assert.Equal(8, Run.EaikOn(Run.EaikOn(solutions.Output, $"fk ur5 {flag}").Output, "ik ur5").Succeeded().Answers.Count(answer => answer.Status() == "solved"));
    }

    [Fact]
    public void Every_query_has_a_row_and_no_name_becomes_a_formula()
    {
        using var folder = new TempFolder();
        var arm = folder.Write("arm.yaml", "dh:\n- {a: 1, name: '=1+1'}\n- {a: 1, name: 'b;@c'}");
        var rows = Run.EaikOn("x,y,z\n9,0,0\n=2,0,0\n", "ik --csv", arm).Failed("stdin:3:").Lines;
        Assert.StartsWith("pose,status,'=1+1,\"b;'@c\",exact", rows[0]);
        Assert.Equal("1,out_of_reach,,,,,,,,", rows[1]);
        Assert.StartsWith("2,bad_input,,,,,,,,\"line 3: ", rows[2]);
    }
}
