using System.Text.Json;

namespace Eaik.Benchmarks;

/// <summary>Two free configurations among obstacles.</summary>
internal sealed record Problem(double[] Start, double[] Goal, Scene Scene);

/// <summary>An entry of a robots.json: a robot with meshes, and a JSON Lines file of problems.</summary>
internal sealed record ProblemSet(string Name, string Urdf, string Srdf, string Base, string Tip, string File)
{
    public static List<ProblemSet> In(string folder) =>
    [
        .. from entry in JsonElement.Parse(System.IO.File.ReadAllText(Path.Combine(folder, "robots.json")))
            .EnumerateArray()
           where entry.TryGetProperty("problems", out _)
           let text = (Func<string, string>)(key => entry.GetProperty(key).GetString()!)
           select new ProblemSet(
               text("name"), Path.Combine(folder, text("urdf")), Path.Combine(folder, text("srdf")),
               text("base"), text("tip"), Path.Combine(folder, text("problems"))),
    ];

    /// <summary>All that a program does before its first check.</summary>
    public (CollisionModel Model, CollisionChecker Checker) Load()
    {
        var robot = Robot.FromUrdf(Urdf);
        var model = CollisionModel.Load(robot, Srdf);
        return (model, new(model, robot.Chain(Base, Tip)));
    }

    public List<Problem> Problems(Robot robot) =>
    [
        .. System.IO.File.ReadLines(File)
            .Select(line => new Problem(Joints(line, "start"), Joints(line, "goal"), Scene.Parse(line, robot))),
    ];

    private static double[] Joints(string line, string key) =>
        [.. JsonElement.Parse(line).GetProperty(key).EnumerateArray().Select(value => value.GetDouble())];
}
