using System.Runtime.InteropServices;
using Eaik.Ros.Messages;

namespace Eaik.Ros.Transport.Cyclone;

/// <summary>The 16 bytes that <c>rmw_cyclonedds_cpp</c> puts before a request's body, and that the reply repeats.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct RequestId(long Client, long Sequence)
{
    private const int Size = 16;

    /// <summary>Splits the identity off a sample, in place, and leaves a plain message.</summary>
    public static bool TrySplit(ref ArraySegment<byte> sample, out RequestId id)
    {
        id = default;
        if (sample.Count < CdrStream.HeaderSize + Size)
        {
            return false;
        }

        var reader = new CdrReader(sample);
        long client = 0, sequence = 0;
        reader.Field(ref client);
        reader.Field(ref sequence);
        id = new RequestId(client, sequence);
        sample.AsSpan(0, CdrStream.HeaderSize).CopyTo(sample.AsSpan(Size));
        sample = sample[Size..];
        return true;
    }

    public void Send(DdsWriter writer, ReadOnlySpan<byte> message) =>
        writer.Write(message, MemoryMarshal.AsBytes(new ReadOnlySpan<RequestId>(in this)));
}
