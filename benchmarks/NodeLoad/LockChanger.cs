namespace Eaik.NodeLoad;

/// <summary>Changes the lock again and again, and checks that each change holds from the next request.</summary>
internal sealed class LockChanger : IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(50);

    private readonly ITransport transport;
    private readonly ManualResetEventSlim stopping = new();
    private readonly Task changing;

    public LockChanger(TestNetwork network, NodeProcess node)
    {
        transport = network.Join(new NodeIdentity("lock_changer"));
        var parameters = transport.Connect("/eaik/set_parameters", RosTypes.SetParameters);
        var ik = transport.Connect(Workload.Service, RosTypes.GetPositionIk);
        transport.Start();
        node.WaitFor(parameters, Workload.Patience);
        node.WaitFor(ik, Workload.Patience);
        changing = Task.Factory.StartNew(() => Change(parameters, ik), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public int Changes { get; private set; }

    public int NotHeld { get; private set; }

    public void Dispose()
    {
        stopping.Set();
        changing.Wait();
        stopping.Dispose();
        transport.Dispose();
    }

    private void Change(ServiceClient parameters, ServiceClient ik)
    {
        while (!stopping.Wait(Period))
        {
            var value = Workload.Locks[++Changes % Workload.Locks.Length];
            var change = new Parameter { Name = $"locked_joints.{Workload.Joint}", Value = { Type = ParameterValue.Double, DoubleValue = value } };
            parameters.Call<SetParametersResponse>(new SetParametersRequest { Parameters = [change] }, Workload.Patience);
            var (goal, request) = Workload.Poses[Changes % Workload.Poses.Length];
            NotHeld += Workload.LockOf(ik.Call(request, Workload.Patience), goal) == value ? 0 : 1;
        }
    }
}
