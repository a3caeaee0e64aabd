using System.CommandLine;
using System.Text.Json;

namespace Eaik.Cli;

internal static class IkVerb
{
    public static Command Create()
    {
        var verb = new Command("ik", "Every joint solution for a pose of the tip.");
        var robot = new RobotOptions(verb);
        var input = new Option<string>("--input") { Required = true };
        var ignoreLimits = new Option<bool>("--ignore-limits");
        verb.Options.Add(input);
        verb.Options.Add(ignoreLimits);
        verb.SetAction(parsed =>
        {
            var solver = IkSolver.For(robot.Load(parsed).Chain);
            var options = new IkOptions { IgnoreLimits = parsed.GetValue(ignoreLimits) };
            foreach (var line in File.ReadLines(parsed.GetValue(input)!))
            {
                using var query = JsonDocument.Parse(line);
                double[] Field(string name) => query.RootElement.TryGetProperty(name, out var array) ? [.. array.EnumerateArray().Select(value => value.GetDouble())] : [];
                var (p, o) = (Field("position"), Field("orientation"));
                var solutions = solver.Solve(new(new(p[0], p[1], p[2]), new(o[0], o[1], o[2], o[3])), Field("seed"), options);
                var listed = solutions.Select(solution => $"{{\"q\":{solution},\"exact\":{(solution.IsExact ? "true" : "false")}}}");
                Console.WriteLine($"{{\"status\":\"{JsonNamingPolicy.SnakeCaseLower.ConvertName(solutions.Status.ToString())}\",\"solutions\":[{string.Join(',', listed)}]}}");
            }
        });
        return verb;
    }
}
