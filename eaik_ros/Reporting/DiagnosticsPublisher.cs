using Eaik.Ros.Messages;
using Eaik.Ros.Transport;

namespace Eaik.Ros.Reporting;

/// <summary>Publishes the node's health and its services' counts and latencies, once a second.</summary>
internal sealed class DiagnosticsPublisher : IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    private readonly Timer timer;

    /// <param name="health">The robot's name, and what is wrong, if anything. It is called from a timer's thread.</param>
    public DiagnosticsPublisher(NodeContext node, IReadOnlyList<ServiceStatistics> services, Func<(string Robot, string? Problem)> health)
    {
        var publisher = node.Advertise("/diagnostics", RosTypes.Diagnostics, new Qos(10));
        void Publish()
        {
            var (robot, problem) = health();
            var status = new DiagnosticStatus
            {
                Level = problem is null ? DiagnosticStatus.Ok : DiagnosticStatus.Warn,
                Name = $"{node.Names.Node.FullName[1..]}: kinematics",
                Message = NodeLog.OneLine(problem ?? "serving"),
                HardwareId = robot,
                Values = [.. services.SelectMany(service => service.Report())],
            };
            publisher.Publish(new DiagnosticArray { Header = { Stamp = node.Clock.Now }, Status = [status] });
        }

        timer = new Timer(_ => node.Attempt("publish diagnostics", Publish), null, TimeSpan.Zero, Period);
    }

    public void Dispose() => timer.Dispose();
}
