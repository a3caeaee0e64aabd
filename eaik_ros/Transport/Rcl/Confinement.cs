using System.Runtime.InteropServices;

namespace Eaik.Ros.Transport.Rcl;

/// <summary>Which of ROS's two ways to keep a node on its own machine a sourced ROS 2 has.</summary>
/// <param name="HasLocalhostOnly">Up to Jazzy.</param>
/// <param name="HasDiscoveryRange">After Humble.</param>
internal sealed record Confinement(string Middleware, bool HasLocalhostOnly, bool HasDiscoveryRange)
{
    private const string LocalhostOnly = "ROS_LOCALHOST_ONLY";
    private const string DiscoveryRange = "ROS_AUTOMATIC_DISCOVERY_RANGE";

    /// <summary>Asks rcl itself, since a build from source may not set <c>ROS_DISTRO</c>.</summary>
    public static Confinement Of(nint rcl, string middleware) => new(
        middleware,
        NativeLibrary.TryGetExport(rcl, "rcl_get_localhost_only", out _),
        NativeLibrary.TryGetExport(rcl, "rcl_get_automatic_discovery_range", out _));

    /// <summary>A line for each variable that asks for confinement and does nothing.</summary>
    public IEnumerable<string> Warnings(Func<string, string?> variable)
    {
        var isZenoh = Middleware.Contains("zenoh", StringComparison.Ordinal);
        string Warning(string name, string instead) => $"{name}={variable(name)} does nothing " + (isZenoh
            ? $"with {Middleware}: Zenoh's own configuration decides who can reach this node"
            : $"on this ROS 2 distribution; {instead} keeps a node on its own machine");

        if (variable(LocalhostOnly) == "1" && (isZenoh || !HasLocalhostOnly))
        {
            yield return Warning(LocalhostOnly, $"{DiscoveryRange}=LOCALHOST");
        }

        if (variable(DiscoveryRange) is "LOCALHOST" or "OFF" && (isZenoh || !HasDiscoveryRange))
        {
            yield return Warning(DiscoveryRange, $"{LocalhostOnly}=1");
        }
    }
}
