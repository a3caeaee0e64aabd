using System.Diagnostics;

namespace Eaik.NodeLoad;

/// <summary>Times the first request that a new node gets, beside later ones. The client's own code is compiled by then.</summary>
internal static class FirstRequest
{
    private const int Starts = 9;
    private const int Later = 20;

    // Every call finds the processes asleep, as the first one does.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(10);

    // Discovery's own handshakes go on for a moment after the service appears.
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(300);

    public static void Measure()
    {
        Start();
        var runs = Enumerable.Range(0, Starts).Select(_ => Start()).ToList();
        Console.WriteLine($"First request to a new node, {Starts} starts, round trips in us:");
        Console.WriteLine($"  first  {string.Join(" ", runs.Select(times => $"{times[0],6:F0}"))}");
        Console.WriteLine($"  later  {string.Join(" ", runs.Select(times => $"{times.Skip(1).Percentile(0.5),6:F0}"))}   (median of {Later})");
        Console.WriteLine($"  the first takes {runs.Select(times => times[0] - times.Skip(1).Percentile(0.5)).Percentile(0.5):F0} us longer in the median start");
    }

    private static List<double> Start()
    {
        var network = new TestNetwork();
        using var node = Workload.StartNode(network, network.Environment);
        using var transport = network.Join(new NodeIdentity("first"));
        var client = transport.Connect(Workload.Service, RosTypes.GetPositionIk);
        transport.Start();
        node.WaitFor(client, Workload.Patience);
        Thread.Sleep(Settling);
        return [.. Workload.Poses.Take(1 + Later).Select(pose =>
        {
            Thread.Sleep(Pause);
            var started = Stopwatch.GetTimestamp();
            var reply = client.Call(pose.Request, Workload.Patience);
            var elapsed = Stopwatch.GetElapsedTime(started).TotalMicroseconds;
            return Workload.LockOf(reply, pose) is null
                ? throw new InvalidDataException("the node gave a wrong answer")
                : elapsed;
        })];
    }
}
