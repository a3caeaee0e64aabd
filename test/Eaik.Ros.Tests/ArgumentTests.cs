using System.Xml.Linq;
using Eaik.Ros.Arguments;
using Eaik.Ros.Parameters;
using Eaik.Ros.Transport.Cyclone;
using Eaik.Ros.Transport.Rcl;

namespace Eaik.Ros.Tests;

public sealed class ArgumentTests
{
    private static NetworkSettings Network(params string[] variables) =>
        NetworkSettings.FromEnvironment(variables.Select(variable => variable.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]).GetValueOrDefault);

    [Theory]
    [InlineData("", "compute_ik", "/compute_ik")]
    [InlineData("-r __ns:=/a/b -r __node:=ik", "~/solve", "/a/b/ik/solve")]
    [InlineData("-r __ns:=/a -r compute_ik:=fast_ik", "compute_ik", "/a/fast_ik")]
    [InlineData("--remap /compute_ik:=~/ik -r compute_ik:=second", "compute_ik", "/eaik/ik")]
    [InlineData("-r other:compute_ik:=theirs -r eaik:compute_ik:=ours", "compute_ik", "/ours")]
    [InlineData("-r rostopic://compute_ik:=topic", "compute_ik", "/compute_ik")]
    [InlineData("-r __node:=ik --ros-args -r __ns:=/a --", "~/solve", "/a/ik/solve")]
    public void Names_follow_the_remapping_rules(string arguments, string name, string resolved) =>
        Assert.Equal(resolved, new RosArguments(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Names("eaik").Service(name));

    [Theory]
    [InlineData("-p", "-p needs a value")]
    [InlineData("-p goal=pose", "NAME:=VALUE")]
    [InlineData("--nonsense", "unknown ROS argument")]
    [InlineData("-r __ns:=left", "not a valid namespace")]
    [InlineData("-r __node:=2d", "not a valid node name")]
    [InlineData("--log-level loud", "unknown log level")]
    [InlineData("--params-file absent.yaml", "absent.yaml: no such file")]
    [InlineData("-p urdf_file:=absent.urdf", "absent.urdf: no such file")]
    [InlineData("-p use_sim_time:=maybe", "true or false")]
    [InlineData("-p tool:=[0,0,0.1]", "six numbers")]
    [InlineData("-p joint_limits_file:=absent.yaml", "absent.yaml: no such file")]
    public void Bad_arguments_are_refused_before_the_graph_is_joined(string arguments, string reason) => Assert.Contains(
        reason,
        Assert.Throws<EaikException>(() => EaikNode.Start(new(arguments.Split(' ')), [], _ => throw new InvalidOperationException("joined"), TextWriter.Null)).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_parameter_file_gives_this_nodes_values_and_later_ones_win()
    {
        var path = Path.GetTempFileName();
        File.WriteAllText(path, """
            /**:
              ros__parameters:
                goal: position
                locked_joints: {a: 1, b: 2.5}
                planners: [x, y]
                tool: [0, 0, 0.1, 0, 0, !degrees 90]
            cell:
              eaik:
                ros__parameters:
                  locked_joints.c: -1e-1
            /eaik:
              ros__parameters:
                tip_link: elsewhere
            """);
        var warnings = new List<string>();
        var arguments = new RosArguments(["-p", "goal:=tool_axis", "--params-file", path, "-p", "locked_joints.b:=3", "-p", "base_link:='7'"]);
        var settings = Settings.From(arguments.Parameters(new("eaik", "/cell"), warnings.Add), warnings.Add);
        File.Delete(path);

        Assert.Equal(new() { ["a"] = 1, ["b"] = 3, ["c"] = -0.1 }, settings.Members(NodeParameters.LockedJoints));
        Assert.Equal(("position", "", "7"), (settings.Text(NodeParameters.Goal), settings.Text(NodeParameters.TipLink), settings.Text(NodeParameters.BaseLink)));
        Assert.Equal(new Placement(0, 0, 0.1, 0, 0, Math.PI / 2), settings.Values["tool"]);
        Assert.Contains("'planners'", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("eaik:\n  goal: pose", "file:2")]
    [InlineData("- eaik", "file:1")]
    [InlineData("eaik:\n  ros__parameters:\n    goal: \"pose", "file:3")]
    public void A_broken_parameter_file_is_named_with_its_line(string yaml, string place) =>
        Assert.StartsWith(place, Assert.Throws<EaikException>(() => ParameterFile.Parse(yaml, "file", "/eaik")).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("ROS_AUTOMATIC_DISCOVERY_RANGE=LOCALHOST", "false")]
    [InlineData("ROS_LOCALHOST_ONLY=1", "spdp")]
    public void Localhost_means_loopback_alone_whatever_cyclone_is_told(string variable, string multicast)
    {
        var configuration = XElement.Parse(CycloneDomain.Configuration(Network(variable, "CYCLONEDDS_URI=file:///wide.xml")));
        Assert.Equal(multicast, configuration.Descendants("AllowMulticast").Single().Value);
        Assert.Equal("127.0.0.1", configuration.Descendants("Peer").Single().Attribute("address")?.Value);
        Assert.Contains("127.0.0.1", configuration.Descendants("General").Single().ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("humble", "fastrtps", "ROS_LOCALHOST_ONLY=1", null)]
    [InlineData("humble", "fastrtps", "ROS_AUTOMATIC_DISCOVERY_RANGE=LOCALHOST", "ROS_LOCALHOST_ONLY=1 keeps")]
    [InlineData("jazzy", "cyclonedds", "ROS_LOCALHOST_ONLY=1", null)]
    [InlineData("jazzy", "zenoh", "ROS_LOCALHOST_ONLY=1", "with rmw_zenoh_cpp")]
    [InlineData("kilted", "fastrtps", "ROS_LOCALHOST_ONLY=1", "ROS_AUTOMATIC_DISCOVERY_RANGE=LOCALHOST keeps")]
    [InlineData("kilted", "fastrtps", "ROS_LOCALHOST_ONLY=0", null)]
    [InlineData("kilted", "fastrtps", "ROS_AUTOMATIC_DISCOVERY_RANGE=LOCALHOST", null)]
    [InlineData("kilted", "zenoh", "ROS_AUTOMATIC_DISCOVERY_RANGE=OFF", "with rmw_zenoh_cpp")]
    [InlineData("kilted", "zenoh", "ROS_AUTOMATIC_DISCOVERY_RANGE=SUBNET", null)]
    public void A_confinement_that_does_nothing_is_a_warning(
        string distribution, string vendor, string variable, string? advice)
    {
        var rcl = new Confinement(
            $"rmw_{vendor}_cpp", HasLocalhostOnly: distribution != "kilted", HasDiscoveryRange: distribution != "humble");
        var warning = rcl.Warnings(name => variable.Split('=')[0] == name ? variable.Split('=')[1] : null).SingleOrDefault();
        Assert.Equal(advice is null, warning is null);
        Assert.Matches(advice is null ? "" : $"^{variable} does nothing.*{advice}", warning ?? "");
    }

    [Theory]
    [InlineData("ROS_DOMAIN_ID=233")]
    [InlineData("ROS_DOMAIN_ID=seven")]
    [InlineData("ROS_AUTOMATIC_DISCOVERY_RANGE=local")]
    public void A_bad_network_variable_is_named(string variable) =>
        Assert.StartsWith(variable.Split('=')[0], Assert.Throws<TransportException>(() => Network(variable)).Message, StringComparison.Ordinal);

    [Fact]
    public void The_embedded_transport_refuses_to_run_unsecured_when_security_is_asked_for() => Assert.Contains(
        "SROS2",
        Assert.Throws<TransportException>(() => new CycloneTransport(new("eaik"), Network("ROS_SECURITY_ENABLE=true", "ROS_LOCALHOST_ONLY=1"))).Message,
        StringComparison.Ordinal);
}
