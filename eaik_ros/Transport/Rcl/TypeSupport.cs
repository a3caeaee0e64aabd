using System.Runtime.InteropServices;
using Eaik.Ros.Messages;

namespace Eaik.Ros.Transport.Rcl;

/// <summary>
/// A message type's generated C code. rcl moves requests and replies only as C structures, so they pass through a
/// middleware's own serialiser, and no layout of theirs is repeated here.
/// </summary>
internal sealed unsafe class TypeSupport(MessageType type)
{
    private readonly void* handle = Of(type);
    private readonly delegate* unmanaged<void*> create = (delegate* unmanaged<void*>)Generated(type, "create");
    private readonly delegate* unmanaged<void*, void> destroy = (delegate* unmanaged<void*, void>)Generated(type, "destroy");
    private readonly delegate* unmanaged<void*, void*, RclApi.ByteArray*, int> serialize =
        (delegate* unmanaged<void*, void*, RclApi.ByteArray*, int>)Converter(type, "rmw_serialize");

    private readonly delegate* unmanaged<RclApi.ByteArray*, void*, void*, int> deserialize =
        (delegate* unmanaged<RclApi.ByteArray*, void*, void*, int>)Converter(type, "rmw_deserialize");

    public static void* Of(MessageType type) => Handle(type.Package, $"message_type_support_handle__{type.Package}__{type.Kind}__{type.Name}");

    public static void* Of(ServiceType type) => Handle(type.Package, $"service_type_support_handle__{type.Package}__srv__{type.Name}");

    public void* Create() => create();

    public void Destroy(void* message) => destroy(message);

    public void Deserialize(ReadOnlySpan<byte> cdr, void* message)
    {
        fixed (byte* first = cdr)
        {
            var bytes = SerializedBuffer.View(first, cdr.Length);
            RclApi.Check(deserialize(&bytes, handle, message), $"convert a {type.Name}");
        }
    }

    public ArraySegment<byte> Serialize(void* message, SerializedBuffer buffer)
    {
        RclApi.Check(serialize(message, handle, buffer.Native), $"convert a {type.Name}");
        return buffer.Read();
    }

    /// <summary>Converts a message both ways, which binds the native calls and loads the middleware's code for the type.</summary>
    public void Rehearse()
    {
        using var buffer = new SerializedBuffer();
        var message = Create();
        try
        {
            Deserialize(Serialize(message, buffer), message);
        }
        finally
        {
            Destroy(message);
        }
    }

    private static void* Handle(string package, string symbol) =>
        ((delegate* unmanaged<void*>)Export(package, "rosidl_typesupport_c", "rosidl_typesupport_c__get_" + symbol))();

    /// <summary>
    /// Fast DDS's converter where it is installed, whichever middleware runs: it is generated code and opens no connection,
    /// while Cyclone's rebuilds its description of the type on every call.
    /// </summary>
    private static nint Converter(MessageType type, string function) => NativeLibrary.GetExport(
        NativeLibrary.TryLoad($"lib{type.Package}__rosidl_typesupport_fastrtps_c.so", out _) && NativeLibrary.TryLoad("librmw_fastrtps_cpp.so", out var quick)
            ? quick
            : NativeLibrary.Load(RclApi.Library),
        function);

    private static nint Generated(MessageType type, string function) =>
        Export(type.Package, "rosidl_generator_c", $"{type.Package}__{type.Kind}__{type.Name}__{function}");

    private static nint Export(string package, string generator, string symbol) =>
        NativeLibrary.TryLoad($"lib{package}__{generator}.so", out var library) && NativeLibrary.TryGetExport(library, symbol, out var address)
            ? address
            : throw new TransportException($"the sourced ROS 2 lacks the interfaces of the package {package}: install or build it, and source again");
}
