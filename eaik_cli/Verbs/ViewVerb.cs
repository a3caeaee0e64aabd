using System.CommandLine;
using System.Runtime.InteropServices;
using Eaik.Collision;

namespace Eaik.Cli;

internal static class ViewVerb
{
    public static Command Create()
    {
        var verb = new Command("view", "Serve a page on loopback that draws every solution as you drag the tool.");
        var robot = new RobotOptions(verb);
        var port = new NumberOption(verb, "--port", "N", "The port on 127.0.0.1. Default: any that is free.");
        var collisions = new CollisionOptions(verb);

        // Its older name.
        verb.Options.Single(option => option.Name == "--package-path").Aliases.Add("--packages");
        verb.SetAction(parsed =>
        {
            var loaded = robot.Load(parsed);

            // A chain without a solver is refused here, not on the page.
            _ = IkSolver.For(loaded.Chain);
            var meshes = new MeshLocator(loaded.Robot?.Folder, collisions.PackagePaths(parsed));
            var figure = new RobotFigure(loaded, meshes, collisions.Load(parsed, loaded, Units.Si));
            Serve(figure, port.Count(parsed, 0, ushort.MaxValue) ?? 0, Streams.Of(parsed));
        });
        return verb;
    }

    private static void Serve(RobotFigure figure, int port, Streams streams)
    {
        using var server = new LoopbackServer(port, new ViewSite(figure, Path.Combine(AppContext.BaseDirectory, "viewer")).Answer);
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        if (figure.Description.MissingMeshes.Length is var missing and > 0)
        {
            streams.Say($"meshes not found: {missing}. The page lists them; --package-path says where else to look.");
        }

        streams.Output.WriteLine($"http://127.0.0.1:{server.Port}/");
        streams.Say("open that address in a browser; Ctrl+C stops the server");
        server.RunAsync(stop.Token).GetAwaiter().GetResult();

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stop.Cancel();
        }
    }
}
