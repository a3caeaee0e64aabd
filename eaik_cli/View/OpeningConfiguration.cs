namespace Eaik.Cli;

/// <summary>A configuration to show first. Zero will not do: it is singular on most arms and outside the limits on some.</summary>
internal static class OpeningConfiguration
{
    /// <summary>Of some samples about mid-range, the one whose joints stay highest and whose tip is nearest to a place in front of the arm, pointing down.</summary>
    public static double[] Of(Chain chain)
    {
        var (centre, radius) = chain.Ball();
        var place = centre + (new Vec3(0.5, 0, 0.2) * radius);
        var random = new Random(1);
        return Enumerable.Range(0, 4000).Select(_ => chain.Joints.Select(joint => Sample(joint, random)).ToArray()).MinBy(Awkwardness)!;

        double Awkwardness(double[] q)
        {
            var (motion, height) = (Pose.Identity, 0.0);
            foreach (var segment in chain.Segments)
            {
                motion *= segment.Motion(q[segment.Joint]);
                height += (motion * segment.Axis.Point).Z / chain.Segments.Length;
            }

            var tip = motion * chain.Home;
            return (tip.Position - place).Length - (0.7 * height) + (0.15 * radius * (tip.Orientation * Vec3.UnitZ).Z);
        }
    }

    private static double Sample(Joint joint, Random random)
    {
        var (lower, upper) = joint.Range();
        var spread = joint.Kind == JointKind.Prismatic ? 0.7 : Math.Min(0.7, 5 / (upper - lower));
        return joint.ValueAt(0.5 + (spread * (random.NextDouble() - 0.5)));
    }
}
