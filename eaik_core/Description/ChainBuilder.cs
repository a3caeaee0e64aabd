using Eaik.Geometry;

namespace Eaik.Description;

/// <summary>Makes a chain from a walk from base to tip. Every description format ends here.</summary>
internal sealed class ChainBuilder
{
    private readonly List<Joint> joints = [];
    private readonly List<(ChainSegment Segment, Joint Driver)> segments = [];
    private readonly List<Pose> mounts = [];
    private Pose frame = Pose.Identity, previousFrame = Pose.Identity;

    /// <summary>Steps to a frame given in the current one.</summary>
    public ChainBuilder Fixed(in Pose origin)
    {
        var next = frame * origin;
        (previousFrame, frame) = (frame, next with { Orientation = next.Orientation.Normalized() });
        return this;
    }

    /// <summary>Adds a joint whose axis passes through the current frame's origin.</summary>
    public ChainBuilder Move(Joint joint, Vec3 axis)
    {
        joints.Add(joint);
        return Mimic(joint, joint.Kind == JointKind.Prismatic, axis, 1, 0);
    }

    /// <summary>Adds an axis that follows a joint. A leader that is not on the chain joins the joint vector after those that are.</summary>
    public ChainBuilder Mimic(Joint leader, bool isPrismatic, Vec3 axis, double multiplier, double offset)
    {
        var line = new Line(frame.Position, (frame.Orientation * axis).Normalized());
        if (!line.Direction.IsFinite || !line.Point.IsFinite)
        {
            throw new EaikException($"joint '{leader.Name}' has a zero axis, or an axis or origin that is not finite");
        }

        if (!(leader.Lower <= leader.Upper) || double.IsPositiveInfinity(leader.Lower) || double.IsNegativeInfinity(leader.Upper))
        {
            throw new EaikException(FormattableString.Invariant($"joint '{leader.Name}' has no value between its limits [{leader.Lower}, {leader.Upper}]"));
        }

        segments.Add((new(line, isPrismatic, -1, multiplier, offset), leader));
        mounts.Add(previousFrame);
        return this;
    }

    public Chain Build(string baseLink, string tipLink, IReadOnlyList<string>? warnings = null)
    {
        if (!frame.Position.IsFinite || !double.IsFinite(frame.Orientation.LengthSquared))
        {
            throw new EaikException($"the pose of '{tipLink}' is not finite");
        }

        var all = new List<Joint>(joints);
        var resolved = new ChainSegment[segments.Count];
        for (var i = 0; i < resolved.Length; i++)
        {
            var (segment, driver) = segments[i];
            var index = all.FindIndex(joint => joint.Name == driver.Name);
            if (index < 0)
            {
                index = all.Count;
                all.Add(driver);
            }

            resolved[i] = segment with { Joint = index };
        }

        if (all.CountBy(joint => joint.Name).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
        {
            throw new EaikException($"two joints are named '{repeated}'");
        }

        return resolved.Length <= Chain.MaxJoints
            ? new(baseLink, tipLink, [.. all], resolved, frame) { Mounts = [.. mounts], Warnings = warnings ?? [] }
            : throw new EaikException($"the chain from '{baseLink}' to '{tipLink}' has {resolved.Length} moving joints; the limit is {Chain.MaxJoints}");
    }
}
