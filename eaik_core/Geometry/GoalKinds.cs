namespace Eaik.Geometry;

/// <summary>What each kind of goal fixes of a pose. The rest of the core asks here, and names no kind.</summary>
internal static class GoalKinds
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FixesPosition(this IkGoal goal) => goal != IkGoal.Orientation;

    /// <summary>Whether it fixes any of the orientation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FixesRotation(this IkGoal goal) => goal != IkGoal.Position;

    /// <summary>Whether it fixes all of the orientation but the turn about the tip's z axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FreesRoll(this IkGoal goal) => goal == IkGoal.ToolAxis;

    /// <summary>The number of its equations.</summary>
    public static int Dimension(this IkGoal goal) =>
        (goal.FixesPosition() ? 3 : 0) + (goal.FreesRoll() ? 2 : goal.FixesRotation() ? 3 : 0);

    /// <summary>The displacement that would bring the tip to the goal, in the base frame.</summary>
    public static Twist Residual(this IkGoal goal, in Pose tip, in Pose target) => new(
        goal.FixesPosition() ? target.Position - tip.Position : default,
        goal.FreesRoll() ? Swing(tip.Orientation * Vec3.UnitZ, target.Orientation * Vec3.UnitZ)
        : goal.FixesRotation() ? (target.Orientation * tip.Orientation.Inverse()).ToRotationVector()
        : default);

    /// <summary>The part of a motion of the tip that the goal notices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twist Noticed(this IkGoal goal, in Twist motion, in Pose tip) => new(
        goal.FixesPosition() ? motion.Linear : default,
        goal.FreesRoll() ? motion.Angular.Across(tip.Orientation * Vec3.UnitZ)
        : goal.FixesRotation() ? motion.Angular
        : default);

    private static Vec3 Swing(Vec3 from, Vec3 to)
    {
        var normal = from.Cross(to);
        double sin = normal.Length, angle = Math.Atan2(sin, from.Dot(to));
        return (sin > 1e-100 ? normal * (1 / sin) : from.AnyNormal()) * angle;
    }
}
