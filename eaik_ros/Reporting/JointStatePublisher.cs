using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Transport;

namespace Eaik.Ros.Reporting;

/// <summary>Publishes each solution as the whole robot's joint state, and can repeat the last for a robot_state_publisher.</summary>
internal sealed class JointStatePublisher : IDisposable
{
    private readonly NodeContext node;
    private readonly Timer repeater;
    private readonly Lock gate = new();
    private IPublisher? publisher;
    private (string Topic, double Rate) configured;
    private RobotState? last;

    public JointStatePublisher(NodeContext node)
    {
        this.node = node;
        repeater = new Timer(_ => Repeat());
    }

    /// <param name="resting">What is repeated until this robot has a solution, or null while there is no robot.</param>
    public void Configure(string topic, double rate, RobotState? resting)
    {
        lock (gate)
        {
            if (topic != configured.Topic)
            {
                var next = node.Advertise(topic, RosTypes.JointState, new Qos(10));
                publisher?.Dispose();
                publisher = next;

                // Asked once now, so that the first solution does not wait for the compiler.
                _ = next.IsHeard;
            }

            if (rate != configured.Rate)
            {
                var period = rate > 0 ? TimeSpan.FromSeconds(Math.Min(1 / rate, TimeSpan.SecondsPerDay)) : Timeout.InfiniteTimeSpan;
                repeater.Change(period, period);
            }

            configured = (topic, rate);
            last = last?.Model == resting?.Model ? last : resting;
        }
    }

    public void Publish(RobotState solution)
    {
        lock (gate)
        {
            // A request that began under an earlier description may end after it was replaced.
            if (solution.Model != last?.Model)
            {
                return;
            }

            last = solution;
            if (publisher is { IsHeard: true })
            {
                publisher.Publish(new JointState { Header = { Stamp = node.Clock.Now }, Name = solution.Model.JointNames, Position = solution.Positions });
            }
        }
    }

    public void Dispose() => repeater.Dispose();

    private void Repeat() => node.Attempt("repeat the joint state", () =>
    {
        lock (gate)
        {
            if (last is not null)
            {
                Publish(last);
            }
        }
    });
}
