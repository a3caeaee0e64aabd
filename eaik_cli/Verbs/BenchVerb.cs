using System.CommandLine;

namespace Eaik.Cli;

internal static class BenchVerb
{
    private const int DefaultPoses = 5000;
    private const int MaxPoses = 100_000;

    public static Command Create()
    {
        var verb = new Command("bench", "Time the solver on random reachable poses: warm, on one thread, all solutions, limits ignored.");
        var robot = new RobotOptions(verb);
        var poses = new NumberOption(verb, "--poses", "N", $"How many distinct poses to solve. Default: {DefaultPoses}.");
        var json = verb.AddSwitch("--json", "Print one JSON object.");
        verb.SetAction(parsed =>
        {
            var count = poses.Count(parsed, 1, MaxPoses) ?? DefaultPoses;
            var times = SolverTimes.Measure(robot.Load(parsed).Chain, count);
            Streams.Of(parsed).Output.WriteLine(parsed.GetValue(json) ? AsJson(times, count) : AsText(times, count));
        });
        return verb;
    }

    private static string AsJson(SolverTimes times, int poses) =>
        $$"""{"derive_ns":{{times.Derive:F1}},"solve_ns":{{times.Solve:F1}},"batch_ns":{{times.Batch:F1}},"poses":{{poses}},"solved":{{times.Solved}},"solutions":{{times.Solutions}}}""";

    private static string AsText(SolverTimes times, int poses) => $"""
        derive a solver  {times.Derive,10:N0} ns
        one pose         {times.Solve,10:N0} ns
        batch, per pose  {times.Batch,10:N0} ns
        {times.Solved:N0} of {poses:N0} poses solved, {(double)times.Solutions / poses:F2} solutions each
        """;
}
