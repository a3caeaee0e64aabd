using System.Text.Json;

namespace Eaik.Tests;

public sealed class AvoidCollisionsTests : IDisposable
{
    private const string Down = "\"position\":[0.45,0,0.3],\"orientation\":[1,0,0,0]";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("ur5", "[0,-1.5,1.5,-1.5,-1.5,0]", "forearm_link")]
    [InlineData("panda", "[0,-0.5,0,-2.4,0,1.9,0.8]", "panda_link4")]
    public void Ik_goes_around_an_obstacle_at_its_elbow(string name, string seed, string elbow)
    {
        var line = $"{{{Down},\"seed\":{seed}}}";
        var usual = Solutions(Run.EaikOn(line, $"ik {name} --nearest"))[0];
        var at = Robot.FromUrdf(Repository.Config($"{name}.urdf")).Chain(null, elbow) is var chain
            ? chain.Forward(usual.AsSpan(0, chain.Joints.Length)).Position
            : default;
        var obstacles = $"\"obstacles\":[{{\"sphere\":0.03,\"position\":[{at.X},{at.Y},{at.Z}]}}]";
        bool Collides(double[] q) =>
            Run.EaikOn($"{{\"q\":{JsonSerializer.Serialize(q)},{obstacles}}}", $"check {name}")
                .Answers[0].GetProperty("collision")
                .GetBoolean();

        var free = Solutions(Run.EaikOn($"{line[..^1]},{obstacles}}}", $"ik {name} --avoid-collisions"));
        Assert.True(Collides(usual));
        Assert.NotEmpty(free);
        Assert.DoesNotContain(free, Collides);

        var clearest = Solutions(Run.EaikOn($"{line[..^1]},{obstacles}}}", $"ik {name} --rank clearance"));
        var lines = string.Join('\n', clearest.Select(q => $"{{\"q\":{JsonSerializer.Serialize(q)},{obstacles}}}"));
        double[] distances = [.. Run.EaikOn(lines, $"check {name} --distance").Answers.Select(a => a.GetProperty("distance").GetDouble())];
        Assert.True(distances[^1] > 0 && distances.Zip(distances[1..]).All(pair => pair.First > pair.Second - 2e-6));

        var unasked = Run.EaikOn($"{line[..^1]},{obstacles}}}", $"ik {name} --nearest");
        Assert.Equal(usual, Solutions(unasked)[0]);
        Assert.Contains("pass --avoid-collisions", unasked.Error);
    }

    [Fact]
    public void A_goal_inside_an_obstacle_names_the_two_bodies()
    {
        var scene = Scene("{\"id\":\"crate\",\"box\":[0.1,0.1,0.02],\"position\":[0.45,0,0.3]}");
        Run.Eaik("ik ur5 --position 0.45 0 0.3 --orientation 1 0 0 0 --scene", scene)
            .Failed("'wrist_3_link' touches 'crate'", ExitCode.NoSolution);
        var answer = Run.EaikOn($"{{{Down}}}", "ik ur5 --scene", scene).Succeeded().Answers[0];
        Assert.Equal("collision", answer.GetProperty("status").GetString());
        Assert.Equal("[\"wrist_3_link\",\"crate\"]", answer.GetProperty("bodies").GetRawText());
        Assert.Equal(0, answer.GetProperty("solutions").GetArrayLength());
        Assert.Contains("'wrist_3_link' touches 'crate'", Run.EaikOn($"{{{Down}}}", "ik ur5 --csv --scene", scene).Output);
    }

    [Fact]
    public void A_path_stops_at_a_wall_between_two_free_poses()
    {
        const string Wall = "{\"id\":\"wall\",\"box\":[0.1,0.001,0.02],\"position\":[0.5,0,0.3]}";
        const string From = "{\"position\":[0.5,-0.1,0.3],\"orientation\":[1,0,0,0]",
        To = "{\"position\":[0.5,0.1,0.3],\"orientation\":[1,0,0,0]";
        Assert.Equal(2, Run.EaikOn($"{From}}}\n{To}}}", "path ur5 --avoid-collisions").Succeeded().Lines.Length);
        Run[] stopped =
        [
            Run.EaikOn($"{From}}}\n{To}}}", "path ur5 --scene", Scene(Wall)),
            Run.EaikOn($"{From},\"obstacles\":[{Wall}]}}\n{To}}}", "path ur5 --avoid-collisions"),
        ];
        Assert.All(stopped, run => Assert.Equal(
            ["solved", "collision"], run.Failed("touches 'wall'", ExitCode.NoSolution)
                .Answers.Select(answer => answer.GetProperty("status").GetString())));
    }

    [Fact]
    public void Reach_counts_only_free_configurations()
    {
        const string Column = "reach ur5 --x 0.5 --y 0 --z -0.2 0.2 --step 0.4 --orientation 1 0 0 0";
        var scene = Scene("{\"plane\":[0,0,1,0.05]}");
        Assert.Equal(["0.5,0,-0.2,1,1", "0.5,0,0.2,1,1"], Run.Eaik(Column).Succeeded().Lines[1..]);
        Assert.Equal(["0.5,0,-0.2,0,1", "0.5,0,0.2,1,1"], Run.Eaik(Column, "--scene", scene).Succeeded().Lines[1..]);
        Run.Eaik(Column, "--scene", scene, "--output", scene).Failed("different files");
    }

    private static double[][] Solutions(Run run) =>
        [.. run.Succeeded().Answers[0].GetProperty("solutions").EnumerateArray().Select(solution => solution.GetProperty("q").Deserialize<double[]>()!)];

    private string Scene(string obstacle) => folder.Write("scene.json", $"{{\"obstacles\":[{obstacle}]}}");
}
