using System.Diagnostics;
using Eaik.Ros.Transport.Cyclone;
using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>Where the embedded transport must follow the distribution of its peers.</summary>
public sealed class DistributionTests
{
    /// <summary>
    /// The tool is 0.3 rad from the constraint's target, about the target's y axis, which is the floor's z axis.
    /// </summary>
    private static int CodeForToleranceOn(Peer client, char axis)
    {
        var target = Quat.FromRollPitchYaw(Math.PI / 2, 0, 0);
        var request = Request(request =>
        {
            request.PoseStamped.Pose =
                (Left.Forward(Bent) with { Orientation = target * Quat.FromRollPitchYaw(0, 0.3, 0) }).ToMessage();
            request.Constraints.OrientationConstraints =
            [
                new()
                {
                    LinkName = "left_flange",
                    Orientation = new Pose(default, target).ToMessage().Orientation,
                    AbsoluteXAxisTolerance = 0.01,
                    AbsoluteYAxisTolerance = axis == 'y' ? 0.31 : 0.01,
                    AbsoluteZAxisTolerance = axis == 'z' ? 0.31 : 0.01,
                    Parameterization = OrientationConstraint.RotationVector,
                },
            ];
        });
        return client.Ik(request).ErrorCode.Val;
    }

    private static EaikNode StartOn(Peer client, string distribution) => EaikNode.Start(
        new(RosArgs()), [], node => new CycloneTransport(node, client.Network.Embedded with { Distribution = distribution }), TextWriter.Null);

    [Theory]
    [InlineData("humble", 'y', 'z')]
    [InlineData("jazzy", 'z', 'y')]
    [InlineData("lyrical", 'z', 'y')]
    public void A_rotation_vector_is_in_the_targets_frame_on_Humble_and_in_the_headers_later(
        string distribution, char holds, char breaks)
    {
        using var client = new Peer(new TestNetwork(TransportKind.Cyclone));
        using var node = StartOn(client, distribution);
        Assert.Equal((1, -31), (CodeForToleranceOn(client, holds), CodeForToleranceOn(client, breaks)));
    }

    [Fact]
    public void With_no_distribution_set_a_Humble_peer_decides()
    {
        using var client = new Peer(new TestNetwork(TransportKind.Cyclone));
        using var node = StartOn(client, "");
        Assert.Equal(1, CodeForToleranceOn(client, 'z'));

        using var humble = new DdsParticipant(client.Network.Embedded, "");
        var announcement = new ParticipantEntitiesInfo { NodeEntitiesInfoSeq = [new() { NodeName = "client" }] };
        humble.CreateWriter("ros_discovery_info", RosTypes.Graph with { Hash = "" }, new Qos(1, Latched: true))
            .Write(new CdrWriter { GidSize = Gid.HumbleSize }.Write(announcement));
        Peer.Eventually(() => CodeForToleranceOn(client, 'y') == 1);
    }

    /// <summary>This multicasts, so it runs in a network namespace that has loopback alone.</summary>
    [SkippableTheory]
    [InlineData("on")]
    [InlineData("off")]
    public void A_Humble_client_with_localhost_only_finds_the_node(string loopbackMulticast)
    {
        Skip.If(CycloneLibrary.IsRelease08, "Humble's configuration needs Cyclone DDS 0.9 or later");
        Skip.If(InOwnNetwork("ip link set lo up").Code != 0, "needs unshare and ip, and leave to make a network namespace");

        // The client has the configuration that Humble's rmw_cyclonedds_cpp makes of ROS_LOCALHOST_ONLY=1.
        var (code, output) = InOwnNetwork($"""
            ip link set lo up multicast {loopbackMulticast} || exit
            ROS_LOCALHOST_ONLY=1 dotnet "$0" serve "{Repository.Config("ur5.urdf")}" --transport cyclone >/dev/null 2>&1 &
            ROS_LOCALHOST_ONLY= ROS_AUTOMATIC_DISCOVERY_RANGE=SYSTEM_DEFAULT \
            CYCLONEDDS_URI='<General><Interfaces><NetworkInterface address="127.0.0.1"/></Interfaces></General>' \
                dotnet "$0" call --transport cyclone --wait 60 --position 0.4 -0.2 0.3 2>&1
            code=$?; kill $!; wait; exit $code
            """);
        Assert.True(code == 0, output);
    }

    private static (int Code, string Output) InOwnNetwork(string script)
    {
        string[] arguments = ["unshare", "--map-root-user", "--net", "sh", "-c", script, Path.Combine(AppContext.BaseDirectory, "eaik.dll")];
        using var process = Process.Start(new ProcessStartInfo("env", arguments) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output);
    }
}
