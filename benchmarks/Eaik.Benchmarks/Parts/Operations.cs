using System.Runtime.InteropServices;

namespace Eaik.Benchmarks;

/// <summary>The instructions that a solve executes, against the least time in which this processor could do their arithmetic.</summary>
internal static unsafe class Operations
{
    private const int Poses = 32;

    private static Contender? counted;
    private static int countedPoses;

    public static void Run(Settings settings, Report report)
    {
        var path = Settings.Native("operations");
        if (!File.Exists(path))
        {
            report.Section("operations", "Operations are counted on x86-64 with AVX2 only.\n");
            return;
        }

        var library = NativeLibrary.Load(path);
        var cost = new double[4];
        fixed (double* result = cost)
        {
            ((delegate* unmanaged<double*, void>)NativeLibrary.GetExport(library, "operations_cost"))(result);
        }

        List<Contender> contenders =
        [
            .. Arms.Workloads(Arms.Shipped, settings)
                .SelectMany(load => new Contender[] { OnePose.All(load, Width.Common), new Batch(load, Width.Common) }),
        ];
        var timings = Interleaver.Time(contenders, rounds: 40, slowPasses: 0);
        var rows = contenders.Zip(timings, (contender, timing) => Row(timing, Count(library, contender), cost));
        report.Section("operations", Markdown.Table(
            ["Arm", "Call", ">Multiply or fused", ">Add", ">Divide", ">Root", ">Other vector", ">Scalar", ">Limit (ns)", ">Of the limit"], rows)
            + $"\nAt full throughput a vector multiplication takes {cost[0]:F2} ns here, an addition {cost[1]:F2}, a division {cost[2]:F2} and a root {cost[3]:F2}.\n");
    }

    /// <summary>Multipliers, adders and the divider work side by side, so the busiest of them sets the limit.</summary>
    private static string[] Row(Timing timing, double[] counts, double[] cost)
    {
        var limit = Math.Max(Math.Max(counts[0] * cost[0], counts[1] * cost[1]), (counts[2] * cost[2]) + (counts[3] * cost[3]));
        return [Arms.Title(timing.Arm), timing.Method, .. counts.Select(count => $"{count:N0}"), Markdown.Number(limit), $"{100 * limit / timing.Nanoseconds:F0}%"];
    }

    /// <summary>Per pose, from the difference between two runs, which cancels the cost of getting there.</summary>
    private static double[] Count(nint library, Contender contender)
    {
        counted = contender;
        Steps(library, 1);
        return [.. Steps(library, 2 * Poses).Zip(Steps(library, Poses), (more, fewer) => (double)(more - fewer) / Poses)];
    }

    private static long[] Steps(nint library, int poses)
    {
        countedPoses = poses;
        var counts = new long[6];
        fixed (long* result = counts)
        {
            ((delegate* unmanaged<delegate* unmanaged<void>, long*, void>)NativeLibrary.GetExport(library, "operations_count"))(&Work, result);
        }

        return counts;
    }

    [UnmanagedCallersOnly]
    private static void Work() => counted!.Run(0, countedPoses);
}
