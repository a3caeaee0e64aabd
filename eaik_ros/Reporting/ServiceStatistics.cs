using System.Diagnostics;
using System.Globalization;
using Eaik.Ros.Messages;

namespace Eaik.Ros.Reporting;

/// <summary>One service's counts and recent latencies, from a request's arrival to its reply. Safe to use from any thread.</summary>
internal sealed class ServiceStatistics(string service)
{
    private const int Window = 1024;

    private readonly long[] ticks = new long[Window];
    private readonly Lock gate = new();
    private long requests;
    private long failures;
    private string lastFailure = "";

    /// <param name="failure">Why it failed, or null.</param>
    public void Record(long startedAt, string? failure)
    {
        var elapsed = Stopwatch.GetTimestamp() - startedAt;
        lock (gate)
        {
            ticks[requests++ % Window] = elapsed;
            if (failure is not null)
            {
                failures++;
                lastFailure = failure;
            }
        }
    }

    public IEnumerable<KeyValue> Report()
    {
        long[] recent;
        List<KeyValue> values;
        lock (gate)
        {
            recent = ticks[..(int)Math.Min(requests, Window)];
            values = [Entry("requests", requests), Entry("failures", failures), new() { Key = service + " last failure", Value = lastFailure }];
        }

        Array.Sort(recent);
        double Microseconds(double share) => recent.Length == 0 ? 0 : Math.Round(1e6 * recent[(int)(share * recent.Length)] / Stopwatch.Frequency, 1);
        return [.. values, Entry("median latency (us)", Microseconds(0.5)), Entry("99th percentile latency (us)", Microseconds(0.99))];
    }

    private KeyValue Entry(string key, double value) => new() { Key = $"{service} {key}", Value = value.ToString(CultureInfo.InvariantCulture) };
}
