using Eaik.Ros.Messages;

namespace Eaik.Ros.Transport.Cyclone;

/// <summary>The embedded transport: Cyclone DDS with no ROS installed, speaking as <c>rmw_cyclonedds_cpp</c> does.</summary>
internal sealed class CycloneTransport : ITransport
{
    private const int MaxReadyReaders = 64;

    private readonly DdsParticipant participant;
    private readonly GraphAnnouncer graph;
    private readonly DispatchThread dispatch;
    private readonly int waitset;
    private readonly Lock gate = new();

    // Indexed by the tag that the wait set reports. The first is the wait set's own trigger.
    private volatile Action[] takers = [() => { }];

    public CycloneTransport(NodeIdentity node, NetworkSettings settings)
    {
        if (settings.SecurityRequested)
        {
            throw new TransportException("ROS_SECURITY_ENABLE is true, but the embedded transport has no SROS2: source a ROS 2 to use rcl");
        }

        var reach = settings.Range switch
        {
            DiscoveryRange.Subnet => "on the subnet",
            DiscoveryRange.Localhost => "on localhost",
            DiscoveryRange.Off => "off",
            _ => "as CYCLONEDDS_URI says",
        };
        Description = $"transport: embedded Cyclone DDS, domain {settings.Domain}, discovery {reach}; "
            + "services answer rmw_cyclonedds_cpp clients only, not Fast DDS (ROS 2's default): source a ROS 2 to serve those";
        participant = new DdsParticipant(settings, node.Enclave);
        waitset = Dds.Check(Dds.dds_create_waitset(participant.Handle), "create a wait set");
        Dds.Check(Dds.dds_waitset_attach(waitset, waitset, 0), "create a wait set");
        dispatch = new DispatchThread(WaitAndTake, () => _ = Dds.dds_waitset_set_trigger(waitset, 1), error => Faulted?.Invoke(error));
        graph = new GraphAnnouncer(participant, node, settings.Distribution);
        Watch(graph.Peers, graph.TakePeer);
        Precompiler.Compile(typeof(RawSamples));
        CycloneService.Rehearse(participant, dispatch);
    }

    public event Action<Exception>? Faulted;

    public string Description { get; }

    public IEnumerable<string> Warnings => [];

    public bool ServesHumble => graph.ServesHumble;

    public IPublisher Advertise(string topic, MessageType type, Qos qos) => new Publisher(Writer("rt" + topic, type, qos), graph);

    public void Subscribe(string topic, MessageType type, Qos qos, MessageHandler handler)
    {
        var reader = Reader("rt" + topic, type, qos);
        Watch(reader, () =>
        {
            if (reader.TryTake(out var message, out _))
            {
                handler(message);
            }
        });
    }

    public void Serve(string service, ServiceType type, RequestHandler handler)
    {
        var pairing = $"serviceid={Guid.NewGuid():N};";
        var replies = Writer($"rr{service}Reply", type.Response, Qos.Services, pairing);
        var requests = Reader($"rq{service}Request", type.Request, Qos.Services, pairing);
        Watch(requests, new CycloneService(requests, replies, handler, dispatch).Take);
    }

    public ServiceClient Connect(string service, ServiceType type)
    {
        var identity = Guid.NewGuid();
        var pairing = $"clientid={identity:N};";
        var replies = Reader($"rr{service}Reply", type.Response, Qos.Services, pairing);
        var requests = Writer($"rq{service}Request", type.Request, Qos.Services, pairing);
        var client = new CycloneClient(requests, replies, BitConverter.ToInt64(identity.ToByteArray()));
        Watch(replies, client.Take);
        return client;
    }

    public void Start() => dispatch.Start();

    public void Dispose()
    {
        dispatch.Stop();
        participant.Dispose();
    }

    private DdsReader Reader(string topic, MessageType type, Qos qos, string userData = "")
    {
        var reader = participant.CreateReader(topic, type, qos, userData);
        graph.Add(reader.Handle, isWriter: false);
        return reader;
    }

    private DdsWriter Writer(string topic, MessageType type, Qos qos, string userData = "")
    {
        var writer = participant.CreateWriter(topic, type, qos, userData);
        graph.Add(writer.Handle, isWriter: true);
        return writer;
    }

    private void Watch(DdsReader reader, Action take)
    {
        lock (gate)
        {
            takers = [.. takers, take];
            var hasData = Dds.Check(Dds.dds_create_readcondition(reader.Handle, Dds.AnyState), "watch a reader");
            Dds.Check(Dds.dds_waitset_attach(waitset, hasData, takers.Length - 1), "watch a reader");
        }
    }

    // One message from each reader per round, so that a busy topic cannot starve a service.
    private unsafe void WaitAndTake()
    {
        var ready = stackalloc nint[MaxReadyReaders];
        var count = Math.Min(Dds.dds_waitset_wait(waitset, ready, MaxReadyReaders, Dds.Forever), MaxReadyReaders);
        for (var i = 0; i < count; i++)
        {
            dispatch.Guard(takers[ready[i]]);
        }
    }

    private sealed class Publisher(DdsWriter writer, GraphAnnouncer graph) : IPublisher
    {
        private readonly Lock gate = new();
        private bool disposed;

        public unsafe int Subscribers => Math.Max(0, Dds.dds_get_matched_subscriptions(writer.Handle, null, 0));

        public void Publish(ReadOnlySpan<byte> message)
        {
            lock (gate)
            {
                if (!disposed)
                {
                    writer.Write(message);
                }
            }
        }

        public void Dispose()
        {
            lock (gate)
            {
                disposed = true;
                graph.Remove(writer.Handle);
                _ = Dds.dds_delete(writer.Handle);
            }
        }
    }
}
