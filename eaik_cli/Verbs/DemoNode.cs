using System.Diagnostics;
using Eaik.Ros.Client;
using Eaik.Ros.Messages;
using Eaik.Ros.Transport;

namespace Eaik.Cli;

/// <summary>One of the demo's nodes, in a process and on a network of its own, and the client that calls it.</summary>
internal sealed class DemoNode : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly NodeProcess process;
    private readonly ITransport transport;
    private readonly ServiceClient ik;

    public DemoNode(string robot, string[] flags)
    {
        var (path, network) = (ShippedRobots.PathOf(robot), new PrivateNetwork());
        Chain = Robot.FromUrdf(path).Chain();
        transport = network.Join(new NodeIdentity("eaik_demo"));
        ik = transport.Connect("/compute_ik", RosTypes.GetPositionIk);
        transport.Start();
        process = new NodeProcess(network.Environment, "eaik", ["serve", path, .. flags, "--transport", "cyclone"]);
    }

    public Chain Chain { get; }

    public GetPositionIkResponse Solve(Pose goal, double[] seed, bool avoidCollisions = false)
    {
        var request = IkRequests.For(Chain, goal, seed);
        (request.IkRequest.AvoidCollisions, request.IkRequest.Timeout.Sec) = (avoidCollisions, 10);
        return Call<GetPositionIkResponse>(ik, request);
    }

    public TimeSpan MedianRoundTrip(Pose goal, double[] seed, int calls)
    {
        var request = IkRequests.For(Chain, goal, seed);
        TimeSpan RoundTrip(int call)
        {
            var started = Stopwatch.GetTimestamp();
            ik.Call<GetPositionIkResponse>(request, Patience);
            return Stopwatch.GetElapsedTime(started);
        }

        return Enumerable.Range(0, calls).Select(RoundTrip).Order().ElementAt(calls / 2);
    }

    public bool Add(CollisionObject obstacle) => Call<ApplyPlanningSceneResponse>(
        transport.Connect(SceneRequests.Service, RosTypes.ApplyPlanningScene), SceneRequests.Diff(obstacle)).Success;

    public GetStateValidityResponse Check(double[] joints) => Call<GetStateValidityResponse>(
        transport.Connect("/eaik/check_state_validity", RosTypes.GetStateValidity),
        SceneRequests.Validity(Chain, joints));

    public void Dispose()
    {
        transport.Dispose();
        process.Dispose();
    }

    private T Call<T>(ServiceClient client, IMessage request) where T : IMessage, new()
    {
        process.WaitFor(client, Patience);
        return client.Call<T>(request, Patience);
    }
}
