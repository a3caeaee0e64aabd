namespace Eaik.Cli;

/// <summary>A finite stretch of each joint's values, to sample from or to put on a slider.</summary>
internal static class JointRange
{
    /// <summary>The limits, or one turn where there are none (two metres for a slide).</summary>
    public static (double Lower, double Upper) Range(this Joint joint)
    {
        var span = joint.Kind == JointKind.Prismatic ? 2 : Math.Tau;
        return (double.IsFinite(joint.Lower), double.IsFinite(joint.Upper)) switch
        {
            (true, true) => (joint.Lower, joint.Upper),
            (true, false) => (joint.Lower, joint.Lower + span),
            (false, true) => (joint.Upper - span, joint.Upper),
            _ => (-span / 2, span / 2),
        };
    }

    /// <summary>The value this far from the lower end to the upper one, or the locked value.</summary>
    public static double ValueAt(this Joint joint, double fraction)
    {
        var (lower, upper) = joint.Range();
        return joint.LockedAt ?? Math.Clamp((lower * (1 - fraction)) + (upper * fraction), lower, upper);
    }

    public static double[] MidRange(this Chain chain) => [.. chain.Joints.Select(joint => joint.ValueAt(0.5))];
}
