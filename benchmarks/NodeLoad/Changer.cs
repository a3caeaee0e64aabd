namespace Eaik.NodeLoad;

/// <summary>A ROS node of its own that changes something in the node twenty times a second.</summary>
internal abstract class Changer : IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(50);

    private readonly NodeProcess node;
    private readonly ITransport transport;
    private readonly ManualResetEventSlim stopping = new();
    private readonly Lock gate = new();
    private Task changing = Task.CompletedTask;

    protected Changer(TestNetwork network, NodeProcess node, string name)
    {
        this.node = node;
        transport = network.Join(new NodeIdentity(name));
        transport.Start();
    }

    public int Changes { get; private set; }

    public int NotHeld { get; private set; }

    /// <summary>
    /// Makes as many changes as the node's queues hold, that of /rosout included. At the usual pace they would take
    /// a minute to fill, which would look like a leak.
    /// </summary>
    public void FillQueues()
    {
        while (Changes < Qos.Services.Depth)
        {
            Next();
        }
    }

    public void Start() => changing = Task.Factory.StartNew(
        Repeat, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>No change is under way until the result is disposed.</summary>
    public Lock.Scope Pause() => gate.EnterScope();

    public void Dispose()
    {
        stopping.Set();
        changing.Wait();
        stopping.Dispose();
        transport.Dispose();
    }

    /// <returns>Whether the change held from the next request.</returns>
    protected abstract bool Change(int number);

    protected ServiceClient Connect(string service, ServiceType type)
    {
        var client = transport.Connect(service, type);
        node.WaitFor(client, Workload.Patience);
        return client;
    }

    private void Repeat()
    {
        while (!stopping.Wait(Period))
        {
            Next();
        }
    }

    private void Next()
    {
        lock (gate)
        {
            NotHeld += Change(++Changes) ? 0 : 1;
        }
    }
}
