using System.Diagnostics;
using Eaik.Ros.Frames;
using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Parameters;
using Eaik.Ros.Reporting;
using Eaik.Ros.Transport;

namespace Eaik.Ros.Scenes;

/// <summary>Keeps the camera's latest cloud, placed at its stamp. It belongs to the transport's thread.</summary>
internal sealed class CloudMonitor(NodeContext node, LiveState live)
{
    // A cloud often comes before the joint states and transforms of its stamp. Each that waits holds megabytes.
    private const int MaxWaiting = 4;

    // Drivers and TF lag by far less. After this, going on with an earlier cloud would hide a fault.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly List<(PointCloud2 Message, long ArrivedAt)> waiting = [];
    private long waitingSince;
    private string? whyWaiting;
    private Sighting? latest;
    private Sighting? served;
    private string? whyNone;
    private string? lastUntracked;
    private string topic = "";

    /// <param name="arrived">Must call <see cref="Place"/>.</param>
    public void Follow(CloudSettings settings, Action arrived)
    {
        if (settings.Topic is null)
        {
            return;
        }

        topic = node.Names.Topic(settings.Topic);
        whyNone = $"no point cloud has come on {topic}";

        // Only best effort matches every camera, but it loses a whole cloud with any of its thousands of packets.
        // So a camera that offers reliable delivery is taken up on it, and its second copy is passed over.
        long reliableAt = 0;
        foreach (var isReliable in (bool[])[true, false])
        {
            node.Subscribe(settings.Topic, RosTypes.PointCloud, new Qos(1, isReliable), bytes =>
            {
                reliableAt = isReliable ? Stopwatch.GetTimestamp() : reliableAt;
                if (isReliable || Stopwatch.GetElapsedTime(reliableAt) > Patience)
                {
                    Receive(bytes);
                    arrived();
                }
            });
        }
    }

    /// <summary>Takes the newest waiting cloud whose stamp the joint states and TF have reached.</summary>
    public void Place(Kinematics kinematics, BodySet held)
    {
        for (var i = waiting.Count - 1; i >= 0; i--)
        {
            if (Placed(waiting[i].Message, kinematics, held) is { } sighting)
            {
                latest = sighting;
                waiting.RemoveRange(0, i + 1);
                waitingSince = waiting.FirstOrDefault().ArrivedAt;
                return;
            }
        }
    }

    /// <summary>A part that is picked up was seen where it lay, and must not collide with its own points.</summary>
    public void CutOutPickedUp(BodySet before, BodySet after, RobotState state)
    {
        if (latest is null || before == after)
        {
            return;
        }

        foreach (var body in after.Scene.Objects)
        {
            if (before.Scene.Find(body.Id) is null && live.IsTracked(state.Model, body.Link!))
            {
                (latest, served) = (latest.Without(body.Detached(state.PoseOf(body.Link!) * body.Pose)), null);
            }
        }
    }

    /// <summary>Call when the model frame changes.</summary>
    public void Forget() =>
        (latest, served, whyNone) = (null, null, $"no point cloud has come on {topic} since the model frame changed");

    /// <summary>The scene with the cloud, or with a gap if there is none that a check can trust.</summary>
    public SceneSnapshot AddTo(SceneSnapshot scene, CloudSettings settings)
    {
        if (settings.Topic is null)
        {
            return scene;
        }

        if (Problem(settings) is { } problem)
        {
            return scene with { Gaps = scene.Gaps.With(Sighting.Id, new Gap(problem)) };
        }

        served = served is { IsStillServing: true } && Math.Abs(AgeOf(served)) <= settings.MaxAge ? served : latest;
        return scene with { Cloud = served };
    }

    private static IEnumerable<PlacedShape> ShapesOf(SceneObject held, RobotState state)
    {
        var pose = state.PoseOf(held.Link!) * held.Pose;
        return held.Shapes.Select(shape => shape with { Pose = pose * shape.Pose });
    }

    private static SceneObject RobotAt(RobotState state, HashSet<string> links, BodySet held)
    {
        var own = state.Model.Shapes.Loaded?.Shapes ?? throw new EaikException(state.Model.Shapes.Problem!);
        return new("robot", Pose.Identity,
        [
            .. from shape in own
               where links.Contains(shape.Link.Name)
               select new PlacedShape(shape.Shape, state.PoseOf(shape.Link.Name) * shape.Pose),
            .. held.Scene.Objects.Where(body => links.Contains(body.Link!)).SelectMany(body => ShapesOf(body, state)),
        ]);
    }

    /// <summary>In seconds.</summary>
    private double AgeOf(Sighting cloud) => (double)(node.Clock.Nanoseconds - cloud.Stamp) / NodeClock.Second;

    private string? Problem(CloudSettings settings)
    {
        var unplaced = waiting.Count > 0 ? $"the point cloud on {topic} cannot be placed: {whyWaiting}" : null;
        if (latest is null || (unplaced is not null && Stopwatch.GetElapsedTime(waitingSince) > Patience))
        {
            return unplaced ?? whyNone;
        }

        var age = AgeOf(latest);
        if (age > settings.MaxAge)
        {
            var later = unplaced is null ? "" : $"; a later one waits, since {whyWaiting}";
            return $"the point cloud on {topic} is stale: "
                + FormattableString.Invariant($"it is {age:F3} s old, and point_cloud_max_age is {settings.MaxAge} s{later}");
        }

        return -age > Math.Min(settings.MaxAge, Patience.TotalSeconds)
            ? FormattableString.Invariant(
                $"the point cloud on {topic} is stamped {-age:F3} s ahead of the node's clock, so its age is unknown")
            : null;
    }

    private void Receive(ArraySegment<byte> bytes)
    {
        try
        {
            var message = Limits.Read<PointCloud2>(bytes, Limits.MaxCloudBytes, "message");
            if (waiting.Count == MaxWaiting)
            {
                // The oldest is the first that a slow publisher will reach.
                waiting.RemoveAt(Stopwatch.GetElapsedTime(waiting[0].ArrivedAt) > Patience ? 0 : 1);
            }

            waiting.Add((message, Stopwatch.GetTimestamp()));
            waitingSince = waiting.Count == 1 ? waiting[0].ArrivedAt : waitingSince;
        }
        catch (EaikException error)
        {
            waiting.Clear();
            (latest, whyNone) = (null, $"the node could not take in the point cloud on {topic}: {error.Message}");
        }
    }

    private Sighting? Placed(PointCloud2 message, Kinematics kinematics, BodySet held)
    {
        var model = kinematics.Model;
        var (frame, stamp) = (TransformTree.Plain(message.Header.FrameId), message.Header.Stamp.Nanoseconds);

        // As in tf2, a stamp of zero asks for the latest. The cloud's age then counts from now.
        var place = stamp != 0 ? live.At(model, frame, (stamp, "the cloud"), out var problem)
            : live.Locate(model, frame, out problem) is { } now ? (now, live.Snapshot(model))
            : null;
        if (place is not var (pose, state))
        {
            whyWaiting = problem ?? LiveState.WhyUnknown(model, frame, null);
            return null;
        }

        var (seenAt, tracked) = (stamp != 0 ? stamp : node.Clock.Nanoseconds, TrackedLinks(model));
        return new Sighting(message, seenAt, pose, kinematics.Cloud, () => RobotAt(state, tracked, held));
    }

    /// <summary>
    /// Where a link is only assumed to be, the points may be a real obstacle's, so only these are cut out.
    /// </summary>
    private HashSet<string> TrackedLinks(RobotModel model)
    {
        var tracked = model.Links.Where(link => live.IsTracked(model, link)).ToHashSet();
        var untracked = model.Shapes.Links.FirstOrDefault(link => !tracked.Contains(link));
        if (untracked is not null && untracked != lastUntracked)
        {
            var line = $"the points of '{untracked}' are not cut out of {topic}";
            node.Log.Write(Severity.Warn, $"{line}, since joint_states lacks a joint that moves it");
        }

        lastUntracked = untracked;
        return tracked;
    }
}
