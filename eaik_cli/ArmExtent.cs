using Eaik.Decomposition;

namespace Eaik.Cli;

/// <summary>What an arm can be asked for, before anything is solved.</summary>
internal static class ArmExtent
{
    /// <summary>A ball that the tip never leaves: the links laid end to end from the first joint, and every slide run out.</summary>
    public static (Vec3 Centre, double Radius) Ball(this Chain chain)
    {
        var (centre, radius) = (chain.Home.Position, 0.0);
        foreach (var segment in Enumerable.Reverse(chain.Segments))
        {
            radius += (centre - segment.Axis.Point).Length;
            centre = segment.Axis.Point;
            if (segment.IsPrismatic)
            {
                var joint = chain.Joints[segment.Joint];
                radius += Math.Max(segment.Motion(joint.ValueAt(0)).Position.Length, segment.Motion(joint.ValueAt(1)).Position.Length);
            }
        }

        return (centre, radius);
    }

    /// <summary>Whether its solutions carry labels.</summary>
    public static bool HasPostures(this Chain chain) => PostureRule.For(new(chain)) is not null;

    /// <summary>The most of a pose that so many joints can meet over a volume.</summary>
    public static IkGoal FullestGoal(this Chain chain) => chain.Joints.Count(joint => joint.LockedAt is null) switch
    {
        >= 6 => IkGoal.Pose,
        5 => IkGoal.ToolAxis,
        _ => IkGoal.Position,
    };
}
