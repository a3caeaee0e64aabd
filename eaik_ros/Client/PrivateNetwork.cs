using System.Globalization;
using Eaik.Ros.Transport;
using Eaik.Ros.Transport.Cyclone;

namespace Eaik.Ros.Client;

/// <summary>
/// A ROS graph on loopback, with no multicast, that nothing else can join. A node that is started for a demonstration or a test
/// must never answer a real robot's client, whatever domain that robot uses.
/// </summary>
internal sealed class PrivateNetwork
{
    // Above these, a domain's ports are among those that Linux hands out for other uses.
    private const int Domains = 100;

    // Cyclone has one configuration per domain and process, so each network takes the next domain.
    private static int made = Random.Shared.Next(Domains);

    private readonly NetworkSettings settings;

    public PrivateNetwork()
    {
        var domain = 1 + (Interlocked.Increment(ref made) % Domains);
        settings = new NetworkSettings(domain, DiscoveryRange.SystemDefault)
        {
            CycloneUri = CycloneDomain.Configuration(new NetworkSettings(domain, DiscoveryRange.Localhost), Guid.NewGuid()),
        };
    }

    /// <summary>The variables that put another process's embedded transport on this network.</summary>
    public Dictionary<string, string> Environment => new()
    {
        ["ROS_DOMAIN_ID"] = settings.Domain.ToString(CultureInfo.InvariantCulture),
        ["ROS_AUTOMATIC_DISCOVERY_RANGE"] = "SYSTEM_DEFAULT",
        ["CYCLONEDDS_URI"] = settings.CycloneUri,
        ["ROS_LOCALHOST_ONLY"] = "",
        ["ROS_SECURITY_ENABLE"] = "",
    };

    public NetworkSettings Settings => settings;

    public ITransport Join(NodeIdentity node) => new CycloneTransport(node, settings);
}
