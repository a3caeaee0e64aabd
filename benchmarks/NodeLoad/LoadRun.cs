namespace Eaik.NodeLoad;

/// <summary>
/// Requests from 8 clients while a lock and the scene change, with and without collision checks,
/// in rounds that alternate with a service that replies at once.
/// </summary>
internal static class LoadRun
{
    public const int UsualRounds = 100;

    private const int Clients = 8;
    private const int CallsPerRound = 125;
    private const int SoloCallsPerRound = 50;
    private const int CheckedCallsPerRound = 25;

    /// <returns>Whether every request was answered, and rightly, with flat memory.</returns>
    public static bool Measure(int rounds)
    {
        var network = new TestNetwork();
        using var node = Workload.StartNode(network, MemoryWatch.Hooked(network.Environment));
        var memory = new MemoryWatch(node);
        using var instant = InstantService.Start(network);
        var callers = Enumerable.Range(0, Clients).Select(number => new LoadClient(network, node, Workload.Service, number)).ToList();
        var yardstick = Enumerable.Range(0, Clients).Select(number => new LoadClient(network, instant, InstantService.Service, number)).ToList();
        List<double> crowd = [], crowdInstant = [], solo = [], soloInstant = [], crowdChecked = [], soloChecked = [];
        List<double?> locks = [];
        var (lockChanger, sceneChanger) = (new LockChanger(network, node), new SceneChanger(network, node));
        using (lockChanger)
        using (sceneChanger)
        {
            lockChanger.FillQueues();
            sceneChanger.FillQueues();
            lockChanger.Start();
            sceneChanger.Start();
            for (var round = 1; round <= rounds; round++)
            {
                crowd.AddRange(Together(callers, Workload.Poses, CallsPerRound));
                crowdInstant.AddRange(Together(yardstick, Workload.Poses, CallsPerRound));
                crowdChecked.AddRange(Together(callers, Workload.PosesAmongObstacles, CheckedCallsPerRound));
                solo.AddRange(callers[0].Call(Workload.Poses, SoloCallsPerRound));
                soloInstant.AddRange(yardstick[0].Call(Workload.Poses, SoloCallsPerRound));
                soloChecked.AddRange(callers[0].Call(Workload.PosesAmongObstacles, SoloCallsPerRound));
                locks.AddRange(callers.SelectMany(caller => caller.Check()));
                yardstick.ForEach(caller => caller.Check());
                if (round % (rounds / 10) == 0)
                {
                    using (lockChanger.Pause())
                    using (sceneChanger.Pause())
                    {
                        memory.Sample();
                    }
                }
            }
        }

        var (lost, wrong) = (callers.Sum(caller => caller.Lost), locks.Count(value => value is null));
        var notHeld = lockChanger.NotHeld + sceneChanger.NotHeld;
        Console.WriteLine(node.Log.First(line => line.Contains("transport:", StringComparison.Ordinal)).Split("]: ")[^1].Split(',')[0]);
        Console.WriteLine($"{locks.Count} answers: {lost} lost, {wrong} wrong");
        Console.WriteLine(
            $"{lockChanger.Changes} lock changes and {sceneChanger.Changes} scene changes, {notHeld} not held by the next request");
        var isFlat = memory.Report();
        Report($"{Clients} clients", crowd, crowdInstant);
        Report("1 client", solo, soloInstant);
        Report($"{Clients} clients with avoid_collisions", crowdChecked, crowdInstant);
        Report("1 client with avoid_collisions", soloChecked, soloInstant);
        callers.Concat(yardstick).ToList().ForEach(caller => caller.Dispose());
        return lost == 0 && wrong == 0 && notHeld == 0 && isFlat;
    }

    private static IEnumerable<double> Together(List<LoadClient> clients, Question[] questions, int count) => clients
        .ConvertAll(client => Task.Factory.StartNew(
            () => client.Call(questions, count), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))
        .SelectMany(calls => calls.Result);

    private static void Report(string title, List<double> node, List<double> instant) => Console.WriteLine(
        $"{title}, {node.Count} round trips in us: node {node.Percentile(0.5):F1} median, {node.Percentile(0.99):F0} p99; "
        + $"instant {instant.Percentile(0.5):F1} median, {instant.Percentile(0.99):F0} p99; the node adds {(node.Percentile(0.5) / instant.Percentile(0.5)) - 1:P0}");
}
