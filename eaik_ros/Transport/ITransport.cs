using Eaik.Ros.Messages;

namespace Eaik.Ros.Transport;

/// <summary>Receives a serialised message. The bytes hold only until it returns.</summary>
internal delegate void MessageHandler(ArraySegment<byte> message);

/// <summary>Sends the reply to one request, at any time and from any thread.</summary>
internal delegate void Responder(ReadOnlySpan<byte> reply);

/// <summary>Receives a serialised request. The bytes hold only until it returns.</summary>
internal delegate void RequestHandler(ArraySegment<byte> request, Responder respond);

/// <summary>
/// One node's link to the ROS graph. Names are fully qualified, and messages are CDR with its four-byte header.
/// All handlers run on one thread, in turn, so none may wait.
/// </summary>
internal interface ITransport : IDisposable
{
    /// <summary>Which transport this is and what it cannot do, for the log.</summary>
    string Description { get; }

    /// <summary>The settings in the environment that do nothing with this transport, for the log.</summary>
    IEnumerable<string> Warnings { get; }

    /// <summary>Whether the peers are from before Jazzy, where some of MoveIt's fields mean something else.</summary>
    bool ServesHumble { get; }

    /// <summary>Raised when a handler throws or a message cannot be moved. The transport goes on.</summary>
    event Action<Exception>? Faulted;

    IPublisher Advertise(string topic, MessageType type, Qos qos);

    void Subscribe(string topic, MessageType type, Qos qos, MessageHandler handler);

    void Serve(string service, ServiceType type, RequestHandler handler);

    ServiceClient Connect(string service, ServiceType type);

    /// <summary>Starts to run handlers. What arrived earlier waits until then.</summary>
    void Start();
}

/// <summary>Safe to use from any thread. Once it or its transport is disposed, it drops what it is given.</summary>
internal interface IPublisher : IDisposable
{
    /// <summary>How many have been discovered.</summary>
    int Subscribers { get; }

    bool IsHeard => Subscribers > 0;

    void Publish(ReadOnlySpan<byte> message);
}

/// <param name="Latched">Transient-local: late subscribers get the last <paramref name="Depth"/> messages.</param>
internal readonly record struct Qos(int Depth, bool Reliable = true, bool Latched = false)
{
    /// <summary>ROS's default depth is 10, which drops requests once more clients than that call together.</summary>
    public static Qos Services => new(1000);
}

/// <summary>The transport cannot start, or cannot do what was asked of it.</summary>
internal sealed class TransportException(string message) : Exception(message);
