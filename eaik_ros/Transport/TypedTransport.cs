using Eaik.Ros.Messages;

namespace Eaik.Ros.Transport;

/// <summary>The transport's calls, with messages in place of bytes.</summary>
internal static class TypedTransport
{
    public static void Publish(this IPublisher publisher, IMessage message) => publisher.Publish(CdrWriter.Borrow(message));

    public static void Send(this Responder respond, IMessage reply) => respond(CdrWriter.Borrow(reply));

    /// <summary>A malformed message is dropped and reported through <see cref="ITransport.Faulted"/>.</summary>
    public static void Subscribe<T>(this ITransport transport, string topic, MessageType type, Qos qos, Action<T> handler)
        where T : IMessage, new() =>
        transport.Subscribe(topic, type, qos, bytes =>
        {
            try
            {
                handler(CdrReader.Read<T>(bytes));
            }
            catch (MalformedMessageException error)
            {
                throw new MalformedMessageException($"dropped a message on {topic}: {error.Message}");
            }
        });

    /// <inheritdoc cref="ServiceClient.Call"/>
    public static TReply Call<TReply>(this ServiceClient client, IMessage request, TimeSpan timeout) where TReply : IMessage, new() =>
        CdrReader.Read<TReply>(client.Call(CdrWriter.Borrow(request), timeout));
}
