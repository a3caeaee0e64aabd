using System.Globalization;

namespace Eaik.Ros.Transport;

/// <summary>How far discovery reaches, as <c>ROS_AUTOMATIC_DISCOVERY_RANGE</c> names it.</summary>
internal enum DiscoveryRange
{
    Subnet,
    Localhost,
    Off,
    SystemDefault,
}

/// <summary>The part of ROS's environment that the embedded transport must apply by itself; rcl reads its own.</summary>
internal sealed record NetworkSettings(int Domain, DiscoveryRange Range)
{
    /// <summary>The last domain whose UDP ports exist.</summary>
    private const int MaxDomain = 232;

    public IReadOnlyList<string> StaticPeers { get; init; } = [];

    /// <summary>Cyclone's own configuration, as in <c>CYCLONEDDS_URI</c>.</summary>
    public string CycloneUri { get; init; } = "";

    public string Distribution { get; init; } = "";

    public bool SecurityRequested { get; init; }

    /// <summary>
    /// Under <c>ROS_LOCALHOST_ONLY</c>, Humble's nodes find each other by multicast on loopback, and in no other way.
    /// </summary>
    public bool MulticastsOnLoopback { get; init; }

    public static bool PrecedesJazzy(string? distribution) => distribution is "humble" or "iron";

    public static NetworkSettings FromEnvironment(Func<string, string?> variable)
    {
        string Read(string name) => variable(name)?.Trim() ?? "";

        var domain = 0;
        if (Read("ROS_DOMAIN_ID") is { Length: > 0 } id
            && !(int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out domain) && domain <= MaxDomain))
        {
            throw new TransportException($"ROS_DOMAIN_ID is '{id}'; it must be a whole number from 0 to {MaxDomain}");
        }

        var range = Read("ROS_AUTOMATIC_DISCOVERY_RANGE") switch
        {
            "" or "SUBNET" => DiscoveryRange.Subnet,
            "LOCALHOST" => DiscoveryRange.Localhost,
            "OFF" => DiscoveryRange.Off,
            "SYSTEM_DEFAULT" => DiscoveryRange.SystemDefault,
            var other => throw new TransportException(
                $"ROS_AUTOMATIC_DISCOVERY_RANGE is '{other}'; it must be SUBNET, LOCALHOST, OFF or SYSTEM_DEFAULT"),
        };
        var localhostOnly = Read("ROS_LOCALHOST_ONLY") == "1";
        return new NetworkSettings(domain, localhostOnly ? DiscoveryRange.Localhost : range)
        {
            StaticPeers = localhostOnly
                ? []
                : Read("ROS_STATIC_PEERS").Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            MulticastsOnLoopback = localhostOnly,
            CycloneUri = Read("CYCLONEDDS_URI"),
            Distribution = Read("ROS_DISTRO"),
            SecurityRequested = Read("ROS_SECURITY_ENABLE") == "true",
        };
    }
}
