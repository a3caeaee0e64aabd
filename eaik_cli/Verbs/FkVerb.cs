using System.CommandLine;
using System.Text.Json;

namespace Eaik.Cli;

internal static class FkVerb
{
    public static Command Create()
    {
        var verb = new Command("fk", "The tip's pose for joint values.");
        var robot = new RobotOptions(verb);
        var input = new Option<string>("--input") { Required = true };
        verb.Options.Add(input);
        verb.SetAction(parsed =>
        {
            var chain = robot.Load(parsed).Chain;
            foreach (var line in File.ReadLines(parsed.GetValue(input)!))
            {
                using var query = JsonDocument.Parse(line);
                var (p, o) = chain.Forward([.. query.RootElement.GetProperty("q").EnumerateArray().Select(value => value.GetDouble())]);
                Console.WriteLine($"{{\"position\":[{p.X},{p.Y},{p.Z}],\"orientation\":[{o.X},{o.Y},{o.Z},{o.W}]}}");
            }
        });
        return verb;
    }
}
