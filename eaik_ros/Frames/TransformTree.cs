using Eaik.Ros.Messages;

namespace Eaik.Ros.Frames;

/// <summary>The recent transforms of each TF frame.</summary>
internal sealed class TransformTree(Timeline timeline)
{
    // Also ends a walk round a loop, which two publishers that disagree can make.
    private const int MaxDepth = 1000;

    private readonly Dictionary<string, History<Edge>> frames = [];

    // One copy of each parent's name serves all samples, which bounds their memory.
    private readonly Dictionary<string, string> parents = [];

    /// <summary>ROS 1 wrote frames and links with a leading slash.</summary>
    public static string Plain(string frame) => frame.StartsWith('/') ? frame[1..] : frame;

    public void Update(TfMessage message, bool isStatic)
    {
        timeline.ReadClock();
        foreach (var entry in message.Transforms)
        {
            var (parent, child) = (Plain(entry.Header.FrameId), Plain(entry.ChildFrameId));
            if (!Limits.CanTrack(frames, child))
            {
                continue;
            }

            if (!frames.TryGetValue(child, out var history))
            {
                frames[child] = history = new History<Edge>($"the frame '{child}'", timeline);
            }

            // A frame that has moved to somewhere unknown hangs on nothing: its old place would give wrong answers.
            var edge = parent.Length > 0
                && parent != child
                && Limits.CanTrack(parents, parent)
                && entry.Transform.ToPose() is { } pose
                ? new Edge(Shared(parent), pose)
                : default;
            if (isStatic || entry.Header.Stamp.Nanoseconds == 0)
            {
                history.Fix(edge);
            }
            else
            {
                history.Add(entry.Header.Stamp.Nanoseconds, edge);
            }
        }
    }

    /// <summary>The frame itself, and then each of its ancestors.</summary>
    public IEnumerable<string> Ancestry(string frame, Instant instant)
    {
        string? at = frame;
        for (var depth = 0; at is not null && depth < MaxDepth; depth++)
        {
            yield return at;
            at = frames.TryGetValue(at, out var history) ? instant.Peek(history, Edge.Blend).Parent : null;
        }
    }

    /// <summary>The frame's first ancestor of some kind, and its pose there; null if a stamped transform comes first.</summary>
    public (string Ancestor, Pose Pose)? Mount(string frame, Func<string, bool> isWanted)
    {
        var pose = Pose.Identity;
        for (var depth = 0; depth < MaxDepth; depth++)
        {
            if (isWanted(frame))
            {
                return (frame, pose);
            }

            if (frames.GetValueOrDefault(frame) is not { KnownUntil: null, Latest: { Parent: { } parent } edge })
            {
                break;
            }

            (frame, pose) = (parent, edge.Pose * pose);
        }

        return null;
    }

    /// <summary>The pose of a frame in one of its ancestors.</summary>
    public Pose InAncestor(string frame, string ancestor, Instant instant) => Ancestry(frame, instant)
        .TakeWhile(step => step != ancestor)
        .Aggregate(Pose.Identity, (pose, step) => instant.Read(frames[step], Edge.Blend).Pose * pose);

    /// <summary>
    /// The pose of <paramref name="frame"/> in <paramref name="reference"/>, or null if nothing joins them.
    /// </summary>
    public Pose? Find(string frame, string reference, Instant instant) =>
        frames.Count > 0 && Ancestry(frame, instant).Intersect(Ancestry(reference, instant)).FirstOrDefault() is { } shared
            ? InAncestor(reference, shared, instant).Inverse() * InAncestor(frame, shared, instant)
            : null;

    private string Shared(string parent) => parents.TryAdd(parent, parent) ? parent : parents[parent];

    /// <summary>A frame's pose in its parent, if it has one.</summary>
    private readonly record struct Edge(string? Parent, Pose Pose)
    {
        public static Edge Blend(Edge from, Edge to, double share)
        {
            if (from.Parent is null || from.Parent != to.Parent)
            {
                return from;
            }

            var turn = (from.Pose.Orientation.Inverse() * to.Pose.Orientation).ToRotationVector();
            var part = turn.Length > 0 ? Quat.FromAxisAngle(turn.Normalized(), share * turn.Length) : Quat.Identity;
            var position = (from.Pose.Position * (1 - share)) + (to.Pose.Position * share);
            return new Edge(from.Parent, new Pose(position, from.Pose.Orientation * part));
        }
    }
}
