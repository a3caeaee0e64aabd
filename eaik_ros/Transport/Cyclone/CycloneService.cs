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

    /// <summary>Runs the generic code on a request's path, which cannot be compiled by name.</summary>
    public static void Rehearse()
    {
        ArraySegment<byte> sample = new byte[32];
        RequestId.TrySplit(ref sample, out _);
        _ = new HashSet<ulong> { 0 }.Contains(0);
        _ = new List<DdsPeer> { new(0, "") }.Contains(new(0, ""));
    }

    public void Take()
    {
        if (!requests.TryTake(out var request, out var caller))
        {
            return;
        }

        if (!RequestId.TrySplit(ref request, out var id))
        {
            throw new Messages.MalformedMessageException("dropped a request that is too short to say who sent it");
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
