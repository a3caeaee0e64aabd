namespace Eaik.Benchmarks;

/// <summary>The spread of single requests, the hard ones too, in units of one regular UR5 pose.</summary>
internal static class Latency
{
    private const int UnitSlice = 50;

    private static readonly (string Arm, RequestKind Kind)[] Rows =
    [
        ("ur5", RequestKind.RoundJoints),
        ("irb6640", RequestKind.RoundJoints),
        ("crx", RequestKind.RoundJoints),
        ("crx", RequestKind.AllSolutions),
        ("ur5-calibrated", RequestKind.AllSolutions),
        ("panda-free", RequestKind.NearSeed),
        ("iiwa", RequestKind.NearSeed),
        ("panda-free", RequestKind.RandomSeed),
        ("panda-free", RequestKind.Unreachable),
        ("iiwa", RequestKind.Unreachable),
        ("gen3", RequestKind.RandomSeed),
        ("rizon", RequestKind.Unreachable),
        ("xarm5", RequestKind.RandomSeed),
        ("epson", RequestKind.RandomSeed),
        ("px100", RequestKind.RandomSeed),
    ];

    /// <exception cref="InvalidDataException">An answer is wrong or missing.</exception>
    public static void Run(Settings settings, Report report)
    {
        var sets = (
            from row in Rows
            where settings.Includes(row.Arm)
            let chain = Arms.Find(row.Arm, settings)
            where chain is not null
            select new RequestSet(row.Arm, chain, row.Kind, settings.Quick ? 200 : 1000)).ToList();
        using var regular = OnePose.All(Workload.Of("ur5", Arms.Find("ur5", settings)!));
        var unit = new CaseTimer(Workload.StandardSize / UnitSlice, slice => regular.Run(slice * UnitSlice, UnitSlice) > 0);
        var timers = sets.Select(set => new CaseTimer(set.Count, set.Repeat)).ToList();

        // The unit is timed before every row, so that it meets the machine's quiet spells too.
        Interleaver.WarmUp([regular]);
        CaseTimer.Run(settings.Quick ? 5 : 7, [.. timers.SelectMany(timer => new[] { unit, timer })]);
        var microseconds = unit.Mean / UnitSlice;
        var table = Markdown.Table(
            ["Arm", "Request", ">Median", ">99th percentile", ">Bytes allocated"],
            sets.Zip(timers, (set, timer) => Row(set, timer, microseconds)));
        report.Section("latency", $"{table}\nThe unit was {1000 * microseconds:F0} ns.\n");
    }

    private static string[] Row(RequestSet set, CaseTimer timer, double unit) =>
    [
        Arms.Title(set.Arm),
        set.Kind.Title(),
        Markdown.Number(timer.Median / unit),
        Markdown.Number(timer.Quantile(0.99) / unit),
        $"{Math.Ceiling(timer.Bytes):N0}",
    ];
}
