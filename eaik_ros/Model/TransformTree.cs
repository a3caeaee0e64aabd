using Eaik.Ros.Messages;

namespace Eaik.Ros.Model;

/// <summary>The latest transform of each TF frame. MoveIt's services ignore stamps, so no history is kept.</summary>
internal sealed class TransformTree
{
    // Also ends a walk round a loop, which two publishers that disagree can make.
    private const int MaxDepth = 1000;

    private readonly Dictionary<string, (string Parent, Pose Pose)> frames = [];

    /// <summary>ROS 1 wrote frames and links with a leading slash.</summary>
    public static string Plain(string frame) => frame.StartsWith('/') ? frame[1..] : frame;

    public void Update(TfMessage message)
    {
        foreach (var entry in message.Transforms)
        {
            var (parent, child) = (Plain(entry.Header.FrameId), Plain(entry.ChildFrameId));
            if (parent.Length == 0 || parent == child || entry.Transform.ToPose() is not { } pose)
            {
                // The frame has moved to somewhere unknown, and its old place would give wrong answers.
                frames.Remove(child);
            }
            else if (Limits.CanTrack(frames, child) && parent.Length <= Limits.MaxNameLength)
            {
                frames[child] = (parent, pose);
            }
        }
    }

    /// <summary>The frame itself and then each of its ancestors, with the frame's pose in it.</summary>
    public IEnumerable<(string Ancestor, Pose Pose)> Ancestry(string frame)
    {
        var pose = Pose.Identity;
        for (var depth = 0; depth < MaxDepth; depth++)
        {
            yield return (frame, pose);
            if (!frames.TryGetValue(frame, out var link))
            {
                yield break;
            }

            (frame, pose) = (link.Parent, link.Pose * pose);
        }
    }

    /// <summary>The pose of <paramref name="frame"/> in <paramref name="reference"/>, or null if nothing joins them.</summary>
    public Pose? Find(string frame, string reference)
    {
        if (frames.Count == 0)
        {
            return null;
        }

        var above = Ancestry(reference).DistinctBy(step => step.Ancestor).ToDictionary(step => step.Ancestor, step => step.Pose);
        foreach (var (ancestor, pose) in Ancestry(frame))
        {
            if (above.TryGetValue(ancestor, out var referencePose))
            {
                return referencePose.Inverse() * pose;
            }
        }

        return null;
    }
}
