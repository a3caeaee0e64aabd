namespace Eaik.Tests;

/// <summary>The stages of a solve, as --explain shows them.</summary>
public sealed class ExplainTests
{
    private const string FarSeed = "ik panda --position 0.4 0 0.4 --rpy 3.14159 0 0 --seed 1 1 1 -1 1 1 1 --nearest";

    [Fact]
    public void Json_has_the_stages_and_the_one_that_found_the_answer_only_on_request()
    {
        Assert.False(Run.Eaik($"{FarSeed} --json").Succeeded().Answers[0].TryGetProperty("stages", out _));
        var answer = Run.Eaik($"{FarSeed} --json --explain").Succeeded().Answers[0];
        var last = answer.GetProperty("stages").EnumerateArray().Last();
        Assert.Equal("sweep", answer.GetProperty("found_by").GetString());
        Assert.Equal("sweep", last.GetProperty("name").GetString());
        Assert.Equal("estimates no nearer solution", last.GetProperty("shows").GetString());
        Assert.True(last.GetProperty("improved").GetBoolean());
    }

    [Fact]
    public void A_failure_shows_the_stage_that_proved_it()
    {
        var answer = Run.EaikOn("{\"position\": [3, 0, 0], \"orientation\": [0, 0, 0, 1]}\n", "ik panda --explain").Answers[0];
        var last = answer.GetProperty("stages").EnumerateArray().Last();
        Assert.True(answer.GetProperty("complete").GetBoolean());
        Assert.Equal("arm's length", last.GetProperty("name").GetString());
        Assert.Equal("proves no other solution", last.GetProperty("shows").GetString());
    }

    [Fact]
    public void A_bent_tool_beside_a_box_has_a_free_solution_for_its_axis_as_for_its_whole_pose()
    {
        using var folder = new TempFolder();
        var scene = folder.Write(
            "box.json", """{"obstacles": [{"id": "box", "box": [0.15, 0.15, 0.15], "position": [0.2, -0.03, 0.53]}]}""");
        var request = "ik ur5 --tool 0.05 0 0.1 --position 0.442 -0.24 0.278 --orientation 0.813 -0.159 0.129 -0.545 "
            + $"--scene {scene} --json";
        Assert.All(
            [request, $"{request} --goal tool-axis"],
            line => Assert.Equal("solved", Run.Eaik(line).Succeeded().Answers[0].GetProperty("status").GetString()));
    }
}
