using Eaik.Decomposition;

namespace Eaik.Benchmarks;

/// <summary>The project's speed targets. A row appears only if both its sides were timed.</summary>
internal static class Targets
{
    private const string Peer = "the hand-written peer";

    public static string Table(List<Timing> timings, List<Timing> narrow) => Markdown.Table(
        ["Work", "Arm", ">Ours (ns)", "Beside", ">Theirs (ns)", ">Ratio", "Target", "Result"],
        [
            .. Faster(timings, "One pose", Arms.Shipped, "one pose", Yardstick.Eaik, 15),
            .. Faster(timings, "One pose", Arms.Shipped, "one pose", Peer, 2),
            .. Faster(timings, "One pose", Arms.Shipped, "one pose", Yardstick.Kdl, 400),
            .. Faster(timings, "Batch, per pose", Arms.Shipped, "batch", Yardstick.Eaik, 35),
            .. Faster(timings, "One pose", Arms.Quartic, "one pose", Yardstick.Eaik, 10),
            .. Faster(narrow, "One pose, AVX-512 off", Arms.Shipped, "one pose", Yardstick.Eaik, 7),
            .. Faster(narrow, "One pose, AVX-512 off", Arms.Shipped, "one pose", Peer, 1),
            .. Pairs(timings, Arms.Shipped, "nearest", "one pose").Select(pair => Row("Nearest, with a seed", pair, pair.Ours.Nanoseconds / pair.Other.Nanoseconds, "cost ≤ 1.5", ratio => ratio <= 1.5)),
            .. Faster(timings, "One pose", ["ur5-calibrated"], "one pose", Yardstick.Kdl, 50, 100),
            .. Faster(timings, "One pose", ["crx"], "one pose", Yardstick.Kdl, 3, 10),
            .. Faster(timings, "Nearest to mid-range", ["panda-free"], "nearest", Yardstick.Kdl, 30, 100),
            .. Faster(timings, "Derive and solve", ["random"], "derive and solve", Yardstick.Eaik, 1),
            .. Faster(timings, "Batch, two threads", ["large"], "batch, 2 threads", "batch", 1.8),
        ]);

    /// <summary>The targets that are not ratios. A derivation is timed with a solve, which can only count against it.</summary>
    public static string Bounds(List<Timing> timings) => Markdown.Table(
        ["Arm", ">Median position error (m)", "Under 1e-15", ">Derive and solve (ns)", "Under 10 µs"],
        Pairs(timings, Arms.Shipped, "one pose", "derive and solve").Select(pair => new[]
        {
            Arms.Title(pair.Ours.Arm), $"{pair.Ours.MedianError:0.0e0}", Markdown.Verdict(pair.Ours.MedianError < 1e-15),
            Markdown.Number(pair.Other.Nanoseconds), Markdown.Verdict(pair.Other.Nanoseconds < 10_000),
        }));

    private static IEnumerable<string[]> Faster(List<Timing> timings, string work, string[] arms, string method, string other, params double[] targets) =>
        from pair in Pairs(timings, arms, method, other)
        from times in targets
        select Row(work, pair, pair.Other.Nanoseconds / pair.Ours.Nanoseconds, $"speed ≥ {times}", ratio => ratio >= times);

    private static IEnumerable<(Timing Ours, Timing Other)> Pairs(List<Timing> timings, string[] arms, string method, string other) =>
        from ours in timings
        where arms.Contains(ours.Arm) && ours.Method == method
        let fastest = timings.Where(t => t.Arm == ours.Arm && (other == Peer ? IsHandWritten(t) : t.Method == other)).MinBy(t => t.Nanoseconds)
        where fastest is not null
        select (ours, fastest);

    private static bool IsHandWritten(Timing timing) => !timing.IsOurs && timing.Method is not (Yardstick.Kdl or Yardstick.Eaik);

    private static string[] Row(string work, (Timing Ours, Timing Other) pair, double ratio, string target, Func<double, bool> meets) =>
    [
        work, Arms.Title(pair.Ours.Arm), Markdown.Number(pair.Ours.Nanoseconds), pair.Other.IsOurs ? $"our {pair.Other.Method}" : pair.Other.Method,
        Markdown.Number(pair.Other.Nanoseconds), Markdown.Number(ratio), target, Markdown.Verdict(meets(ratio)),
    ];
}
