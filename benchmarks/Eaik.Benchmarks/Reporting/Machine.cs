using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Eaik.Benchmarks;

/// <summary>What a run's figures were measured on.</summary>
internal static class Machine
{
    public static string Describe(IEnumerable<Yardstick> yardsticks)
    {
        var cpu = File.ReadLines("/proc/cpuinfo").Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries)).Where(pair => pair.Length == 2).ToLookup(pair => pair[0], pair => pair[1]);
        var vectors = Vector512.IsHardwareAccelerated ? "512-bit vectors" : $"{(Vector256.IsHardwareAccelerated ? 256 : 128)}-bit vectors and **no AVX-512**";
        return $"- {cpu["model name"].FirstOrDefault()} (family {cpu["cpu family"].FirstOrDefault()}, model {cpu["model"].FirstOrDefault()}), {Environment.ProcessorCount} cores, {vectors}; load average {File.ReadAllText("/proc/loadavg").Split(' ')[0]} during the run\n"
            + $"- {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription} with its default JIT settings\n"
            + string.Concat(yardsticks.Select(yardstick => $"- {yardstick.Description}\n"));
    }
}
