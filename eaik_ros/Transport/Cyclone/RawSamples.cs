using System.Runtime.InteropServices;

namespace Eaik.Ros.Transport.Cyclone;

/// <summary>
/// A Cyclone data type whose samples are plain bytes. Cyclone asks a type for two tables of callbacks, <c>ddsi_sertype_ops</c>
/// and <c>ddsi_serdata_ops</c>; these move bytes and parse nothing, so that all checks on input stay in managed code.
/// </summary>
internal static unsafe class RawSamples
{
    // Room for ddsi_sertype and ddsi_serdata, whose sizes depend on the library's build options (80 and 72 bytes at most).
    private const int BaseSize = 112;
    private const int PayloadOffset = 128;
    private const int DataKind = 2;
    private const uint KeylessFlag = 1;

    // sizeof(struct nn_rmsg): a received packet's bytes follow it.
    private const int PacketHeaderSize = 48;

    private static readonly nint* TypeOperations = Table(
        NativeLibrary.GetExport(CycloneLibrary.Load(), "ddsi_sertype_v0"),
        0,
        (nint)(delegate* unmanaged<void*, void>)&FreeType,
        (nint)(delegate* unmanaged<void>)&Ignore, // zero_samples
        (nint)(delegate* unmanaged<void>)&Ignore, // realloc_samples
        (nint)(delegate* unmanaged<void>)&Ignore, // free_samples
        (nint)(delegate* unmanaged<nint>)&One, // equal: Cyclone has compared the names
        (nint)(delegate* unmanaged<nint>)&Zero); // hash

    private static readonly nint* SampleOperations = Table(
        (nint)(delegate* unmanaged<nint>)&One, // eqkey: there is one instance
        (nint)(delegate* unmanaged<Sample*, uint>)&SizeOf,
        (nint)(delegate* unmanaged<void*, int, Fragment*, nuint, Sample*>)&FromFragments,
        (nint)(delegate* unmanaged<void*, int, nuint, Slice*, nuint, Sample*>)&FromSlices,
        (nint)(delegate* unmanaged<void*, Sample*>)&KeyOnly, // from_keyhash
        (nint)(delegate* unmanaged<void*, Sample*>)&KeyOnly, // from_sample
        (nint)(delegate* unmanaged<Sample*, nuint, nuint, byte*, void>)&CopyOut,
        (nint)(delegate* unmanaged<Sample*, nuint, nuint, Slice*, void*>)&Lend,
        (nint)(delegate* unmanaged<Sample*, void>)&Release,
        (nint)(delegate* unmanaged<nint>)&Zero, // to_sample
        (nint)(delegate* unmanaged<Sample*, Sample*>)&Untyped,
        (nint)(delegate* unmanaged<nint>)&One, // untyped_to_sample
        (nint)(delegate* unmanaged<void*, void>)&FreeSample,
        (nint)(delegate* unmanaged<void*, void*, byte*, nuint>)&Print,
        (nint)(delegate* unmanaged<void*, Guid*, void>)&KeyHash);

    /// <summary>A new type, for <c>dds_create_topic_sertype</c> to take over.</summary>
    public static void* CreateType(string name)
    {
        var type = NativeMemory.AllocZeroed(BaseSize);
        Dds.ddsi_sertype_init_flags(type, name, TypeOperations, SampleOperations, KeylessFlag);
        return type;
    }

    /// <summary>A new sample, for <c>dds_writecdr</c> to take over.</summary>
    public static void* Create(void* type, int size, out Span<byte> payload)
    {
        var sample = Allocate(type, DataKind, (nuint)size);
        payload = new Span<byte>(Bytes(sample), size);
        return sample;
    }

    public static ReadOnlySpan<byte> Payload(void* sample) => new(Bytes((Sample*)sample), checked((int)((Sample*)sample)->Size));

    private static byte* Bytes(Sample* sample) => (byte*)sample + PayloadOffset;

    private static nint* Table(params ReadOnlySpan<nint> entries)
    {
        // The optional callbacks at each table's end stay null.
        const int Slots = 32;
        var table = (nint*)NativeMemory.AllocZeroed(Slots, (nuint)sizeof(nint));
        entries.CopyTo(new Span<nint>(table, Slots));
        return table;
    }

    private static Sample* Allocate(void* type, int kind, nuint size)
    {
        // Cyclone reads a sample in whole words.
        var sample = (Sample*)NativeMemory.AllocZeroed(PayloadOffset + size + sizeof(uint));
        Dds.ddsi_serdata_init(sample, type, kind);
        sample->Size = (uint)size;
        return sample;
    }

    [UnmanagedCallersOnly]
    private static Sample* FromFragments(void* type, int kind, Fragment* fragment, nuint size)
    {
        var sample = Allocate(type, kind, size);
        for (uint filled = 0; fragment != null; fragment = fragment->Next)
        {
            // Fragments are in order and leave no gap, but may overlap.
            var end = (uint)Math.Min(fragment->End, size);
            if (fragment->Start <= filled && filled < end)
            {
                var source = fragment->Packet + PacketHeaderSize + fragment->PayloadOffset + (filled - fragment->Start);
                NativeMemory.Copy(source, Bytes(sample) + filled, end - filled);
                filled = end;
            }
        }

        return sample;
    }

    [UnmanagedCallersOnly]
    private static Sample* FromSlices(void* type, int kind, nuint count, Slice* slices, nuint size)
    {
        var sample = Allocate(type, kind, size);
        for (nuint i = 0, filled = 0; i < count; i++)
        {
            var length = Math.Min(slices[i].Length, size - filled);
            NativeMemory.Copy(slices[i].Start, Bytes(sample) + filled, length);
            filled += length;
        }

        return sample;
    }

    [UnmanagedCallersOnly]
    private static Sample* KeyOnly(void* type) => EmptyKey(type);

    [UnmanagedCallersOnly]
    private static Sample* Untyped(Sample* sample)
    {
        var key = EmptyKey(sample->Type);
        key->Type = null;
        return key;
    }

    private static Sample* EmptyKey(void* type)
    {
        var key = Allocate(type, kind: 1, Messages.CdrStream.HeaderSize);
        Bytes(key)[1] = 1;
        return key;
    }

    [UnmanagedCallersOnly]
    private static uint SizeOf(Sample* sample) => sample->Size;

    [UnmanagedCallersOnly]
    private static void CopyOut(Sample* sample, nuint offset, nuint length, byte* target) =>
        NativeMemory.Copy(Bytes(sample) + offset, target, length);

    [UnmanagedCallersOnly]
    private static void* Lend(Sample* sample, nuint offset, nuint length, Slice* slice)
    {
        *slice = new Slice { Start = Bytes(sample) + offset, Length = length };
        return Dds.ddsi_serdata_ref(sample);
    }

    [UnmanagedCallersOnly]
    private static void Release(Sample* sample) => Dds.ddsi_serdata_unref(sample);

    [UnmanagedCallersOnly]
    private static void FreeSample(void* sample) => NativeMemory.Free(sample);

    [UnmanagedCallersOnly]
    private static void FreeType(void* type)
    {
        Dds.ddsi_sertype_fini(type);
        NativeMemory.Free(type);
    }

    [UnmanagedCallersOnly]
    private static nuint Print(void* type, void* sample, byte* text) => *text = 0;

    [UnmanagedCallersOnly]
    private static void KeyHash(void* sample, Guid* hash) => *hash = Guid.Empty;

    // In the C calling convention a callee may leave out the arguments that it does not read.
    [UnmanagedCallersOnly]
    private static void Ignore()
    {
    }

    [UnmanagedCallersOnly]
    private static nint Zero() => 0;

    [UnmanagedCallersOnly]
    private static nint One() => 1;

    /// <summary><c>struct ddsi_serdata</c>, then our own field. The payload follows.</summary>
    [StructLayout(LayoutKind.Explicit)]
    private struct Sample
    {
        [FieldOffset(24)]
        public void* Type;

        [FieldOffset(BaseSize)]
        public uint Size;
    }

    /// <summary><c>struct nn_rdata</c>: bytes <see cref="Start"/> to <see cref="End"/> of a sample, inside a packet.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Fragment
    {
        public byte* Packet;
        public Fragment* Next;
        public uint Start;
        public uint End;
        public ushort SubmessageOffset;
        public ushort PayloadOffset;
    }

    /// <summary><c>struct iovec</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Slice
    {
        public byte* Start;
        public nuint Length;
    }
}
