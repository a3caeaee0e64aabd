using Eaik.Ros.Messages;

namespace Eaik.Ros.Transport.Cyclone;

/// <summary>Tells the ROS graph which node this participant is and which endpoints are its own, for <c>ros2 node</c>.</summary>
internal sealed class GraphAnnouncer
{
    private const string Topic = "ros_discovery_info";

    private readonly NodeIdentity node;
    private readonly Gid participant;
    private readonly DdsWriter announcements;
    private readonly Dictionary<int, (Gid Gid, bool IsWriter)> endpoints = [];
    private readonly Lock gate = new();
    private readonly string distribution;
    private int gidSize;
    private bool hasHumblePeer;

    public GraphAnnouncer(DdsParticipant owner, NodeIdentity node, string distribution)
    {
        this.node = node;
        this.distribution = distribution;
        participant = DdsParticipant.GidOf(owner.Handle);

        // The short form breaks a Humble peer's node listing, while the long one only hides this node from later peers.
        // So the long one is used until the environment or a peer shows that the network is past Humble.
        gidSize = distribution is "" or "humble" ? Gid.HumbleSize : Gid.Size;
        announcements = owner.CreateWriter(Topic, RosTypes.Graph, new Qos(1, Latched: true));
        Peers = owner.CreateReader(Topic, RosTypes.Graph, new Qos(100, Latched: true));
        Announce();
    }

    public DdsReader Peers { get; }

    /// <summary>As <c>ROS_DISTRO</c> says, or else whether all real ROS nodes that were seen are Humble's.</summary>
    public bool ServesHumble =>
        distribution.Length > 0 ? NetworkSettings.PrecedesJazzy(distribution) : hasHumblePeer && gidSize == Gid.HumbleSize;

    public void Add(int endpoint, bool isWriter)
    {
        lock (gate)
        {
            endpoints[endpoint] = (DdsParticipant.GidOf(endpoint), isWriter);
            Announce();
        }
    }

    public void Remove(int endpoint)
    {
        lock (gate)
        {
            endpoints.Remove(endpoint);
            Announce();
        }
    }

    public void TakePeer()
    {
        // Where the long form pads its first identifier with zeros, the short one has its count of nodes.
        const int CountOffset = CdrStream.HeaderSize + Gid.Size;
        if (!Peers.TryTake(out var message, out var writer) || message.Count < CountOffset + sizeof(int))
        {
            return;
        }

        if (BitConverter.ToInt32(message.AsSpan(CountOffset)) == 0)
        {
            // Other embedded nodes send the long form too.
            hasHumblePeer = hasHumblePeer || Peers.LacksTypeHash(writer);
        }
        else if (gidSize != Gid.Size)
        {
            lock (gate)
            {
                gidSize = Gid.Size;
                Announce();
            }
        }
    }

    private void Announce()
    {
        var self = new NodeEntitiesInfo
        {
            NodeNamespace = node.Namespace,
            NodeName = node.Name,
            ReaderGidSeq = [.. endpoints.Values.Where(endpoint => !endpoint.IsWriter).Select(endpoint => endpoint.Gid)],
            WriterGidSeq = [.. endpoints.Values.Where(endpoint => endpoint.IsWriter).Select(endpoint => endpoint.Gid)],
        };
        announcements.Write(new CdrWriter { GidSize = gidSize }.Write(new ParticipantEntitiesInfo { Gid = participant, NodeEntitiesInfoSeq = [self] }));
    }
}
