using System.Runtime.Intrinsics;
using System.Text.Json;
using Eaik.Decomposition;

namespace Eaik.Benchmarks;

/// <summary>Our solver, KDL and the peers in one interleaved run, and the targets that follow from it.</summary>
internal static class SideBySide
{
    public static void Run(Settings settings, Report report)
    {
        using var lineup = new Lineup(settings);
        var timings = Interleaver.Time(lineup.Contenders, rounds: settings.Quick ? 15 : 40, slowPasses: 3);
        var narrow = !Vector512.IsHardwareAccelerated ? timings : settings.Quick ? [] : WithoutAvx512(settings);
        report.Section("machine", Machine.Describe(lineup.Yardsticks));
        report.Section("times", Times(timings));
        report.Section("targets", $"{Targets.Table(timings, narrow)}\n{Targets.Bounds(timings)}");
        report.Image("performance.svg", Charts.Times([.. timings.Where(t => Arms.All.Contains(t.Arm) && IsCharted(t))]));
    }

    /// <summary>The other side of <see cref="WithoutAvx512"/>: the instruction set is chosen when a process starts.</summary>
    public static void RunNarrow(Settings settings)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            throw new InvalidDataException("AVX-512 is still on");
        }

        using var lineup = new Lineup(settings with { Only = Arms.Shipped });
        var contenders = lineup.Contenders.Where(c => c.IsOurs ? c.Method == "one pose" : !c.IsSlow).ToList();
        Console.WriteLine(JsonSerializer.Serialize(Interleaver.Time(contenders, rounds: 40, slowPasses: 0)));
    }

    private static List<Timing> WithoutAvx512(Settings settings)
    {
        string[] peers = settings.Peers is null ? [] : ["--peers", settings.Peers];
        return JsonSerializer.Deserialize<List<Timing>>(Child.Run(["narrow", .. peers], ("DOTNET_EnableAVX512", "0")))!;
    }

    private static bool IsCharted(Timing timing) => !timing.IsOurs || timing.Method is "one pose" or "batch" || timing.Arm == "panda-free";

    private static string Times(List<Timing> timings) => Markdown.Table(
        ["Arm", "Solver", ">ns per pose", ">Poses solved", ">Solutions per pose", ">Median error (m)", ">By `Forward`"],
        timings.Select(t => new[]
        {
            Arms.Title(t.Arm), t.IsOurs ? $"ours, {t.Method}" : t.Method, Markdown.Number(t.Nanoseconds), Markdown.Share(t.Solved), $"{t.Solutions:F2}", $"{t.MedianError:0.0e0}", $"{t.MedianRoundTrip:0.0e0}",
        }));
}
