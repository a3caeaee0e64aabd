namespace Eaik.Tests;

/// <summary>Arcs, reasons and jumps on the command line.</summary>
public sealed class SelfMotionTests
{
    private const string PandaGoal = "panda --position 0.4 0 0.4 --rpy 3.14159 0 0";
    private static readonly Chain Irb = Answers.Shipped("irb6640");

    /// <summary>The base turns from 120° on, past its limit of 170°.</summary>
    private static readonly string Sweep = string.Concat(
        Enumerable.Range(0, 20).Select(
            step => Answers.PoseLine(Irb.Forward([double.DegreesToRadians(120 + (5 * step)), -0.14, 0.6, 0, 1.1, 3]))));

    private static readonly string Start = $"--start {double.DegreesToRadians(120)} -0.14 0.6 0 1.1 3";

    [Fact]
    public void Arcs_come_as_json_as_csv_and_as_a_table()
    {
        var answer = Run.Eaik($"ik {PandaGoal} --arcs --json").Succeeded().Answers[0];
        var arcs = answer.GetProperty("arcs").EnumerateArray()
            .Select(arc => arc.GetProperty("points").GetArrayLength()).ToList();
        Assert.True(answer.GetProperty("complete").GetBoolean());
        Assert.Equal(1 + arcs.Sum(), Run.Eaik($"ik {PandaGoal} --arcs --csv").Succeeded().Lines.Length);
        Assert.Equal($"{arcs.Count} arcs; none is missing.", Run.Eaik($"ik {PandaGoal} --arcs").Succeeded().Lines[^1]);
        Run.Eaik($"ik {PandaGoal} --arcs --nearest").Failed("--arcs lists every solution");
        Run.Eaik("ik panda --position 0.4 0 0.4 --arcs").Failed("3 dimensions");
    }

    [Fact]
    public void A_failure_has_the_librarys_reason_on_stderr_and_in_a_stream_only_on_request()
    {
        var pose = Irb.Forward([0, 1.7, -0.4, 0.5, 0.6, 0.5]);
        var reason = IkSolver.For(Irb).Solve(pose).Reason;
        Assert.Contains("past its", reason);
        Run.Eaik($"ik irb6640 {Answers.PoseFlags(pose)}").Failed(reason, ExitCode.NoSolution);
        Assert.False(Run.EaikOn(Answers.PoseLine(pose), "ik irb6640").Answers[0].TryGetProperty("reason", out _));
        Assert.Equal(
            reason,
            Run.EaikOn(Answers.PoseLine(pose), "ik irb6640 --explain").Answers[0].GetProperty("reason").GetString());
        Assert.Contains(reason, Run.EaikOn(Answers.PoseLine(pose), "ik irb6640 --explain --csv").Output);
    }

    [Fact]
    public void A_flip_before_the_first_pose_is_announced_and_can_be_forbidden()
    {
        Assert.Contains("--max-motion", Run.EaikOn(Sweep, $"path irb6640 {Start}").Succeeded().Error);
        var stopped = Run.EaikOn(Sweep, $"path irb6640 {Start} --max-motion 0.1 0.1 0.1 0.1 0.1 0.1");
        Assert.Equal("jump_at_limit", stopped.Answers[^1].Status());
        Assert.Equal(ExitCode.NoSolution, stopped.Exit);
    }

    [Fact]
    public void A_split_path_marks_its_jump()
    {
        var flags = $"path irb6640 {Start} --max-motion 0.1 0.1 0.1 0.1 0.1 0.1 --split";
        var run = Run.EaikOn(Sweep, flags).Succeeded();
        var jump = Assert.Single(run.Answers.Index(), answer => answer.Item.TryGetProperty("jump", out _)).Index;
        Assert.Equal(20, run.Answers.Length);
        Assert.Contains($"to pose {jump + 1}", run.Error);
        Assert.EndsWith(",true,", Run.EaikOn(Sweep, $"{flags} --csv").Lines[jump + 1]);
    }
}
