using System.Globalization;
using System.Runtime.InteropServices;
using System.Xml.Linq;
using Eaik.Ros.Transport.Rcl;

namespace Eaik.Ros.Tests;

/// <summary>A graph that stays on this machine, over either transport. The load run shares it.</summary>
internal sealed partial class TestNetwork
{
    // Humble's Fast DDS never reuses a participant's number in a process, so discovery must try as many as a run makes.
    private static readonly Lazy<string> FastDdsProfile = new(() =>
    {
        var profile = XDocument.Load(Path.Combine(AppContext.BaseDirectory, "loopback.fastdds.xml"));
        profile.Descendants().Single(element => element.Name.LocalName == "maxInitialPeersRange").Value = "119";
        var path = Path.Combine(AppContext.BaseDirectory, "loopback.fastdds.wide.xml");
        profile.Save(path);
        return path;
    });

    private readonly PrivateNetwork? embedded;

    /// <param name="kind">As the node's own flag: by default rcl when a ROS 2 is sourced.</param>
    public TestNetwork(TransportKind kind = TransportKind.Auto)
    {
        Kind = kind != TransportKind.Auto ? kind : RclTransport.IsSourced ? TransportKind.Rcl : TransportKind.Cyclone;
        embedded = Kind == TransportKind.Cyclone ? new PrivateNetwork() : null;
    }

    /// <summary>rcl has no private networks, so it gets loopback and a domain from the top of the range, which robots rarely use.</summary>
    private static Dictionary<string, string> Localhost => new()
    {
        ["ROS_DOMAIN_ID"] = (215 + (System.Environment.ProcessId % 16)).ToString(CultureInfo.InvariantCulture),
        ["ROS_AUTOMATIC_DISCOVERY_RANGE"] = "SYSTEM_DEFAULT",
        ["ROS_LOCALHOST_ONLY"] = "",
        ["ROS_STATIC_PEERS"] = "",
        ["ROS_DISCOVERY_SERVER"] = "",
        ["ROS_SECURITY_ENABLE"] = "",
        ["CYCLONEDDS_URI"] = "file://" + Path.Combine(AppContext.BaseDirectory, "loopback.cyclonedds.xml"),
        ["FASTRTPS_DEFAULT_PROFILES_FILE"] = FastDdsProfile.Value,
        ["FASTDDS_DEFAULT_PROFILES_FILE"] = FastDdsProfile.Value,
    };

    public TransportKind Kind { get; }

    public NetworkSettings Embedded => embedded?.Settings ?? throw new InvalidOperationException("this network is rcl's");

    public Dictionary<string, string> Environment => embedded?.Environment ?? Localhost;

    public ITransport Join(NodeIdentity node)
    {
        if (embedded is not null)
        {
            return embedded.Join(node);
        }

        // .NET keeps its own copy of the environment, which native code does not see.
        return Localhost.All(variable => SetVariable(variable.Key, variable.Value, overwrite: 1) == 0)
            ? new RclTransport(node)
            : throw new TransportException("could not confine rcl to localhost");
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetVariable(string name, string value, int overwrite);
}
