using Eaik.Ros.Arguments;

namespace Eaik.Ros.Tests;

/// <summary>A node in this process, and a peer to talk to it. The transport is rcl when a ROS 2 is sourced, else the embedded one.</summary>
internal sealed class TestNode : Peer
{
    private readonly StringWriter log = new();
    private readonly TextWriter console;
    private readonly EaikNode node;

    /// <param name="arguments">What follows --ros-args.</param>
    public TestNode(IEnumerable<string> arguments, TransportKind kind = TransportKind.Auto)
        : base(new TestNetwork(kind))
    {
        console = TextWriter.Synchronized(log);
        try
        {
            node = EaikNode.Start(new RosArguments([.. arguments]), [], Network.Join, console);
        }
        catch (EaikException)
        {
            base.Dispose();
            throw;
        }
    }

    public string Log
    {
        get
        {
            lock (console)
            {
                return log.ToString();
            }
        }
    }

    /// <summary>The arguments that set parameters, each given as name:=value.</summary>
    public static string[] With(params string[] parameters) => [.. parameters.SelectMany(parameter => new[] { "-p", parameter })];

    public static TestNode Shipped(string robot, params string[] parameters) => new(With([$"urdf_file:={Repository.Config(robot + ".urdf")}", .. parameters]));

    public override void Dispose()
    {
        node.Dispose();
        base.Dispose();
        console.Dispose();
        log.Dispose();
        Assert.DoesNotContain("internal error", Log, StringComparison.Ordinal);
    }
}
