using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Eaik.Decomposition;
using Perfolizer.Horology;

namespace Eaik.Benchmarks;

/// <summary>Means and allocations by BenchmarkDotNet, which needs a public class that it can derive from.</summary>
public class Means
{
    private static Dictionary<string, (int Poses, Func<long> Pass)> cases = [];

    private Func<long> pass = () => 0;

    public static IEnumerable<string> Cases => cases.Keys;

    [ParamsSource(nameof(Cases))]
    public string Case { get; set; } = "";

    [GlobalSetup]
    public void Choose() => pass = cases[Case].Pass;

    [Benchmark]
    public long Pass() => pass();

    internal static void Run(Settings settings, Report report)
    {
        using var lineup = new Lineup(settings);
        var contenders = lineup.Contenders.Where(c => c is OnePose || (c is Batch && c.Load.Name != "large") || c.Load.Name == "random" && c.IsOurs).ToList();
        Interleaver.WarmUp(contenders);
        cases = contenders.ToDictionary(c => c.Key, c => (c.Load.Poses.Length, (Func<long>)(() => c.Run(0, c.Load.Poses.Length))));
        foreach (var load in Arms.Workloads(Arms.All, settings))
        {
            cases[$"{load.Name}/derive"] = (1, () => IkSolver.For(load.Chain).MaxSolutions);
        }

        // In this process, so that it times the same code and poses as the other parts, and builds nothing.
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithUnrollFactor(1)
            .WithIterationTime(TimeInterval.FromMilliseconds(50)).WithWarmupCount(6).WithIterationCount(10);
        var config = ManualConfig.CreateEmpty().AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).AddLogger(NullLogger.Instance)
            .WithArtifactsPath(Path.Combine(Settings.Root, "artifacts/BenchmarkDotNet"));
        var results = BenchmarkRunner.Run<Means>(config).Reports.ToDictionary(result => (string)result.BenchmarkCase.Parameters[nameof(Case)]);
        contenders.ForEach(contender => Audit.Of(contender));
        report.Section("means", Markdown.Table(["Arm", "Call", ">Mean (ns)", ">Standard deviation", ">Bytes allocated"], cases.Keys.Select(key => Row(key, results.GetValueOrDefault(key)))));
    }

    private static string[] Row(string key, BenchmarkReport? result)
    {
        var time = result?.ResultStatistics ?? throw new InvalidDataException($"BenchmarkDotNet could not run {key}; its log is in artifacts/BenchmarkDotNet");
        var (parts, poses) = (key.Split('/'), cases[key].Poses);
        var bytes = (double?)result.GcStats.GetBytesAllocatedPerOperation(result.BenchmarkCase) / poses;
        return [Arms.Title(parts[0]), parts[1], Markdown.Number(time.Mean / poses), Markdown.Number(time.StandardDeviation / poses), $"{bytes:N0}"];
    }
}
