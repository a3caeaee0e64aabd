using System.Diagnostics;

namespace Eaik.Tests;

public sealed class StreamingTests
{
    private const string Line = """{"position":[0.4,0.1,0.3],"orientation":[1,0,0,0],"seed":[0,-1,1,0,0,0],"note":"é ~"}""";

    [Theory]
    [InlineData("not json", "not a JSON object")]
    [InlineData("\"open", "not a JSON object")]
    [InlineData("{\"position\":[0.4,0.1", "malformed JSON")]
    [InlineData("{\"position\":[0,0,1]} {}", "malformed JSON")]
    [InlineData("{}", "neither a position nor an orientation")]
    [InlineData("{\"position\":[NaN,0,0]}", "NaN")]
    [InlineData("{\"position\":[1e999,0,0]}", "not a finite number")]
    [InlineData("{\"position\":[\"0\",0,0]}", "not a finite number")]
    [InlineData("{\"position\":[0,0]}", "needs 3")]
    [InlineData("{\"position\":[0,0,1],\"position\":[0,0,1]}", "twice")]
    [InlineData("{\"position\":[0,0,1],\"orientaton\":[0,0,0,1]}", "did you mean 'orientation'?")]
    [InlineData("{\"position\":[0,0,1],\"orientation\":null}", "not an array")]
    [InlineData("{\"position\":[0,0,1],\"orientation\":[0,0,0,1],\"seed\":[0]}", "seed has 1 values")]
    [InlineData("{\"position\":[0,0,1],\"yaw\":1,\"id\":7}", "the field 'yaw' is unknown")]
    public void A_bad_line_gets_its_own_answer(string bad, string cause)
    {
        var answers = Run.EaikOn($"{bad}\n{Line}\n\n{bad}\n{Line}", "ik ur5").Failed("(2 of 4 lines bad)").Answers;
        Assert.Equal(["bad_input", "solved", "bad_input", "solved"], answers.Select(Answers.Status));
        Assert.Equal(4, answers[2].GetProperty("line").GetInt32());
        Assert.Contains(cause, answers[2].GetProperty("error").GetString());
        Assert.Empty(answers[2].Solutions());
    }

    [Fact]
    public void Binary_input_is_refused_as_a_whole()
    {
        var noise = new byte[200_000];
        Assert.Empty(Run.Eaik(noise, "ik ur5 --input -").Failed("this is not text").Output);
        new Random(1).NextBytes(noise);
        Assert.Empty(Run.Eaik(noise, "ik ur5 --input -").Failed("this is not text").Output);
    }

    [Fact]
    public void A_line_past_the_limit_costs_itself_alone()
    {
        var answers = Run.EaikOn($"{Line}\n{new string('x', 500_000)}\n{Line}\n?", "ik ur5").Failed("stdin:2: the line is longer than the limit").Answers;
        Assert.Equal(["solved", "bad_input", "solved", "bad_input"], answers.Select(Answers.Status));
        Assert.Equal(4, answers[3].GetProperty("line").GetInt32());
    }

    [Theory]
    [MemberData(nameof(SavedForms.Names), MemberType = typeof(SavedForms))]
    public void Every_saved_form_gives_the_same_answers(string form)
    {
        // Long enough that characters and line ends straddle the reader's buffers.
        var lines = string.Concat(Enumerable.Repeat(Line + "\n", 1600));
        var expected = Run.EaikOn(Line, "ik ur5 --nearest").Succeeded().Lines[0];
        Assert.Equal(Enumerable.Repeat(expected, 1600), Run.Eaik(SavedForms.Save(lines, form), "ik ur5 --nearest --input -").Succeeded().Lines);
    }

    [Fact]
    public void Many_threads_keep_the_order_and_numbers_round_trip()
    {
        var chain = Answers.Shipped("ur5");
        var joints = Enumerable.Range(0, 3000).Select(i => new[] { i / 1000.0, -1, 1, 0.5, 1, -i / 7000.0 }).ToList();
        var poses = Run.EaikOn(string.Concat(joints.Select(q => $"{{\"q\":[{string.Join(',', q)}]}}\n")), "fk ur5 --threads 7").Succeeded();
        Assert.Equal(joints.Select(q => chain.Forward(q)), poses.Answers.Select(Answers.Pose));
        Assert.Equal(Run.EaikOn(poses.Output, "ik ur5 --threads 1").Output, Run.EaikOn(poses.Output, "ik ur5 --threads 7").Succeeded().Output);
    }

    [Fact]
    public async Task A_program_can_ask_line_by_line_and_leave()
    {
        var start = new ProcessStartInfo("dotnet", [Run.Assembly, "ik", "ur5", "--input", "-"]) { RedirectStandardInput = true, RedirectStandardOutput = true };
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using var eaik = Process.Start(start)!;
        using var queries = eaik.StandardInput;
        for (var i = 0; i < 3; i++)
        {
            await queries.WriteLineAsync(Line);
            Assert.Contains("\"solved\"", await eaik.StandardOutput.ReadLineAsync(patience.Token));
        }

        // As head does: the reader leaves while the input is still open.
        eaik.StandardOutput.Close();
        await queries.WriteLineAsync(Line);

        // A process that another test is starting holds the pipe for a moment, so one answer can still get through.
        if (!eaik.WaitForExit(TimeSpan.FromSeconds(20)))
        {
            await queries.WriteLineAsync(Line);
        }

        await eaik.WaitForExitAsync(patience.Token);
        Assert.Equal(ExitCode.ReaderGone, eaik.ExitCode);
    }

    [Theory]
    [InlineData("ik", Line + "\n{\"rpy\":[0,1,0],\"position\":[0.3,0.2,0.1]}\n")]
    [InlineData("ik", "Poses\nname;x (mm);y (mm);z (mm);roll;pitch;yaw\n\"a;\nb\";400,5;100;300;3,1;0;0\nc;400;-100,25;300;3;0;0\n")]
    [InlineData("fk", "q1,q2,q3,q4,q5,q6\n0,0.1,0.2,0.3,0.4,0.5\n1,1,1,1,1,1\n")]
    public void A_damaged_file_gets_valid_answers_or_one_line(string verb, string text)
    {
        var runs = Damage.Copies(text, 400).Select(copy => Run.Eaik(copy, $"{verb} ur5 --threads 1 --input -")).ToLookup(run => run.Exit == 0);
        Assert.All(runs[true].Concat(runs[false]), run => Assert.All(run.Answers, answer => Assert.NotEmpty(answer.EnumerateObject())));
        Assert.All(runs[false], run => run.Failed("stdin:"));
        Assert.Equal(2, runs.Count);
    }
}
