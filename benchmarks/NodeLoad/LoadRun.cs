namespace Eaik.NodeLoad;

/// <summary>100,000 requests from 8 clients while a lock changes, in rounds that alternate with a service that replies at once.</summary>
internal static class LoadRun
{
    private const int Clients = 8;
    private const int Rounds = 100;
    private const int CallsPerRound = 125;
    private const int SoloCallsPerRound = 50;

    /// <returns>Whether every request was answered, and rightly.</returns>
    public static bool Measure()
    {
        var network = new TestNetwork();
        using var node = Workload.StartNode(network);
        using var instant = InstantService.Start(network);
        var callers = Enumerable.Range(0, Clients).Select(number => new LoadClient(network, node, Workload.Service, number)).ToList();
        var yardstick = Enumerable.Range(0, Clients).Select(number => new LoadClient(network, instant, InstantService.Service, number)).ToList();
        List<double> crowd = [], crowdInstant = [], solo = [], soloInstant = [], memory = [];
        List<double?> locks = [];
        var (nodeBefore, instantBefore) = (node.Process.TotalProcessorTime, instant.Process.TotalProcessorTime);
        var changer = new LockChanger(network, node);
        using (changer)
        {
            for (var round = 1; round <= Rounds; round++)
            {
                crowd.AddRange(Together(callers));
                crowdInstant.AddRange(Together(yardstick));
                solo.AddRange(callers[0].Call(SoloCallsPerRound));
                soloInstant.AddRange(yardstick[0].Call(SoloCallsPerRound));
                locks.AddRange(callers.SelectMany(caller => caller.Check()));
                yardstick.ForEach(caller => caller.Check());
                node.Process.Refresh();
                memory.Add(node.Process.WorkingSet64 / 1048576.0);
            }
        }

        var (lost, wrong) = (callers.Sum(caller => caller.Lost), locks.Count(value => value is null));
        Console.WriteLine(node.Log.First(line => line.Contains("transport:", StringComparison.Ordinal)).Split("]: ")[^1].Split(',')[0]);
        Console.WriteLine($"{locks.Count} answers: {lost} lost, {wrong} wrong; {changer.Changes} lock changes, {changer.NotHeld} not held by the next request");
        Console.WriteLine($"resident MiB after each tenth of the run: {string.Join(" ", memory.Chunk(Rounds / 10).Select(tenth => $"{tenth[^1]:F1}"))}");
        double PerRequest(NodeProcess server, TimeSpan before) => (server.Process.TotalProcessorTime - before).TotalMicroseconds / locks.Count;
        Console.WriteLine($"processor time per request in us: node {PerRequest(node, nodeBefore):F1} with its lock changes, instant {PerRequest(instant, instantBefore):F1}");
        Report($"{Clients} clients", crowd, crowdInstant);
        Report("1 client", solo, soloInstant);
        callers.Concat(yardstick).ToList().ForEach(caller => caller.Dispose());
        return lost == 0 && wrong == 0 && changer.NotHeld == 0;
    }

    private static IEnumerable<double> Together(List<LoadClient> clients) => clients
        .ConvertAll(client => Task.Factory.StartNew(() => client.Call(CallsPerRound), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))
        .SelectMany(calls => calls.Result);

    private static void Report(string title, List<double> node, List<double> instant) => Console.WriteLine(
        $"{title}, {node.Count} round trips in us: node {node.Percentile(0.5):F1} median, {node.Percentile(0.99):F0} p99; "
        + $"instant {instant.Percentile(0.5):F1} median, {instant.Percentile(0.99):F0} p99; the node adds {(node.Percentile(0.5) / instant.Percentile(0.5)) - 1:P0}");
}
