namespace Eaik.NodeLoad;

/// <summary>The yardstick: a process on the same transport that reads nothing and sends a ready reply of the node's size.</summary>
internal static class InstantService
{
    public const string Verb = "instant";
    public const string Service = "/instant_ik";

    public static NodeProcess Start(TestNetwork network) => new(network.Environment, "Eaik.NodeLoad", [Verb]);

    public static void Serve()
    {
        var header = new Header { FrameId = "panda_link0" };
        var reply = CdrWriter.Borrow(new GetPositionIkResponse
        {
            Solution =
            {
                JointState = { Header = header, Name = [.. Enumerable.Range(1, 7).Select(joint => $"panda_joint{joint}")], Position = new double[7] },
                MultiDofJointState = { Header = header },
            },
            ErrorCode = { Val = MoveItErrorCodes.Success, Source = "eaik" },
        }).ToArray();

        using var transport = Transports.Open(TransportKind.Auto, new NodeIdentity("instant"));
        transport.Serve(Service, RosTypes.GetPositionIk, (_, respond) => respond(reply));
        transport.Start();

        // A signal ends it sooner, unless the run that started it has died.
        Thread.Sleep(TimeSpan.FromMinutes(20));
    }
}
