namespace Eaik.Cli;

/// <summary>Why a pose has no solution, in a sentence, and the configuration that shows it.</summary>
internal static class FailureReason
{
    public static (string? Reason, IkSolution? Closest) Of(IkStatus status, IkSolver solver, Pose pose, double[] seed, IkOptions options)
    {
        if (status == IkStatus.OutsideLimits && solver.Solve(pose, seed, options with { IgnoreLimits = true }) is [var outside, ..])
        {
            var faults = solver.Chain.Joints.Zip(outside.Q.ToArray()).Where(pair => !Fits(pair.First, pair.Second))
                .Select(pair => $"{pair.First.Name} would be at {Show(pair.First, pair.Second)}, outside {Show(pair.First, pair.First.Lower)} to {Show(pair.First, pair.First.Upper)}");
            return ($"Reached only outside the joint limits: {string.Join("; ", faults.DefaultIfEmpty("no turn of the joints fits"))}.", outside);
        }

        if (solver.Solve(pose, seed, options with { Approximate = true }) is not [var closest, ..])
        {
            return ("Out of reach.", null);
        }

        var (distance, angle) = ($"{closest.PositionError * 1000:0.###} mm", $"{double.RadiansToDegrees(closest.RotationError):0.###}°");
        var miss = options.Goal switch { IkGoal.Position => distance, IkGoal.Orientation => angle, _ => $"{distance} and {angle}" };
        return ($"Out of reach: the closest configuration found misses by {miss}.", closest);
    }

    /// <summary>For a pose that the arm reaches, but not where the user holds its free joints.</summary>
    public static string OffTheArcs(Chain chain, int[] held, double[] q)
    {
        var places = held.Select(i => $"{chain.Joints[i].Name} at {Show(chain.Joints[i], q[i])}");
        return $"The pose is in reach, but not with {string.Join(" and ", places)}.";
    }

    /// <summary>Whether the value, or for a turning joint one a whole turn away, is inside the limits.</summary>
    private static bool Fits(Joint joint, double value) => (value >= joint.Lower && value <= joint.Upper)
        || (joint.Kind != JointKind.Prismatic && value + (Math.Ceiling((joint.Lower - value) / Math.Tau) * Math.Tau) <= joint.Upper);

    private static string Show(Joint joint, double value) => joint.Kind == JointKind.Prismatic ? $"{value:0.###} m" : $"{double.RadiansToDegrees(value):0.#}°";
}
