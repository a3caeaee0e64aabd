using System.Text.Json;

namespace Eaik.Benchmarks;

/// <summary>The table of docs/robots.md: every robot of an index, as it is and with its usual locks.</summary>
internal static class RobotTable
{
    private const int Poses = 10_000;
    private const int TimedPoses = 500;

    public static void Run(Settings settings, Report report)
    {
        var folder = settings.Robots ?? throw new InvalidDataException("the table of robots needs --robots FOLDER");
        var entries = JsonSerializer.Deserialize<List<Entry>>(File.ReadAllText(Path.Combine(folder, "robots.json")), JsonSerializerOptions.Web)!;
        List<(Workload Load, string Locks)> cases = [];
        foreach (var entry in entries.OrderBy(entry => entry.Name, StringComparer.Ordinal))
        {
            var chain = Robot.FromUrdf(Path.Combine(folder, entry.File)).Chain(entry.Base, entry.Tip);
            var poses = settings.Quick ? TimedPoses : Poses;
            cases.Add((Workload.Of(entry.Name, chain, poses), ""));
            if (entry.Lock is { Count: > 0 } locks)
            {
                var locked = locks.Aggregate(chain, (arm, held) => arm.Lock(held.Key, held.Value));
                cases.Add((Workload.Of(entry.Name, locked, poses), string.Join(", ", locks.Select(held => $"{chain.IndexOf(held.Key) + 1} at {held.Value}"))));
            }
        }

        var timings = Interleaver.Time([.. cases.Select(c => OnePose.AllNearMidRange(c.Load with { Poses = c.Load.Poses[..TimedPoses] }))], rounds: 5, slowPasses: 0);
        report.Section("robots", Markdown.Table(["Robot", ">Joints", "Locked", "Method", "Family", ">Solved", ">Solutions", ">Time (µs)"], cases.Zip(timings, (c, timing) => Row(c.Load, c.Locks, timing))), "robots.md");
        report.Section("machine", Machine.Describe([]), "robots.md");
    }

    private static string[] Row(Workload load, string locks, Timing timing)
    {
        var plan = IkSolver.For(load.Chain).Describe();
        var audit = Audit.Of(OnePose.AllNearMidRange(load));
        return [load.Name, $"{load.Chain.Joints.Length}", locks, plan.Method, plan.Family, Markdown.Share(audit.Solved), $"{(double)audit.Rows / load.Poses.Length:F1}", Markdown.Number(timing.Nanoseconds / 1000)];
    }

    private sealed record Entry(string Name, string File, string Base, string Tip, Dictionary<string, double>? Lock);
}
