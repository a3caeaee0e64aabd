using System.Runtime.InteropServices;

namespace Eaik.Ros.Transport.Cyclone;

/// <summary>The calls into Cyclone DDS's C library, under their C names.</summary>
internal static unsafe partial class Dds
{
    public const uint AnyState = 127;
    public const long Forever = long.MaxValue;

    private const string Library = "ddsc";

    static Dds() => NativeLibrary.SetDllImportResolver(
        typeof(Dds).Assembly, (name, _, _) => name == Library ? CycloneLibrary.Load() : 0);

    /// <summary>Passes a handle or a count through, and throws for an error code.</summary>
    public static int Check(int result, string action) => result >= 0
        ? result
        : throw new TransportException($"Cyclone DDS could not {action}: {Marshal.PtrToStringUTF8(dds_strretcode(result))}");

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int dds_create_domain(uint domain, string configuration);

    [LibraryImport(Library)]
    public static partial int dds_create_participant(uint domain, void* qos, void* listener);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int dds_create_topic_sertype(int participant, string name, void** type, void* qos, void* listener, void* discovery);

    [LibraryImport(Library)]
    public static partial int dds_create_writer(int participant, int topic, void* qos, void* listener);

    [LibraryImport(Library)]
    public static partial int dds_create_reader(int participant, int topic, void* qos, void* listener);

    [LibraryImport(Library)]
    public static partial int dds_create_readcondition(int reader, uint states);

    [LibraryImport(Library)]
    public static partial int dds_create_waitset(int participant);

    [LibraryImport(Library)]
    public static partial int dds_waitset_attach(int waitset, int entity, nint tag);

    [LibraryImport(Library)]
    public static partial int dds_waitset_set_trigger(int waitset, byte triggered);

    [LibraryImport(Library)]
    public static partial int dds_waitset_wait(int waitset, nint* tags, nuint capacity, long timeout);

    [LibraryImport(Library)]
    public static partial int dds_delete(int entity);

    [LibraryImport(Library)]
    public static partial int dds_get_guid(int entity, byte* guid);

    [LibraryImport(Library)]
    public static partial int dds_writecdr(int writer, void* sample);

    [LibraryImport(Library)]
    public static partial int dds_takecdr(int reader, void** samples, uint capacity, SampleInfo* info, uint states);

    [LibraryImport(Library)]
    public static partial int dds_get_matched_subscriptions(int writer, ulong* readers, nuint capacity);

    [LibraryImport(Library)]
    public static partial int dds_get_matched_publications(int reader, ulong* writers, nuint capacity);

    [LibraryImport(Library)]
    public static partial Endpoint* dds_get_matched_subscription_data(int writer, ulong reader);

    [LibraryImport(Library)]
    public static partial Endpoint* dds_get_matched_publication_data(int reader, ulong writer);

    [LibraryImport(Library)]
    public static partial void dds_builtintopic_free_endpoint(Endpoint* endpoint);

    [LibraryImport(Library)]
    public static partial void* dds_create_qos();

    [LibraryImport(Library)]
    public static partial void dds_delete_qos(void* qos);

    [LibraryImport(Library)]
    public static partial void dds_qset_reliability(void* qos, int kind, long maxBlockingTime);

    [LibraryImport(Library)]
    public static partial void dds_qset_durability(void* qos, int kind);

    [LibraryImport(Library)]
    public static partial void dds_qset_history(void* qos, int kind, int depth);

    [LibraryImport(Library)]
    public static partial void dds_qset_durability_service(void* qos, long cleanupDelay, int historyKind, int depth, int maxSamples, int maxInstances, int maxSamplesPerInstance);

    [LibraryImport(Library)]
    public static partial void dds_qset_writer_data_lifecycle(void* qos, byte autodispose);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void dds_qset_userdata(void* qos, string value, nuint size);

    [LibraryImport(Library)]
    public static partial byte dds_qget_userdata(void* qos, byte** value, nuint* size);

    [LibraryImport(Library)]
    public static partial void dds_free(void* memory);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void ddsi_sertype_init_flags(void* type, string name, nint* typeOperations, nint* sampleOperations, uint flags);

    [LibraryImport(Library)]
    public static partial void ddsi_sertype_fini(void* type);

    [LibraryImport(Library)]
    public static partial void ddsi_serdata_init(void* sample, void* type, int kind);

    [LibraryImport(Library)]
    public static partial void* ddsi_serdata_ref(void* sample);

    [LibraryImport(Library)]
    public static partial void ddsi_serdata_unref(void* sample);

    [LibraryImport(Library)]
    private static partial nint dds_strretcode(int code);

    /// <summary><c>dds_sample_info_t</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 64)]
    public struct SampleInfo
    {
        [FieldOffset(12)]
        public byte HasData;

        [FieldOffset(32)]
        public ulong Writer;
    }

    /// <summary><c>dds_builtintopic_endpoint_t</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 64)]
    public struct Endpoint
    {
        [FieldOffset(32)]
        public ulong Participant;

        [FieldOffset(56)]
        public void* Qos;
    }
}
