using System.Globalization;

namespace Eaik.NodeLoad;

/// <summary>
/// Samples the node's memory. The resident size also counts garbage and pages that are merely touched for the first
/// time, so a leak is judged by what is in use: the managed heap after a collection, and the native heap.
/// </summary>
internal sealed class MemoryWatch(NodeProcess node)
{
    public const string Prefix = "memory:";

    private const int HangUp = 1;

    // The smallest object, if each request of a usual run kept one, would add 1.8 MiB between the samples compared.
    private const long AllowedGrowth = 256 << 10;

    // DDS keeps a reply until a heartbeat has it acknowledged. Fast DDS sends one every 3 s.
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(3.5);

    private readonly List<Reading> samples = [];

    /// <summary>The node's environment, with <see cref="StartupHook"/> added.</summary>
    public static Dictionary<string, string> Hooked(Dictionary<string, string> environment) => new(environment)
    {
        ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location,

        // Each pool thread holds scratch data, so a shrinking pool would hide a leak. Let idle ones end before a sample.
        ["DOTNET_ThreadPool_ThreadTimeoutMs"] = "2000",
    };

    /// <summary>Call it while nothing else asks the node.</summary>
    public void Sample()
    {
        Thread.Sleep(Settling);
        if (NodeProcess.Signal(node.Process.Id, HangUp) != 0
            || !SpinWait.SpinUntil(() => Reports().Count > samples.Count, Workload.Patience))
        {
            throw new InvalidDataException("the node did not report its memory");
        }

        var words = Reports()[^1].Split(' ')[1..];
        var counts = Array.ConvertAll(words, word => long.Parse(word, CultureInfo.InvariantCulture));
        samples.Add(new Reading(counts[0], counts[1], counts[2], counts[3]));
    }

    /// <returns>Whether the memory in use stayed flat.</returns>
    public bool Report()
    {
        var (managed, native) = (Growth(sample => sample.Managed), Growth(sample => sample.Native));
        Console.WriteLine("The node's memory after each tenth of the run, in MiB:");
        Print("resident", samples.Select(sample => sample.Resident));
        Print("managed, in use", samples.Select(sample => sample.Managed));
        Print("native, in use", samples.Select(sample => sample.Native));
        Console.WriteLine($"  {"pool threads",-16}{string.Concat(samples.Select(sample => $"{sample.Threads,8}"))}");
        Console.WriteLine(
            $"  growth in KiB: managed {managed >> 10}, native {native >> 10}; over {AllowedGrowth >> 10} is a leak");
        return Math.Max(managed, native) <= AllowedGrowth;
    }

    private static void Print(string title, IEnumerable<long> bytes) =>
        Console.WriteLine($"  {title,-16}{string.Concat(bytes.Select(count => $"{count / 1048576.0,8:F2}"))}");

    // The first sample still holds the compiler's scratch memory. Each end counts with the least of three.
    private long Growth(Func<Reading, long> bytes) => samples[^3..].Min(bytes) - samples[1..4].Min(bytes);

    private List<string> Reports() =>
        [.. node.Log.Where(line => line.StartsWith(Prefix, StringComparison.Ordinal))];

    private sealed record Reading(long Resident, long Managed, long Native, long Threads);
}
