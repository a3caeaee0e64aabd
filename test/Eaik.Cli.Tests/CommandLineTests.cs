namespace Eaik.Tests;

public sealed class CommandLineTests
{
    [Theory]
    [InlineData("inspect absent.urdf", "absent.urdf: no such file")]
    [InlineData("inspect .", "is a directory")]
    [InlineData("inspect", "inspect needs ROBOT")]
    [InlineData("inspekt ur5", "did you mean 'inspect'?")]
    [InlineData("inspect ur5 --tipp tool0", "did you mean '--tip'?")]
    [InlineData("inspect --tipp tool0 ur5", "did you mean '--tip'?")]
    [InlineData("inspect ur5 --tip toool0", "did you mean 'tool0'?")]
    [InlineData("inspect ur5 --tip", "--tip")]
    [InlineData("inspect ur5 panda", "unexpected argument 'panda'")]
    [InlineData("inspect ur5 ur_type:=ur5e", "does not end in .xacro")]
    [InlineData("inspect ur5 --lock elbow_jiont=0", "did you mean 'elbow_joint'?")]
    [InlineData("inspect ur5 --lock elbow_joint=4", "outside its limits")]
    [InlineData("inspect ur5 --lock elbow_joint=NaN", "finite number")]
    [InlineData("inspect ur5 --lock elbow_joint=1 --lock elbow_joint=2", "twice")]
    [InlineData("fk ur5", "either --q")]
    [InlineData("fk ur5 --q 0 0 0", "--q has 3 values, but the chain has 6 joints")]
    [InlineData("fk ur5 --q 0 0 0 0 0 0 --json --csv", "either --json or --csv")]
    [InlineData("ik ur5", "either a pose")]
    [InlineData("ik ur5 --position 0 0 1 --input -", "either a pose")]
    [InlineData("ik ur5 --position 0 0 NaN", "'NaN', which is not a finite number")]
    [InlineData("ik ur5 --position 0,5 1", "'0,5', which is not")]
    [InlineData("ik ur5 --position 0 0", "needs 3")]
    [InlineData("ik ur5 --position 0 0 1 --orientaton 0 0 0 1", "did you mean '--orientation'?")]
    [InlineData("ik ur5 --position 0 0 1 --orientation 0 0 0 0", "not a rotation")]
    [InlineData("ik ur5 --position 0 0 1 --orientation 0 0 0 1 --rpy 0 0 0", "given twice")]
    [InlineData("ik ur5 --position 0 0 1 --rpy 0 90 0", "pass --degrees")]
    [InlineData("ik ur5 --position 0 0 1 --seed 0 0", "--seed has 2 values")]
    [InlineData("ik ur5 --position 0 0 1 --goal pose", "no orientation")]
    [InlineData("ik ur5 --position 0 0 1 --goal point", "not 'point'")]
    [InlineData("ik ur5 --position 0 0 1 --tolerance -1", "not negative")]
    [InlineData("ik panda --position 0 0 1 --free-joint panda_joint9", "no joint 'panda_joint9'")]
    [InlineData("ik ur5 --input absent.csv", "absent.csv: no such file")]
    [InlineData("ik ur5 --input - --threads 0", "whole number from 1")]
    [InlineData("path ur5", "needs --input")]
    [InlineData("path ur5 --input -", "there is no pose")]
    public void Bad_input_gets_one_line_and_no_answer(string command, string cause) => Assert.Empty(Run.Eaik(command).Failed(cause).Output);

    [Fact]
    public void Help_lists_the_verbs()
    {
        var help = Run.Eaik("--help").Succeeded().Output;
        Assert.All(["inspect", "fk", "ik", "path", "reach", "view", "bench", "serve", "call", "demo", "completion"], verb => Assert.Contains($"\n  {verb} ", help));
    }

    [Fact]
    public void The_manual_names_every_option_of_its_verbs()
    {
        var manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "cli.md"));
        var options = new[] { InspectVerb.Create(), FkVerb.Create(), IkVerb.Create(), PathVerb.Create() }.SelectMany(verb => verb.Options);
        Assert.All(options, option => Assert.Contains($"`{option.Name}", manual));
    }

    [Fact]
    public void Inspect_shows_the_chain_the_axes_and_the_steps()
    {
        var shown = Run.Eaik("inspect ur5").Succeeded().Output;
        Assert.All(["base_link -> tool0", @"Method +closed form", @"parallel +2-3-4", @"intersect +5-6", @"shoulder_pan_joint.* SP"], pattern => Assert.Matches(pattern, shown));
        Assert.Matches("panda_joint7 .* locked at 0.5", Run.Eaik("inspect panda --lock panda_joint7=0.5").Succeeded().Output);
        Assert.Contains("free: searched over", Run.Eaik("inspect panda").Succeeded().Output);
    }

    [Theory]
    [InlineData("0.3 -1.1 0.9 0.4 1.3 -0.8")]
    [InlineData("0 0 0 0 0 0")]
    [InlineData("1 0 0 0 0 0.5")]
    public void The_table_of_fk_has_one_pose_as_quaternion_and_as_angles(string q)
    {
        var rows = Run.Eaik($"fk irb6640 --q {q}").Succeeded().Lines.Select(line => line.Split(')')[1].Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToArray();
        var numbers = Array.ConvertAll(rows, row => Array.ConvertAll(row, word => double.Parse(word, null)));
        var (p, o, angles) = (numbers[0], numbers[1], numbers[2]);
        var pose = Run.Eaik($"fk irb6640 --json --q {q}").Answers[0].Pose();
        Answers.AssertNear(pose, new(new(p[0], p[1], p[2]), new(o[0], o[1], o[2], o[3])));
        Answers.AssertNear(pose, pose with { Orientation = Quat.FromRollPitchYaw(angles[0], angles[1], angles[2]) });
    }

    [Theory]
    [InlineData("eaik ins", "inspect")]
    [InlineData("eaik ik ur5 --lock elbow_joint=1 --ignore", "--ignore-limits")]
    [InlineData("eaik ik ur5 --tip too", "tool0")]
    [InlineData("eaik ik ur5 --lock elb", "elbow_joint=")]
    [InlineData("eaik ik ur5 --input ", "")]
    public void Bash_completes_verbs_options_and_names(string typed, string completed)
    {
        const string Script = """
            eaik() { dotnet "$PROGRAM" "$@"; }
            eval "$SCRIPT"
            COMP_LINE=$1 COMP_POINT=${#1}
            read -ra COMP_WORDS <<<"$1"
            COMP_CWORD=$(tr -cd ' ' <<<"$1" | wc -c)
            _eaik; echo "${COMPREPLY[*]}"
            """;
        var run = Run.Process(Repository.Root, ["bash", "-c", Script, "bash", typed], ("PROGRAM", Run.Assembly), ("SCRIPT", Run.Eaik("completion bash").Output));
        Assert.Equal(completed, run.Succeeded().Output.Trim());
    }
}
