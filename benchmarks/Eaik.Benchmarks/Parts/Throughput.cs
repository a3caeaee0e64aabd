namespace Eaik.Benchmarks;

/// <summary>The time per pose of our solver, KDL and the peers, in one interleaved run.</summary>
internal static class Throughput
{
    public static void Run(Settings settings, Report report)
    {
        using var lineup = new Lineup(settings);
        var timings = Interleaver.Time(lineup.Contenders, rounds: settings.Quick ? 15 : 40, slowPasses: 3);
        report.Section("machine", Machine.Describe(lineup.Yardsticks));
        report.Section("throughput", Markdown.Table(
            ["Arm", "Solver", ">ns per pose", ">Speed, EAIK = 1", ">Poses solved", ">Solutions per pose", ">Median error (m)"],
            timings.Select(timing => Row(timing, timings.Find(other => other.Arm == timing.Arm && other.Method == Yardstick.Eaik)))));
        report.Image("performance.svg", Charts.Times([.. timings.Where(IsCharted)]));
    }

    private static bool IsCharted(Timing timing) =>
        Arms.ClosedForm.Contains(timing.Arm) && (!timing.IsOurs || timing.Method is "one pose" or "batch");

    private static string[] Row(Timing timing, Timing? toolbox) =>
    [
        Arms.Title(timing.Arm),
        timing.IsOurs ? $"ours, {timing.Method}" : timing.Method,
        Markdown.Number(timing.Nanoseconds),
        toolbox is null ? "" : Markdown.Number(toolbox.Nanoseconds / timing.Nanoseconds),
        Markdown.Share(timing.Solved),
        $"{timing.Solutions:F2}",
        $"{timing.MedianError:0.0e0}",
    ];
}
