using System.Text;
using Eaik.Ros.Messages;

namespace Eaik.Ros.Transport.Cyclone;

/// <summary>A matched reader or writer elsewhere.</summary>
/// <param name="Pairing">The <c>clientid</c> or <c>serviceid</c> that ties a reader to its writer, if it has one.</param>
internal sealed record DdsPeer(ulong Participant, string? Pairing)
{
    public delegate int Lister(Span<ulong> handles);

    /// <summary>Takes over <paramref name="endpoint"/>, which is null when the peer has gone.</summary>
    public static unsafe DdsPeer? From(Dds.Endpoint* endpoint)
    {
        if (endpoint == null)
        {
            return null;
        }

        var participant = endpoint->Participant;
        var pairing = TakeUserData(endpoint).Split(';').FirstOrDefault(entry =>
            entry.StartsWith("clientid=", StringComparison.Ordinal)
                || entry.StartsWith("serviceid=", StringComparison.Ordinal));
        return new DdsPeer(participant, pairing);
    }

    /// <summary>Takes over <paramref name="endpoint"/>.</summary>
    public static unsafe string TakeUserData(Dds.Endpoint* endpoint)
    {
        byte* bytes = null;
        nuint size = 0;
        var userData = Dds.dds_qget_userdata(endpoint->Qos, &bytes, &size) != 0 && size > 0 ? Encoding.UTF8.GetString(bytes, (int)size) : "";
        Dds.dds_free(bytes);
        Dds.dds_builtintopic_free_endpoint(endpoint);
        return userData;
    }

    public static List<DdsPeer> All(Lister list, Func<ulong, DdsPeer?> describe)
    {
        ulong[] handles = [];
        int count;
        while ((count = list(handles)) > handles.Length)
        {
            handles = new ulong[count];
        }

        List<DdsPeer> peers = [];
        for (var i = 0; i < count; i++)
        {
            if (describe(handles[i]) is { } peer)
            {
                peers.Add(peer);
            }
        }

        return peers;
    }
}

internal sealed unsafe class DdsWriter(DdsParticipant participant, int handle, void* sampleType)
{
    public int Handle => handle;

    public List<DdsPeer> Readers => DdsPeer.All(
        handles =>
        {
            fixed (ulong* first = handles)
            {
                return Dds.dds_get_matched_subscriptions(handle, first, (nuint)handles.Length);
            }
        },
        reader => DdsPeer.From(Dds.dds_get_matched_subscription_data(handle, reader)));

    /// <param name="prefix">Goes between the message's CDR header and its body.</param>
    public void Write(ReadOnlySpan<byte> message, ReadOnlySpan<byte> prefix = default)
    {
        if (!participant.TryEnter())
        {
            return;
        }

        try
        {
            var header = message[..Math.Min(CdrStream.HeaderSize, message.Length)];
            var sample = RawSamples.Create(sampleType, message.Length + prefix.Length, out var payload);
            header.CopyTo(payload);
            prefix.CopyTo(payload[header.Length..]);
            message[header.Length..].CopyTo(payload[(header.Length + prefix.Length)..]);
            Dds.Check(Dds.dds_writecdr(handle, sample), "send a message");
        }
        finally
        {
            participant.Exit();
        }
    }
}

internal sealed unsafe class DdsReader(int handle)
{
    private readonly byte[] buffer = new byte[8192];

    public int Handle => handle;

    public List<DdsPeer> Writers => DdsPeer.All(
        handles =>
        {
            fixed (ulong* first = handles)
            {
                return Dds.dds_get_matched_publications(handle, first, (nuint)handles.Length);
            }
        },
        Describe);

    public DdsPeer? Describe(ulong writer) => DdsPeer.From(Dds.dds_get_matched_publication_data(handle, writer));

    /// <summary>Whether a writer is there and announces no hash of its type, as only Humble's do.</summary>
    public bool LacksTypeHash(ulong writer)
    {
        var endpoint = Dds.dds_get_matched_publication_data(handle, writer);
        return endpoint != null && !DdsPeer.TakeUserData(endpoint).Contains("typehash=", StringComparison.Ordinal);
    }

    /// <summary>Takes the oldest sample, if it has data. Its bytes hold until the next call.</summary>
    public bool TryTake(out ArraySegment<byte> message, out ulong writer)
    {
        void* sample = null;
        Dds.SampleInfo info = default;
        message = default;
        if (Dds.dds_takecdr(handle, &sample, 1, &info, Dds.AnyState) == 1)
        {
            if (info.HasData != 0)
            {
                var payload = RawSamples.Payload(sample);
                message = new ArraySegment<byte>(payload.Length <= buffer.Length ? buffer : new byte[payload.Length], 0, payload.Length);
                payload.CopyTo(message);
            }

            Dds.ddsi_serdata_unref(sample);
        }

        writer = info.Writer;
        return message.Array is not null;
    }
}
