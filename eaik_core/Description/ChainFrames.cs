using Eaik.Description;

namespace Eaik;

// The frames that a chain's poses refer to.
public sealed partial class Chain
{
    /// <summary>The tool centre point in the tip link's frame.</summary>
    internal Pose Tool { get; private init; } = Pose.Identity;

    /// <summary>The frame that poses are given in, in the base link's frame.</summary>
    internal Pose WorkFrame { get; private init; } = Pose.Identity;

    /// <summary>
    /// For each segment, the frame of the link that it is mounted on, with every segment at zero. Empty if unknown.
    /// </summary>
    internal Pose[] Mounts { get; init; } = [];

    /// <summary>The same arm with a tool: its poses are those of the tool centre point.</summary>
    /// <param name="tool">The tool centre point, in the frame that this chain's poses are of.</param>
    /// <exception cref="EaikException">The pose is not finite, or its quaternion is zero.</exception>
    public Chain WithTool(in Pose tool)
    {
        var offset = Checked(tool, "tool");
        return new(this) { Home = Home * offset, Tool = Tool * offset, Warnings = WarningsWith(tool, "tool") };
    }

    /// <summary>The same arm with its poses given in a work frame, such as a table's or a fixture's.</summary>
    /// <param name="frame">The work frame, in the frame that this chain's poses are given in.</param>
    /// <exception cref="EaikException">The pose is not finite, or its quaternion is zero.</exception>
    public Chain InFrame(in Pose frame)
    {
        var work = Checked(frame, "work frame");
        var inverse = work.Inverse();
        return new(this)
        {
            Segments = Array.ConvertAll(Segments, segment => segment with { Axis = inverse * segment.Axis }),
            Mounts = Array.ConvertAll(Mounts, mount => inverse * mount),
            Home = inverse * Home,
            WorkFrame = WorkFrame * work,
            Warnings = WarningsWith(frame, "work frame"),
        };
    }

    private static Pose Checked(in Pose pose, string name) =>
        pose.Position.Dot(pose.Position) < Precision.LargestSquaredPosition && double.IsNormal(pose.Orientation.LengthSquared)
            ? pose with { Orientation = pose.Orientation.Normalized() }
            : throw new EaikException(
                $"the {name} at {pose.Position} with quaternion {pose.Orientation} is not a finite pose");

    private List<string> WarningsWith(in Pose pose, string name)
    {
        List<string> warnings = [.. Warnings];
        if (Plausibility.IsFarFromUnit(pose.Orientation))
        {
            warnings.Add(Plausibility.NotUnit($"the {name}'s quaternion", pose.Orientation));
        }

        // A work frame may be far from a robot on a rail, but not by as many metres as it would be by millimetres.
        if (pose.Position.Length > Plausibility.LongestLink * (name == "tool" ? 1 : 10))
        {
            warnings.Add(
                FormattableString.Invariant($"the {name} is {pose.Position.Length:G4} m away, which looks like millimetres"));
        }

        return warnings;
    }
}
