using System.Diagnostics;
using Eaik.Decomposition;

namespace Eaik.Benchmarks;

/// <summary>The spread of single calls, each under its own reading of the clock.</summary>
internal static class Latency
{
    public static void Run(Settings settings, Report report)
    {
        using var lineup = new Lineup(settings);
        var contenders = lineup.Contenders.OfType<OnePose>().ToList();
        Interleaver.WarmUp(contenders);
        report.Section("latency", Markdown.Table(["Arm", "Call", ">Median (ns)", ">99th percentile", ">99.9th percentile"], contenders.Select(Row)));
    }

    private static string[] Row(Contender contender)
    {
        var poses = contender.Load.Poses.Length;
        var times = new double[10 * poses];
        for (var call = 0; call < times.Length; call++)
        {
            var start = Stopwatch.GetTimestamp();
            contender.Run(call % poses, 1);
            times[call] = (Stopwatch.GetTimestamp() - start) * 1e9 / Stopwatch.Frequency;
        }

        Array.Sort(times);
        return [Arms.Title(contender.Load.Name), contender.Method, $"{times.Quantile(0.5):N0}", $"{times.Quantile(0.99):N0}", $"{times.Quantile(0.999):N0}"];
    }
}
