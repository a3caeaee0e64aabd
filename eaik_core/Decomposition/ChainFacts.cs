namespace Eaik.Decomposition;

/// <summary>What solving needs to know of a chain's joints, as plain arrays and sets.</summary>
internal sealed class ChainFacts
{
    public readonly Chain Chain;
    public readonly int Count;
    public readonly ulong Unlocked;
    public readonly ulong Prismatic;

    /// <summary>Joints that a mimic joint follows.</summary>
    public readonly ulong Leaders;

    /// <summary>Unlocked joints whose whole turns leave the tip where it is.</summary>
    public readonly ulong Periodic;

    /// <summary>The lower limits, the upper limits, and the configuration that stands in for a missing seed.</summary>
    private readonly double[] table;

    private StrongBox<PostureRule?>? postures;

    public ChainFacts(Chain chain)
    {
        Chain = chain;
        Count = chain.Joints.Length;
        table = new double[3 * Count];
        for (var i = 0; i < Count; i++)
        {
            var joint = chain.Joints[i];
            if (joint.Lower > Precision.LargestAngle || joint.Upper < -Precision.LargestAngle)
            {
                throw new EaikException(FormattableString.Invariant($"the limits of '{joint.Name}' are more than {Precision.LargestAngle} from zero, too far to solve exactly"));
            }

            var middle = double.IsFinite(joint.Lower + joint.Upper) ? (joint.Lower + joint.Upper) / 2 : Math.Clamp(0, joint.Lower, joint.Upper);
            (table[i], table[Count + i]) = (joint.Lower, joint.Upper);
            table[(2 * Count) + i] = joint.LockedAt ?? (joint.Lower <= 0 && joint.Upper >= 0 ? 0 : Math.Clamp(middle, -Precision.LargestAngle, Precision.LargestAngle));
            Unlocked |= joint.LockedAt is null ? JointSet.Of(i) : 0;
        }

        ulong seen = 0, aperiodic = 0;
        foreach (ref readonly var segment in chain.Segments.AsSpan())
        {
            var joint = JointSet.Of(segment.Joint);
            Leaders |= segment.Multiplier != 1 || segment.Offset != 0 ? joint : seen & joint;
            Prismatic |= segment.IsPrismatic ? joint : 0;
            aperiodic |= segment.IsPrismatic || !double.IsInteger(segment.Multiplier) || chain.Joints[segment.Joint].Kind == JointKind.Prismatic ? joint : 0;
            seen |= joint;
        }

        Periodic = Unlocked & ~aperiodic;
    }

    public ReadOnlySpan<double> Lower => table.AsSpan(0, Count);

    public ReadOnlySpan<double> Upper => table.AsSpan(Count, Count);

    /// <summary>A locked joint's value; otherwise zero where the limits allow it, or the middle of the range.</summary>
    public ReadOnlySpan<double> Rest => table.AsSpan(2 * Count, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Lower, double Upper, double Idle) LimitsOf(int joint) => (table[joint], table[Count + joint], table[(2 * Count) + joint]);

    /// <summary>Null where the arm has no labels. Found on first use.</summary>
    public PostureRule? Postures => (postures ??= new(PostureRule.For(this))).Value;

    /// <summary>Found on first use. It is a class, so that threads that race to it see it whole.</summary>
    public ReachBound Reach => field ??= ReachBound.Of(this);

    /// <summary>The length of the chain from its first axis to the tip, with slides at zero.</summary>
    public double Size
    {
        get
        {
            if (field == 0)
            {
                var (point, sum) = (Chain.Home.Position, 0.0);
                foreach (var segment in Chain.Segments.Reverse().Where(segment => !segment.IsPrismatic))
                {
                    sum += segment.Axis.DistanceTo(point);
                    point = segment.Axis.Nearest(point);
                }

                field = Precision.SizeOf(sum);
            }

            return field;
        }
    }
}
