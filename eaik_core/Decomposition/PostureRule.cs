using Eaik.Geometry;

namespace Eaik.Decomposition;

/// <summary>
/// Names the branch of a configuration. It takes six revolute joints whose axes 2 and 3 are parallel, with a spherical wrist,
/// or with axis 4 parallel too and axes 5 and 6 meeting. The determinant of such an arm's Jacobian is a product of three factors,
/// the shoulder's, the elbow's and the wrist's, and the labels are their signs. Prismatic joints may carry the arm.
/// </summary>
internal sealed class PostureRule
{
    /// <summary>
    /// A factor this near zero counts as positive, so that rounding does not decide the label of a singular
    /// configuration.
    /// </summary>
    private const double Tie = 1e-9;

    /// <summary>The least sine between axes that must not be parallel.</summary>
    private const double ClearAngle = 0.1;

    private readonly Arm arm;
    private readonly Vec3 wrist, ahead;
    private readonly double stretchedElbow, elbowSign, straightWrist;

    private PostureRule(in Arm arm, Vec3 wrist, Vec3 forearmEnd, in Pose mount, Vec3 flange)
    {
        (this.arm, this.wrist) = (arm, wrist);
        var (first, second, third) = (arm.Axes[0], arm.Axes[1], arm.Axes[2]);
        var shoulder = second.Nearest(first);
        ahead = Ahead(arm, shoulder, wrist, mount);

        // Turning the forearm from stretched towards the ground leaves the elbow above the line, while the wrist is ahead.
        var elbow = third.Nearest(shoulder);
        stretchedElbow = AngleAbout(third.Direction, forearmEnd - elbow, elbow - shoulder);
        elbowSign = Math.Sign(Upward(first, shoulder, mount, arm.Size).Cross(ahead).Dot(third.Direction));
        straightWrist = StraightWrist(arm, wrist - third.Nearest(wrist), flange - wrist);
    }

    /// <summary>Null where the arm has no labels.</summary>
    public static PostureRule? For(ChainFacts facts)
    {
        var (chain, turning) = (facts.Chain, facts.Unlocked & ~facts.Prismatic);
        if (turning.Size() != 6 || (facts.Unlocked & facts.Leaders) != 0)
        {
            return null;
        }

        var start = Array.FindIndex(chain.Segments, segment => turning.Has(segment.Joint));
        if (Array.FindLastIndex(chain.Segments, segment => segment.IsPrismatic && facts.Unlocked.Has(segment.Joint)) > start)
        {
            return null;
        }

        var arm = Arm.From(chain, turning, facts.Rest);
        if (FindWrist(arm) is not var (wrist, forearmEnd))
        {
            return null;
        }

        var carried = chain.Segments[..start]
            .Aggregate(Pose.Identity, (pose, segment) => pose * segment.Motion(facts.Rest[segment.Joint]));
        var mount = carried * (chain.Mounts.Length > 0 ? chain.Mounts[start] : Pose.Identity);
        return new(arm, wrist, forearmEnd, mount, (arm.Home * chain.Tool.Inverse()).Position);
    }

    /// <summary>The three labels of a joint vector of the chain.</summary>
    public Posture Of(ReadOnlySpan<double> q)
    {
        // The wrist as joint 1 sees it. Axes 5 and 6 pass through it, and on a spherical wrist so does axis 4.
        var point = wrist;
        for (var i = 3; i >= 1; i--)
        {
            var (through, direction) = arm.Axes[i];
            point = through + (Quat.FromAxisAngle(direction, q[arm.Joints[i]]) * (point - through));
        }

        var isFront = (point - arm.Axes[0].Point).Dot(ahead) >= -Tie;
        var bend = elbowSign * Math.Sin(q[arm.Joints[2]] - stretchedElbow);
        var isUp = (isFront ? bend : -bend) >= -Tie;
        var isFlipped = Math.Sin(q[arm.Joints[4]] - straightWrist) < -Tie;
        return (isFront ? Posture.Front : Posture.Back)
            | (isUp ? Posture.Up : Posture.Down)
            | (isFlipped ? Posture.Flip : Posture.NoFlip);
    }

    /// <summary>The point that axes 5 and 6 meet in, and the one whose distance from axis 2 the elbow sets.</summary>
    private static (Vec3 Wrist, Vec3 ForearmEnd)? FindWrist(in Arm arm)
    {
        var axes = arm.Axes;
        var near = Placement.LargestMiss * arm.Size;
        bool AreParallel(int first) => axes[first].SineTo(axes[first + 1]) <= Placement.LargestMiss;
        bool Cross(int first) => axes[first].SineTo(axes[first + 1]) >= ClearAngle;
        if (!Cross(0) || !AreParallel(1) || !Cross(3) || !Cross(4) || axes[1].DistanceTo(axes[2].Point) <= near)
        {
            return null;
        }

        var wrist = axes[4].Nearest(axes[5]);
        var isSpherical = axes[3].DistanceTo(wrist) <= near;
        var forearmEnd = AreParallel(2) ? axes[3].Point : wrist;
        return axes[5].DistanceTo(wrist) <= near && (isSpherical || AreParallel(2)) && axes[2].DistanceTo(forearmEnd) > near
            ? (wrist, forearmEnd)
            : null;
    }

    /// <summary>
    /// The side of axis 1 that the shoulder is on; else the side that the arm reaches to at zero; else, for an arm that stands
    /// upright or folded there, the x axis of its base, which ROS has point forward.
    /// </summary>
    private static Vec3 Ahead(in Arm arm, Vec3 shoulder, Vec3 wrist, in Pose mount)
    {
        var first = arm.Axes[0];
        var across = arm.Axes[1].Direction.Cross(first.Direction).Normalized();
        return Toward(across, [
            ((shoulder - first.Point) * (1 / arm.Size), 0.02),
            ((wrist - first.Point) * (1 / arm.Size), 0.15),
            (mount.Orientation * Vec3.UnitX, 0.5),
            (mount.Orientation * Vec3.UnitY, 0.5),
        ]);
    }

    /// <summary>Along axis 1, away from what the arm stands on, so that an arm on a ceiling keeps its labels.</summary>
    private static Vec3 Upward(in Line first, Vec3 shoulder, in Pose mount, double size) =>
        Toward(first.Direction, [(mount.Orientation * Vec3.UnitZ, 0.9), ((shoulder - mount.Position) * (1 / size), 0.02)]);

    /// <summary>A direction or its opposite, by the first hint that has a clear enough share along it.</summary>
    private static Vec3 Toward(Vec3 direction, ReadOnlySpan<(Vec3 Hint, double Clear)> hints)
    {
        foreach (var (hint, clear) in hints)
        {
            if (Math.Abs(hint.Dot(direction)) > clear)
            {
                return hint.Dot(direction) > 0 ? direction : -direction;
            }
        }

        return direction;
    }

    /// <summary>
    /// Axes 4, 5 and 6 lie in a plane at two values of joint 5, half a turn apart. Straight is the one near zero,
    /// or, where the wrist is bent at zero, the one that has the flange continue the forearm.
    /// </summary>
    private static double StraightWrist(in Arm arm, Vec3 forearm, Vec3 hand)
    {
        var middle = arm.Axes[4].Direction;
        var angle = Math.IEEERemainder(AngleAbout(middle, arm.Axes[5].Direction, arm.Axes[3].Direction), Math.PI);
        if (Math.Abs(angle) < Math.PI / 4)
        {
            return angle;
        }

        var (sixth, fourth) = (arm.Axes[5].Direction, arm.Axes[3].Direction);
        var outward = Quat.FromAxisAngle(middle, angle) * Toward(sixth, [(hand, 1e-3)]);
        return outward.Dot(Toward(fourth, [(forearm, 1e-3)])) > 0 ? angle : angle + Math.PI;
    }

    /// <summary>The turn about an axis that takes one vector to the side of another.</summary>
    private static double AngleAbout(Vec3 axis, Vec3 from, Vec3 to) =>
        Math.Atan2(axis.Dot(from.Cross(to)), from.Across(axis).Dot(to));
}
