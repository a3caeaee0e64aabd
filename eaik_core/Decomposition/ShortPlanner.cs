using Eaik.Geometry;

namespace Eaik.Decomposition;

/// <summary>Brings an arm of fewer than six axes, or a partial goal, to a form that a block solves.</summary>
internal static class ShortPlanner
{
    /// <summary>Special for no arm, so that round poses are not singular for what is added.</summary>
    private static readonly Vec3 Oblique = new Vec3(0.5341, -0.3719, 0.7592).Normalized();

    /// <summary>One to four axes: all but the last place a point of the last, which then orients the tip.</summary>
    public static Placement ForPose(ref Arm arm)
    {
        var (best, original) = (Placement.None, arm);
        foreach (var candidate in (ReadOnlySpan<Arm>)[original, original.Reversed()])
        {
            var (trial, last) = (candidate, candidate.Count - 1);
            var point = trial.Axes[last].Point + (trial.Axes[last].Direction * (0.3719 * trial.Size));
            trial.Axes[last] = trial.Axes[last] with { Point = point };
            var placement = ForPoint(trial, last, point);
            if (placement.Cost < best.Cost)
            {
                (best, arm) = (placement, trial);
            }
        }

        return best;
    }

    /// <summary>One to three axes place the tip's origin.</summary>
    public static Placement ForPosition(ref Arm arm)
    {
        var placement = ForPoint(arm, arm.Count, arm.Home.Position);
        arm = arm.Inserted(arm.Count, new(arm.Home.Position, Oblique), Arm.Spin);
        return placement;
    }

    /// <summary>Five axes: adds a pinned sixth where it completes a spherical or a parallel triple.</summary>
    public static Placement ForFiveAxes(ref Arm arm)
    {
        var (best, original) = (Placement.None, arm);
        Span<Line> choices = stackalloc Line[8];
        for (var at = 5; at >= 0 && best.Cost >= Placement.ShiftedCost; at--)
        {
            foreach (var axis in choices[..VirtualAxes(original, at, choices)])
            {
                var trial = original.Inserted(at, axis, Arm.Pinned);
                var placement = Planner.ForPose(trial);
                if (placement.Cost < best.Cost && Mobility.IsSound(trial, 6, IkGoal.Pose, trial.Home.Position))
                {
                    (best, arm) = (placement, trial);
                }
            }
        }

        return best;
    }

    /// <summary>Axes that can barely move the point are the last choice, and none if remodeling could stop them altogether.</summary>
    private static Placement ForPoint(in Arm arm, int axes, Vec3 point)
    {
        var placement = Planner.ForPoint(arm, axes);
        return Mobility.IsSound(arm, axes, IkGoal.Position, point, 0.02 + (30 * placement.Miss)) ? placement
            : Mobility.IsSound(arm, axes, IkGoal.Position, point, Mobility.Sound + (30 * placement.Miss)) ? placement with { Cost = placement.Cost + Placement.GeneralCost }
            : Placement.None;
    }

    private static int VirtualAxes(in Arm arm, int at, Span<Line> choices)
    {
        var aside = new Vec3(-0.2113, 0.1571, 0.1279) * arm.Size;
        var count = 0;
        choices[count++] = new(arm.Axes[Math.Min(at, 4)].Point + aside, Oblique);
        for (var i = Math.Max(at - 2, 0); i <= Math.Min(at, 3); i++)
        {
            if (new AxisPair(arm.Axes[i], arm.Axes[i + 1], arm.Size).Gap <= Placement.LargestMiss)
            {
                choices[count++] = new(arm.Axes[i].Nearest(arm.Axes[i + 1]), Oblique);
            }
        }

        for (var i = Math.Max(at - 1, 0); i <= Math.Min(at, 4); i++)
        {
            var (point, direction) = arm.Axes[i];
            choices[count++] = new(point + aside, direction);
            choices[count++] = new(point + (direction * (0.2719 * arm.Size)), Oblique);
        }

        return count;
    }
}
