using Eaik.Ros.Arguments;
using Eaik.Ros.Messages;
using Eaik.Ros.Reporting;
using Eaik.Ros.Transport;

namespace Eaik.Ros;

/// <summary>What every part of the node works with: the graph under the node's own names, the log and the clock.</summary>
/// <param name="isStandalone">Whether the node stands in for move_group's scene.</param>
internal sealed class NodeContext(ITransport transport, NameResolver names, NodeLog log, bool isStandalone)
{
    public NameResolver Names => names;

    public NodeLog Log => log;

    /// <inheritdoc cref="ITransport.ServesHumble"/>
    public bool ServesHumble => transport.ServesHumble;

    public NodeClock Clock { get; } = new();

    public IPublisher Advertise(string topic, MessageType type, Qos qos) => transport.Advertise(names.Topic(topic), type, qos);

    public void Subscribe<T>(string topic, MessageType type, Qos qos, Action<T> handler) where T : IMessage, new() =>
        transport.Subscribe(names.Topic(topic), type, qos, handler);

    public void Subscribe(string topic, MessageType type, Qos qos, MessageHandler handler) =>
        transport.Subscribe(names.Topic(topic), type, qos, handler);

    public void Serve(string service, ServiceType type, RequestHandler handler) => transport.Serve(names.Service(service), type, handler);

    /// <summary>
    /// Serves a private name. A node that stands alone also serves it as move_group does, without the prefix.
    /// </summary>
    public void ServeAsMoveGroup(string service, ServiceType type, RequestHandler handler)
    {
        foreach (var name in WithMoveItsName(service).Select(names.Service).Distinct())
        {
            transport.Serve(name, type, handler);
        }
    }

    /// <summary>The same for a topic.</summary>
    public IPublisher[] AdvertiseAsMoveGroup(string topic, MessageType type, Qos qos) =>
        [.. WithMoveItsName(topic).Select(names.Topic).Distinct().Select(name => transport.Advertise(name, type, qos))];

    public ServiceClient Connect(string service, ServiceType type) => transport.Connect(names.Service(service), type);

    /// <summary>Does something that the node can live without. If the transport cannot, the log says so.</summary>
    public void Attempt(string purpose, Action action)
    {
        try
        {
            action();
        }
        catch (TransportException error)
        {
            log.WriteThrottled(Severity.Warn, $"cannot {purpose}: {error.Message}");
        }
    }

    private string[] WithMoveItsName(string name) => isStandalone ? [name, name["~/".Length..]] : [name];
}
