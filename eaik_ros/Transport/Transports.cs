using Eaik.Ros.Transport.Cyclone;
using Eaik.Ros.Transport.Rcl;

namespace Eaik.Ros.Transport;

internal enum TransportKind
{
    /// <summary>rcl when a ROS 2 is sourced, else Cyclone.</summary>
    Auto,
    Rcl,
    Cyclone,
}

/// <param name="Namespace">Starts with a slash, and ends with one only when it is the root.</param>
/// <param name="Enclave">The SROS2 enclave, or empty for the default.</param>
internal sealed record NodeIdentity(string Name, string Namespace = "/", string Enclave = "")
{
    public string FullName => Qualify(Name);

    public string Qualify(string relative) => Namespace == "/" ? "/" + relative : Namespace + "/" + relative;
}

internal static class Transports
{
    /// <exception cref="TransportException">The chosen transport cannot run here.</exception>
    public static ITransport Open(TransportKind kind, NodeIdentity node) =>
        kind == TransportKind.Rcl || (kind == TransportKind.Auto && RclTransport.IsSourced)
            ? new RclTransport(node)
            : new CycloneTransport(node, NetworkSettings.FromEnvironment(Environment.GetEnvironmentVariable));
}
