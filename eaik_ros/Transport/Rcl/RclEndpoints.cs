using Eaik.Ros.Messages;

namespace Eaik.Ros.Transport.Rcl;

internal sealed unsafe class RclPublisher(RclHandle publisher) : IPublisher
{
    public int Subscribers
    {
        get
        {
            lock (publisher.Gate)
            {
                nuint count = 0;
                if (publisher.Pointer != null)
                {
                    RclApi.Check(RclApi.rcl_publisher_get_subscription_count(publisher.Pointer, &count), "count subscribers");
                }

                return (int)count;
            }
        }
    }

    public void Publish(ReadOnlySpan<byte> message)
    {
        lock (publisher.Gate)
        {
            if (publisher.Pointer != null)
            {
                fixed (byte* first = message)
                {
                    var bytes = SerializedBuffer.View(first, message.Length);
                    RclApi.Check(RclApi.rcl_publish_serialized_message(publisher.Pointer, &bytes, null), "publish");
                }
            }
        }
    }

    public void Dispose() => publisher.Dispose();
}

internal sealed unsafe class RclService(RclHandle service, ServiceType type, RequestHandler handler, SerializedBuffer buffer, DispatchThread dispatch)
{
    private const int MaxAttempts = 6;

    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(200);

    private readonly TypeSupport requests = new(type.Request);
    private readonly TypeSupport replies = new(type.Response);

    /// <summary>So that the first request is as quick as the rest.</summary>
    public void Rehearse()
    {
        requests.Rehearse();
        replies.Rehearse();
    }

    public void Take()
    {
        RclApi.RequestId id = default;
        ArraySegment<byte> bytes;
        var request = requests.Create();
        try
        {
            if (!RclApi.Took(RclApi.rcl_take_request(service.Pointer, &id, request)))
            {
                return;
            }

            bytes = requests.Serialize(request, buffer);
        }
        finally
        {
            requests.Destroy(request);
        }

        var caller = id;
        handler(bytes, reply => Send(caller, reply, attempt: 1));
    }

    private void Send(RclApi.RequestId caller, ReadOnlySpan<byte> bytes, int attempt)
    {
        lock (service.Gate)
        {
            if (service.Pointer == null)
            {
                return;
            }

            var reply = replies.Create();
            try
            {
                replies.Deserialize(bytes, reply);
                var result = RclApi.rcl_send_response(service.Pointer, &caller, reply);
                if (result == RclApi.TimedOut && attempt < MaxAttempts)
                {
                    RclApi.rcutils_reset_error();
                    SendLater(caller, bytes.ToArray(), attempt + 1);
                    return;
                }

                RclApi.Check(result, "reply, perhaps because the client has gone");
            }
            finally
            {
                replies.Destroy(reply);
            }
        }
    }

    // The middleware waits only 100 ms for a new client's reply reader to be discovered, and then drops its first reply.
    private void SendLater(RclApi.RequestId caller, byte[] bytes, int attempt) =>
        Task.Delay(RetryPause).ContinueWith(_ => dispatch.Guard(() => Send(caller, bytes, attempt)), TaskScheduler.Default);
}

internal sealed unsafe class RclClient(RclHandle node, RclHandle client, ServiceType type, SerializedBuffer buffer) : ServiceClient
{
    private readonly TypeSupport requests = new(type.Request);
    private readonly TypeSupport replies = new(type.Response);

    public override bool IsAvailable
    {
        get
        {
            lock (client.Gate)
            {
                byte available = 0;
                if (client.Pointer != null)
                {
                    RclApi.Check(RclApi.rcl_service_server_is_available(node.Pointer, client.Pointer, &available), "look for a server");
                }

                return available != 0;
            }
        }
    }

    public void Take()
    {
        RclApi.RequestId id = default;
        var reply = replies.Create();
        try
        {
            if (RclApi.Took(RclApi.rcl_take_response(client.Pointer, &id, reply)))
            {
                Complete(id.Sequence, replies.Serialize(reply, buffer));
            }
        }
        finally
        {
            replies.Destroy(reply);
        }
    }

    protected override long Send(ReadOnlySpan<byte> request)
    {
        lock (client.Gate)
        {
            if (client.Pointer == null)
            {
                throw new TransportException("the node is shutting down");
            }

            var message = requests.Create();
            try
            {
                long sequence;
                requests.Deserialize(request, message);
                RclApi.Check(RclApi.rcl_send_request(client.Pointer, message, &sequence), "send a request");
                return sequence;
            }
            finally
            {
                requests.Destroy(message);
            }
        }
    }
}
