using Eaik.Geometry;

namespace Eaik.Goals;

/// <summary>
/// The region of poses that is asked for: those that match a target in what a kind of goal fixes, within two
/// tolerances. Iteration needs only its residual, the derivative of that, and how far a residual is beyond its bounds.
/// </summary>
internal readonly struct Goal(IkGoal kind, in Pose pose, double positionTolerance = 0, double rotationTolerance = 0)
{
    /// <summary>With a unit quaternion, and nothing in a part that the goal leaves open.</summary>
    public readonly Pose Target = new(
        kind.FixesPosition() ? pose.Position : default,
        kind.FixesRotation() ? pose.Orientation.Normalized() : Quat.Identity);

    public IkGoal Kind => kind;

    /// <summary>In metres; zero if the position must be exact.</summary>
    public double PositionTolerance => positionTolerance;

    /// <summary>In radians; zero if the orientation must be exact.</summary>
    public double RotationTolerance => rotationTolerance;

    public bool HasTolerance => positionTolerance != 0 || rotationTolerance != 0;

    public int Dimension => kind.Dimension();

    public bool IsWholePose => kind == IkGoal.Pose;

    /// <summary>The larger tolerance, in radians or in lengths of an arm.</summary>
    public double ToleranceFor(double armSize) => Math.Max(positionTolerance / armSize, rotationTolerance);

    /// <summary>The displacement that would bring the tip onto the target, in the base frame.</summary>
    public Twist Residual(in Pose tip) => kind.Residual(tip, Target);

    /// <summary>By how much a motion of the tip lessens the residual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Twist Derivative(in Twist motion, in Pose tip) => kind.Noticed(motion, tip);

    /// <summary>Whether a residual is inside both tolerances. One that was left at zero stays strict.</summary>
    public bool Contains(in Twist residual) =>
        residual.Linear.Length <= Math.Max(positionTolerance, Precision.Exact)
        && residual.Angular.Length <= Math.Max(rotationTolerance, Precision.Exact);

    /// <summary>What lies outside a share of the tolerances, of a residual whose metres are scaled.</summary>
    public RegionExcess Beyond(in Twist residual, double share, double scale) =>
        new(residual, share * positionTolerance * scale, share * rotationTolerance);

    /// <summary>Writes the unit motions of the tip that it ignores, at most three, and returns their number.</summary>
    public int IgnoredMotions(in Pose tip, Span<Twist> motions)
    {
        if (kind.FreesRoll())
        {
            motions[0] = new(default, tip.Orientation * Vec3.UnitZ);
            return 1;
        }

        ReadOnlySpan<Vec3> axes = IsWholePose ? [] : [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];
        for (var i = 0; i < axes.Length; i++)
        {
            motions[i] = kind.FixesPosition() ? new(default, axes[i]) : new(axes[i], default);
        }

        return axes.Length;
    }
}
