using Eaik.Ros.Messages;
using Eaik.Ros.Scenes;
using Eaik.Ros.Transport;

namespace Eaik.Ros.Reporting;

/// <summary>
/// Publishes the scene for RViz: whole when it has changed or has a new subscriber, and as a diff when only the robot
/// has moved.
/// </summary>
internal sealed class ScenePublisher : IDisposable
{
    // As often as move_group does by default.
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(0.25);

    private readonly Outlet[] outlets;
    private readonly Timer timer;
    private readonly Lock gate = new();

    /// <param name="current">It is called from a timer's thread.</param>
    public ScenePublisher(NodeContext node, Func<SceneView> current)
    {
        var topics =
            node.AdvertiseAsMoveGroup("~/monitored_planning_scene", RosTypes.PlanningScene, new Qos(1, Latched: true));
        outlets = Array.ConvertAll(topics, topic => new Outlet(topic));
        timer = new Timer(_ => Publish(node.Log, current), null, Period, Period);
    }

    public void Dispose() => timer.Dispose();

    private void Publish(NodeLog log, Func<SceneView> current)
    {
        // A large scene may take longer than the period.
        if (!gate.TryEnter())
        {
            return;
        }

        try
        {
            var view = current();
            Array.ForEach(outlets, outlet => outlet.Show(view));
        }
        catch (Exception error) when (error is TransportException or EaikException)
        {
            log.WriteThrottled(Severity.Warn, $"cannot publish the scene: {error.Message}");
        }
        finally
        {
            gate.Exit();
        }
    }

    private sealed class Outlet(IPublisher topic)
    {
        private SceneView? shown;
        private int subscribers;

        public void Show(SceneView view)
        {
            var before = subscribers;
            subscribers = topic.Subscribers;

            // Nothing is written before the first subscriber. From then on the latched message is kept current.
            if (subscribers > before || (shown is not null && !HasSameScene(shown, view)))
            {
                topic.Publish(view.ToMessage(SceneParts.All));
                shown = view;
            }
            else if (subscribers > 0 && shown is not null && !HasSameState(shown, view))
            {
                topic.Publish(view.ToStateDiff());
                shown = view;
            }
        }

        private static bool HasSameScene(SceneView a, SceneView b) =>
            ReferenceEquals(a.Scene, b.Scene) && a.Paddings == b.Paddings;

        private static bool HasSameState(SceneView a, SceneView b) =>
            a.State.Positions.SequenceEqual(b.State.Positions) && a.State.Transforms.SequenceEqual(b.State.Transforms);
    }
}
