using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Eaik.Ros.Messages;

namespace Eaik.Ros.Transport.Rcl;

/// <summary>The transport of a sourced ROS 2: its client library rcl, and through it whichever middleware the user has chosen.</summary>
internal sealed unsafe class RclTransport : ITransport
{
    // Finalised in the reverse order of their making.
    private readonly ConcurrentStack<IDisposable> owned = new();
    private readonly RclHandle node;
    private readonly RclWaitSet waitSet;
    private readonly SerializedBuffer buffer;
    private readonly DispatchThread dispatch;

    public RclTransport(NodeIdentity identity)
    {
        if (!NativeLibrary.TryLoad(RclApi.Library, out var rcl))
        {
            throw new TransportException($"the rcl transport needs {RclApi.Library}: source a ROS 2 first, or use --transport cyclone");
        }

        Precompiler.Compile(typeof(RclService), typeof(RclPublisher), typeof(TypeSupport), typeof(SerializedBuffer), typeof(RclApi), typeof(DispatchThread));

        // Names arrive here already remapped, so the enclave is the only argument that rcl needs.
        string[] arguments = identity.Enclave.Length > 0 ? [identity.Name, "--ros-args", "--enclave", identity.Enclave] : [identity.Name];
        using var options = new RclHandle(
            "start", handle => RclApi.rcl_init_options_init(handle, RclApi.rcutils_get_default_allocator()), RclApi.rcl_init_options_fini);
        var context = Own(new RclHandle(
            "start",
            handle => RclApi.rcl_init(arguments.Length, arguments, options.Pointer, handle),
            handle => RclApi.rcl_shutdown(handle) | RclApi.rcl_context_fini(handle)));
        node = Own(new RclHandle(
            $"create the node {identity.FullName}",
            handle =>
            {
                var defaults = RclApi.rcl_node_get_default_options();
                return RclApi.rcl_node_init(handle, identity.Name, identity.Namespace, context.Pointer, &defaults);
            },
            RclApi.rcl_node_fini));
        buffer = Own(new SerializedBuffer());
        waitSet = Own(new RclWaitSet(context));
        dispatch = new DispatchThread(WaitAndTake, waitSet.Wake, error => Faulted?.Invoke(error));
        var middleware = Marshal.PtrToStringUTF8(RclApi.rmw_get_implementation_identifier()) ?? "";
        var confinement = Confinement.Of(rcl, middleware);
        Description = $"transport: rcl with {middleware}";
        Warnings = confinement.Warnings(Environment.GetEnvironmentVariable);
        ServesHumble = !confinement.HasDiscoveryRange
            || NetworkSettings.PrecedesJazzy(Environment.GetEnvironmentVariable("ROS_DISTRO"));
    }

    private delegate int EndpointInit(void* endpoint, void* node, void* type, string name, RclApi.Options* options);

    private delegate int EndpointFini(void* endpoint, void* node);

    public event Action<Exception>? Faulted;

    public static bool IsSourced =>
        !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("AMENT_PREFIX_PATH")) && NativeLibrary.TryLoad(RclApi.Library, out _);

    public string Description { get; }

    public IEnumerable<string> Warnings { get; }

    public bool ServesHumble { get; }

    public IPublisher Advertise(string topic, MessageType type, Qos qos) => new RclPublisher(Open(
        topic, TypeSupport.Of(type), RclApi.rcl_publisher_get_default_options().With(qos), RclApi.rcl_publisher_init, RclApi.rcl_publisher_fini));

    public void Subscribe(string topic, MessageType type, Qos qos, MessageHandler handler)
    {
        var subscription = Open(
            topic, TypeSupport.Of(type), RclApi.rcl_subscription_get_default_options().With(qos), RclApi.rcl_subscription_init, RclApi.rcl_subscription_fini);
        waitSet.Add(RclWaitSet.Kind.Subscription, subscription, () =>
        {
            if (RclApi.Took(RclApi.rcl_take_serialized_message(subscription.Pointer, buffer.Native, null, null)))
            {
                handler(buffer.Read());
            }
        });
    }

    public void Serve(string service, ServiceType type, RequestHandler handler)
    {
        var endpoint = Open(
            service, TypeSupport.Of(type), RclApi.rcl_service_get_default_options().With(Qos.Services), RclApi.rcl_service_init, RclApi.rcl_service_fini);
        var server = new RclService(endpoint, type, handler, buffer, dispatch);
        server.Rehearse();
        waitSet.Add(RclWaitSet.Kind.Service, endpoint, server.Take);
    }

    public ServiceClient Connect(string service, ServiceType type)
    {
        var endpoint = Open(
            service, TypeSupport.Of(type), RclApi.rcl_client_get_default_options().With(Qos.Services), RclApi.rcl_client_init, RclApi.rcl_client_fini);
        var client = new RclClient(node, endpoint, type, buffer);
        waitSet.Add(RclWaitSet.Kind.Client, endpoint, client.Take);
        return client;
    }

    public void Start() => dispatch.Start();

    public void Dispose()
    {
        dispatch.Stop();
        while (owned.TryPop(out var resource))
        {
            resource.Dispose();
        }
    }

    private void WaitAndTake() => waitSet.Wait(dispatch.Guard);

    private RclHandle Open(string name, void* type, RclApi.Options options, EndpointInit initialise, EndpointFini finalise) => Own(new RclHandle(
        $"open {name}",
        handle =>
        {
            var copy = options;
            return initialise(handle, node.Pointer, type, name, &copy);
        },
        handle => finalise(handle, node.Pointer)));

    private T Own<T>(T resource) where T : IDisposable
    {
        owned.Push(resource);
        return resource;
    }
}
