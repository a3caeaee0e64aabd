namespace Eaik.Ros.Transport.Cyclone;

/// <summary>A service's two topics, seen from a client. Every client gets every reply, and keeps those with its identity.</summary>
internal sealed class CycloneClient(DdsWriter requests, DdsReader replies, long identity) : ServiceClient
{
    private long sequence;

    public override bool IsAvailable => requests.Readers.Intersect(replies.Writers).Any();

    public void Take()
    {
        if (replies.TryTake(out var reply, out _) && RequestId.TrySplit(ref reply, out var id) && id.Client == identity)
        {
            Complete(id.Sequence, reply);
        }
    }

    protected override long Send(ReadOnlySpan<byte> request)
    {
        new RequestId(identity, ++sequence).Send(requests, request);
        return sequence;
    }
}
