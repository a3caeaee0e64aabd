using System.Xml.Linq;

namespace Eaik.Ros.Transport.Cyclone;

/// <summary>Configures a DDS domain. Cyclone has one of each per process, which the participants in it share.</summary>
internal static class CycloneDomain
{
    private const string Loopback = "127.0.0.1";

    private static readonly Dictionary<int, (int Handle, int Users)> Open = [];
    private static readonly Lock Gate = new();

    public static void Join(NetworkSettings settings)
    {
        lock (Gate)
        {
            var (handle, users) = Open.GetValueOrDefault(settings.Domain);
            if (users == 0)
            {
                handle = Dds.Check(Dds.dds_create_domain((uint)settings.Domain, Configuration(settings)), $"open domain {settings.Domain}");
            }

            Open[settings.Domain] = (handle, users + 1);
        }
    }

    public static void Leave(int domain)
    {
        lock (Gate)
        {
            var (handle, users) = Open[domain];
            Open[domain] = (handle, users - 1);
            if (users == 1)
            {
                _ = Dds.dds_delete(handle);
            }
        }
    }

    /// <summary>The value for Cyclone's configuration: a comma-separated list of XML fragments and files.</summary>
    /// <param name="tag">Shuts out every peer that does not have it.</param>
    public static string Configuration(NetworkSettings settings, Guid? tag = null)
    {
        if (settings.Range == DiscoveryRange.SystemDefault || (settings.Range == DiscoveryRange.Subnet && settings.StaticPeers.Count == 0))
        {
            return settings.CycloneUri;
        }

        var peers = settings.Range switch
        {
            DiscoveryRange.Off => [],
            DiscoveryRange.Localhost => settings.StaticPeers.Prepend(Loopback),
            _ => settings.StaticPeers,
        };
        tag ??= settings.Range == DiscoveryRange.Off ? Guid.NewGuid() : null;
        var confined = settings.Range == DiscoveryRange.Off || settings.StaticPeers.Count == 0;
        var multicast = settings.MulticastsOnLoopback ? "spdp" : "false";
        var xml = new XElement("CycloneDDS", new XElement(
            "Domain",
            new XElement(
                "General",
                confined ? LoopbackInterface(settings.MulticastsOnLoopback) : null,
                settings.Range == DiscoveryRange.Subnet ? null : new XElement("AllowMulticast", multicast)),
            new XElement(
                "Discovery",
                // Peers find each other by trying the ports of each index.
                new XElement("ParticipantIndex", "auto"),
                new XElement("MaxAutoParticipantIndex", 32),
                tag is null ? null : new XElement("Tag", tag),
                new XElement("Peers", peers.Select(peer => new XElement("Peer", new XAttribute("address", peer)))))))
            .ToString(SaveOptions.DisableFormatting);

        // The user's own configuration could name other interfaces and peers, so confinement leaves it out.
        return confined || settings.CycloneUri.Length == 0 ? xml : $"{xml},{settings.CycloneUri}";
    }

    /// <param name="multicasts">Linux carries multicast on loopback even where the interface lacks the flag.</param>
    private static XElement LoopbackInterface(bool multicasts) => CycloneLibrary.IsRelease08
        ? new XElement("NetworkInterfaceAddress", Loopback)
        : new XElement("Interfaces", new XElement(
            "NetworkInterface",
            new XAttribute("address", Loopback),
            multicasts ? new XAttribute("multicast", "true") : null));
}
