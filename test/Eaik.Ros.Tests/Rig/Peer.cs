using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Eaik.Ros.Transport.Rcl;

// Every test has a network to itself, and under rcl all networks are one.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Eaik.Ros.Tests;

/// <summary>Another node on the graph: a client, a driver or a listener. It sees the node only through the transport.</summary>
internal class Peer : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly ConcurrentDictionary<string, Lazy<ServiceClient>> clients = [];

    public Peer(TestNetwork network)
    {
        Network = network;
        Transport = network.Join(new NodeIdentity("peer"));
        Transport.Start();
    }

    public TestNetwork Network { get; }

    public ITransport Transport { get; }

    /// <summary>Repeats a probe until it holds, for what travels on topics.</summary>
    public static void Eventually(Func<bool> probe)
    {
        for (var deadline = DateTime.UtcNow + Patience; !probe(); Thread.Sleep(10))
        {
            Assert.True(DateTime.UtcNow < deadline, "the awaited state never came");
        }
    }

    public static Parameter Parameter(string name, object? value) => new()
    {
        Name = name,
        Value = value switch
        {
            int whole => new ParameterValue { Type = ParameterValue.Integer, IntegerValue = whole },
            double[] numbers => new ParameterValue { Type = ParameterValue.DoubleArray, DoubleArrayValue = numbers },
            _ => Parameters.ParameterSpec.ToMessage(value),
        },
    };

    public ServiceClient Client(string service, ServiceType type) => clients.GetOrAdd(service, _ => new(() =>
    {
        Skip.If(
            type == RosTypes.Solve && Transport is RclTransport
                && !NativeLibrary.TryLoad("libeaik_ros__rosidl_typesupport_c.so", out var _),
            "the sourced ROS 2 has no built eaik_ros package");
        var client = Transport.Connect(service, type);
        Assert.True(client.WaitForServer(Patience), $"nothing serves {service}");
        return client;
    })).Value;

    public T Call<T>(string service, ServiceType type, IMessage request) where T : IMessage, new() => Client(service, type).Call<T>(request, Patience);

    public GetPositionIkResponse Ik(GetPositionIkRequest request, string service = "/compute_ik") => Call<GetPositionIkResponse>(service, RosTypes.GetPositionIk, request);

    public GetPositionFkResponse Fk(GetPositionFkRequest request) => Call<GetPositionFkResponse>("/compute_fk", RosTypes.GetPositionFk, request);

    public SetParametersResult Set(string name, object? value) =>
        Call<SetParametersResponse>("/eaik/set_parameters", RosTypes.SetParameters, new SetParametersRequest { Parameters = [Parameter(name, value)] }).Results.Single();

    public void MustSet(string name, object? value) => Assert.Equal("", Set(name, value).Reason);

    public ParameterValue Get(string name) =>
        Call<GetParametersResponse>("/eaik/get_parameters", RosTypes.GetParameters, new ParameterNamesRequest { Names = [name] }).Values.Single();

    public ConcurrentQueue<T> Listen<T>(string topic, MessageType type, bool latched = false) where T : IMessage, new()
    {
        var heard = new ConcurrentQueue<T>();
        Transport.Subscribe<T>(topic, type, new Qos(1000, Latched: latched), heard.Enqueue);
        return heard;
    }

    /// <summary>Publishes again and again, as a driver does, until the message has had its effect.</summary>
    public void PublishUntil(string topic, MessageType type, IMessage message, Func<bool> effect, bool latched = false)
    {
        var publisher = Transport.Advertise(topic, type, new Qos(1, Latched: latched));
        Eventually(() =>
        {
            publisher.Publish(message);
            return effect();
        });
    }

    /// <summary>For a message that must not be repeated.</summary>
    public void PublishOnce(string topic, MessageType type, IMessage message)
    {
        var publisher = Transport.Advertise(topic, type, new Qos(1));
        Eventually(() => publisher.IsHeard);
        publisher.Publish(message);
    }

    public virtual void Dispose() => Transport.Dispose();
}
