using Eaik.Ros.Messages;

namespace Eaik.Ros.Transport.Cyclone;

/// <summary>A service's two topics, seen from the server.</summary>
internal sealed class CycloneService(DdsReader requests, DdsWriter replies, RequestHandler handler, DispatchThread dispatch)
{
    private const int MaxRememberedCallers = 4096;
    private const int DiscoveryPollMilliseconds = 2;
    private const int DiscoveryWaitMilliseconds = 2000;

    // The request writers whose reply reader has been seen.
    private readonly HashSet<ulong> reachable = [];
    private readonly Lock gate = new();

    /// <summary>Serves one request on a topic of its own, outside ROS's names, so that the first real one finds this path compiled and bound.</summary>
    public static void Rehearse(DdsParticipant participant, DispatchThread dispatch)
    {
        var (topic, pairing) = ($"eaik_rehearsal_{Guid.NewGuid():N}", "clientid=0;");
        var reader = participant.CreateReader(topic, RosTypes.Text, Qos.Services, pairing);
        var writer = participant.CreateWriter(topic, RosTypes.Text, Qos.Services, pairing);
        default(RequestId).Send(writer, CdrWriter.Borrow(new StringMsg()));
        new CycloneService(reader, writer, (request, respond) => respond(request), dispatch).Take();
        _ = Dds.dds_delete(writer.Handle);
        _ = Dds.dds_delete(reader.Handle);
    }

    public void Take()
    {
        if (!requests.TryTake(out var request, out var caller))
        {
            return;
        }

        if (!RequestId.TrySplit(ref request, out var id))
        {
            throw new MalformedMessageException("dropped a request that is too short to say who sent it");
        }

        handler(request, reply =>
        {
            if (!AwaitsDiscovery(caller))
            {
                id.Send(replies, reply);
            }
            else
            {
                _ = SendOnceDiscoveredAsync(caller, id, reply.ToArray());
            }
        });
    }

    // A client's first request can arrive before its reply reader is discovered, and a reply sent then is lost.
    private bool AwaitsDiscovery(ulong caller)
    {
        lock (gate)
        {
            if (reachable.Contains(caller) || requests.Describe(caller) is not { } client)
            {
                return false;
            }

            if (!replies.Readers.Contains(client))
            {
                return true;
            }

            if (reachable.Count == MaxRememberedCallers)
            {
                reachable.Clear();
            }

            reachable.Add(caller);
            return false;
        }
    }

    private async Task SendOnceDiscoveredAsync(ulong caller, RequestId id, byte[] reply)
    {
        var deadline = Environment.TickCount64 + DiscoveryWaitMilliseconds;
        while (AwaitsDiscovery(caller) && Environment.TickCount64 < deadline)
        {
            await Task.Delay(DiscoveryPollMilliseconds).ConfigureAwait(false);
        }

        dispatch.Guard(() => id.Send(replies, reply));
    }
}
