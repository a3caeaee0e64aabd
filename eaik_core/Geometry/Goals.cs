namespace Eaik.Geometry;

/// <summary>What each kind of goal sees of a pose.</summary>
internal static class Goals
{
    public static int Dimension(this IkGoal goal) => goal switch
    {
        IkGoal.Pose => 6,
        IkGoal.ToolAxis => 5,
        _ => 3,
    };

    /// <summary>The displacement that would bring the tip to the goal, in the base frame.</summary>
    public static Twist Residual(this IkGoal goal, in Pose tip, in Pose target) => new(
        goal == IkGoal.Orientation ? default : target.Position - tip.Position,
        goal switch
        {
            IkGoal.Position => default,
            IkGoal.ToolAxis => Swing(tip.Orientation * Vec3.UnitZ, target.Orientation * Vec3.UnitZ),
            _ => (target.Orientation * tip.Orientation.Inverse()).ToRotationVector(),
        });

    /// <summary>The part of a motion of the tip that the goal notices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twist Noticed(this IkGoal goal, in Twist motion, in Pose tip) => goal switch
    {
        IkGoal.Pose => motion,
        IkGoal.Position => new(motion.Linear, default),
        IkGoal.Orientation => new(default, motion.Angular),
        _ => new(motion.Linear, motion.Angular.Across(tip.Orientation * Vec3.UnitZ)),
    };

    private static Vec3 Swing(Vec3 from, Vec3 to)
    {
        var normal = from.Cross(to);
        double sin = normal.Length, angle = Math.Atan2(sin, from.Dot(to));
        return (sin > 1e-100 ? normal * (1 / sin) : from.AnyNormal()) * angle;
    }
}
