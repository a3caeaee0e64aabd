using System.Runtime.InteropServices;

namespace Eaik.Ros.Transport.Rcl;

/// <summary>
/// The calls into rcl, under their C names. The rmw and rcutils ones resolve through librcl's own dependencies.
/// Only layouts that are the same from Humble on are spelt out; the rest is opaque.
/// </summary>
internal static unsafe partial class RclApi
{
    public const string Library = "librcl.so";
    public const int TimedOut = 2;

    /// <summary>Throws with rcl's own explanation unless the call succeeded.</summary>
    public static void Check(int result, string action)
    {
        if (result != 0)
        {
            var text = rcutils_get_error_string();
            rcutils_reset_error();
            throw new TransportException($"rcl could not {action}: {Marshal.PtrToStringUTF8((nint)(&text))?.ReplaceLineEndings(" ")}");
        }
    }

    /// <summary>Whether a take returned a message. A wait set may wake for one that is not there, or that is for another client.</summary>
    public static bool Took(int result)
    {
        const int SubscriptionEmpty = 401, ClientEmpty = 501, ServiceEmpty = 601;
        if (result is SubscriptionEmpty or ClientEmpty or ServiceEmpty)
        {
            return false;
        }

        Check(result, "take a message");
        return true;
    }

    [LibraryImport(Library)]
    public static partial Allocator rcutils_get_default_allocator();

    [LibraryImport(Library)]
    public static partial int rcl_init_options_init(void* options, Allocator allocator);

    [LibraryImport(Library)]
    public static partial int rcl_init_options_fini(void* options);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_init(int argc, string[] argv, void* options, void* context);

    [LibraryImport(Library)]
    public static partial int rcl_shutdown(void* context);

    [LibraryImport(Library)]
    public static partial int rcl_context_fini(void* context);

    [LibraryImport(Library)]
    public static partial nint rmw_get_implementation_identifier();

    [LibraryImport(Library)]
    public static partial Options rcl_node_get_default_options();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_node_init(void* node, string name, string space, void* context, Options* options);

    [LibraryImport(Library)]
    public static partial int rcl_node_fini(void* node);

    [LibraryImport(Library)]
    public static partial Options rcl_publisher_get_default_options();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_publisher_init(void* publisher, void* node, void* type, string topic, Options* options);

    [LibraryImport(Library)]
    public static partial int rcl_publisher_fini(void* publisher, void* node);

    [LibraryImport(Library)]
    public static partial int rcl_publisher_get_subscription_count(void* publisher, nuint* count);

    [LibraryImport(Library)]
    public static partial int rcl_publish_serialized_message(void* publisher, ByteArray* message, void* allocation);

    [LibraryImport(Library)]
    public static partial Options rcl_subscription_get_default_options();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_subscription_init(void* subscription, void* node, void* type, string topic, Options* options);

    [LibraryImport(Library)]
    public static partial int rcl_subscription_fini(void* subscription, void* node);

    [LibraryImport(Library)]
    public static partial int rcl_take_serialized_message(void* subscription, ByteArray* message, void* info, void* allocation);

    [LibraryImport(Library)]
    public static partial Options rcl_service_get_default_options();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_service_init(void* service, void* node, void* type, string name, Options* options);

    [LibraryImport(Library)]
    public static partial int rcl_service_fini(void* service, void* node);

    [LibraryImport(Library)]
    public static partial int rcl_take_request(void* service, RequestId* id, void* request);

    [LibraryImport(Library)]
    public static partial int rcl_send_response(void* service, RequestId* id, void* response);

    [LibraryImport(Library)]
    public static partial Options rcl_client_get_default_options();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_client_init(void* client, void* node, void* type, string name, Options* options);

    [LibraryImport(Library)]
    public static partial int rcl_client_fini(void* client, void* node);

    [LibraryImport(Library)]
    public static partial int rcl_send_request(void* client, void* request, long* sequence);

    [LibraryImport(Library)]
    public static partial int rcl_take_response(void* client, RequestId* id, void* response);

    [LibraryImport(Library)]
    public static partial int rcl_service_server_is_available(void* node, void* client, byte* available);

    [LibraryImport(Library)]
    public static partial int rcl_guard_condition_init(void* guard, void* context, Allocator options);

    [LibraryImport(Library)]
    public static partial int rcl_guard_condition_fini(void* guard);

    [LibraryImport(Library)]
    public static partial int rcl_trigger_guard_condition(void* guard);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_init(WaitSet* set, nuint subscriptions, nuint guards, nuint timers, nuint clients, nuint services, nuint events, void* context, Allocator allocator);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_resize(WaitSet* set, nuint subscriptions, nuint guards, nuint timers, nuint clients, nuint services, nuint events);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_clear(WaitSet* set);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_fini(WaitSet* set);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_add_guard_condition(WaitSet* set, void* guard, nuint* index);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_add_subscription(WaitSet* set, void* subscription, nuint* index);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_add_client(WaitSet* set, void* client, nuint* index);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_add_service(WaitSet* set, void* service, nuint* index);

    [LibraryImport(Library)]
    public static partial int rcl_wait(WaitSet* set, long timeout);

    [LibraryImport(Library)]
    public static partial int rcutils_uint8_array_init(ByteArray* array, nuint capacity, Allocator* allocator);

    [LibraryImport(Library)]
    public static partial int rcutils_uint8_array_fini(ByteArray* array);

    [LibraryImport(Library)]
    public static partial void rcutils_reset_error();

    [LibraryImport(Library)]
    private static partial ErrorText rcutils_get_error_string();

    /// <summary><c>rcutils_allocator_t</c>: four functions and their state.</summary>
    [System.Runtime.CompilerServices.InlineArray(5)]
    public struct Allocator
    {
        private nint first;
    }

    /// <summary><c>rcutils_uint8_array_t</c>, which is also a serialised message.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct ByteArray
    {
        public byte* Bytes;
        public nuint Length;
        public nuint Capacity;
        public Allocator Allocator;
    }

    /// <summary>Room for any of rcl's option structures. Those of endpoints begin with <c>rmw_qos_profile_t</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 1024)]
    public struct Options
    {
        [FieldOffset(0)]
        private int history;

        [FieldOffset(8)]
        private nuint depth;

        [FieldOffset(16)]
        private int reliability;

        [FieldOffset(20)]
        private int durability;

        public readonly Options With(Qos qos)
        {
            const int KeepLast = 1, Reliable = 1, BestEffort = 2, TransientLocal = 1, Volatile = 2;
            return this with
            {
                history = KeepLast,
                depth = (nuint)qos.Depth,
                reliability = qos.Reliable ? Reliable : BestEffort,
                durability = qos.Latched ? TransientLocal : Volatile,
            };
        }
    }

    /// <summary><c>rmw_request_id_t</c>: the client's 16-byte identity, then the sequence number.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 24)]
    public struct RequestId
    {
        [FieldOffset(0)]
        public Guid Client;

        [FieldOffset(16)]
        public long Sequence;
    }

    /// <summary><c>rcl_wait_set_t</c>. After a wait, the entries that are not ready are null.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 104)]
    public struct WaitSet
    {
        [FieldOffset(0)]
        public void** Subscriptions;

        [FieldOffset(48)]
        public void** Clients;

        [FieldOffset(64)]
        public void** Services;
    }

    [System.Runtime.CompilerServices.InlineArray(1024)]
    private struct ErrorText
    {
        private byte first;
    }
}
