using Eaik.Geometry;

namespace Eaik.Decomposition;

/// <summary>
/// Up to six revolute axes, with every other joint of the chain folded in. The tip's pose is Axes[0].Turn(q0) * ... * Home.
/// A virtual axis has no joint behind it: it completes an arm that a block could not otherwise take.
/// </summary>
internal struct Arm
{
    /// <summary>A virtual axis whose angle must come out as zero.</summary>
    public const int Pinned = -1;

    /// <summary>A virtual axis whose angle does not matter.</summary>
    public const int Spin = -2;

    public Six<Line> Axes;

    /// <summary>Each axis's place in the chain's joint vector, or <see cref="Pinned"/> or <see cref="Spin"/>.</summary>
    public Six<int> Joints;

    public int Count;
    public Pose Home;

    /// <summary>The length of the way from the first axis to the tip, which makes distances comparable with angles.</summary>
    public double Size;

    /// <summary>Whether it runs from the tip to the base, so that its target is the pose's inverse.</summary>
    public bool IsReversed;

    /// <summary>A bit per axis that points against its joint's.</summary>
    public int Flipped;

    /// <param name="chain">The chain.</param>
    /// <param name="moving">A bit for each of at most six revolute joints that nothing mimics.</param>
    /// <param name="values">The values of the other joints.</param>
    public static Arm From(Chain chain, ulong moving, ReadOnlySpan<double> values)
    {
        Arm arm = default;
        var folded = Pose.Identity;
        var isFolded = false;
        foreach (ref readonly var segment in chain.Segments.AsSpan())
        {
            if (moving.Has(segment.Joint))
            {
                arm.Axes[arm.Count] = isFolded ? folded * segment.Axis : segment.Axis;
                arm.Joints[arm.Count++] = segment.Joint;
            }
            else
            {
                folded *= segment.Motion(values[segment.Joint]);
                isFolded = true;
            }
        }

        arm.Home = isFolded ? folded * chain.Home : chain.Home;
        arm.ShortenLinks();
        return arm;
    }

    /// <summary>With the spin that a tool-axis goal allows.</summary>
    public readonly Arm For(IkGoal goal) =>
        goal.FreesRoll() ? Inserted(Count, new(Home.Position, Home.Orientation * Vec3.UnitZ), Spin) : this;

    public readonly bool HasVirtualAxis()
    {
        var all = 0;
        for (var i = 0; i < Count; i++)
        {
            all |= Joints[i];
        }

        return all < 0;
    }

    public readonly Arm Inserted(int at, in Line axis, int joint)
    {
        var arm = this;
        for (var i = arm.Count++; i > at; i--)
        {
            (arm.Axes[i], arm.Joints[i]) = (Axes[i - 1], Joints[i - 1]);
        }

        (arm.Axes[at], arm.Joints[at]) = (axis, joint);
        return arm;
    }

    /// <summary>The same joints as seen from the tip.</summary>
    public readonly Arm Reversed()
    {
        var arm = this;
        arm.Home = Home.Inverse();
        arm.IsReversed = !IsReversed;
        for (var i = 0; i < Count; i++)
        {
            (arm.Axes[i], arm.Joints[i]) = ((arm.Home * Axes[Count - 1 - i]).Reversed(), Joints[Count - 1 - i]);
        }

        return arm;
    }

    /// <summary>The arm and its target form a loop. This cuts the loop before another axis; the target stays as it is.</summary>
    public readonly Arm Shifted(int first, in Pose target)
    {
        var arm = this;
        var closure = Home * (IsReversed ? target : target.Inverse());
        for (var i = 0; i < 6; i++)
        {
            var source = (first + i) % 6;
            (arm.Axes[i], arm.Joints[i]) = (source < first ? closure * Axes[source] : Axes[source], Joints[source]);
        }

        return arm;
    }

    /// <summary>Puts each axis's point at the foot of its neighbour's, wherever along the axes the description had its frames.</summary>
    private void ShortenLinks()
    {
        var point = Home.Position;
        for (var i = Count - 1; i >= 0; i--)
        {
            point = Axes[i].Nearest(point);
        }

        Size = 0;
        for (var i = 0; i < Count; i++)
        {
            var foot = Axes[i].Nearest(point);
            Size += (foot - point).Length;
            Axes[i] = new(point = foot, Axes[i].Direction);
        }

        Size = Precision.SizeOf(Size + (Home.Position - point).Length);
    }
}
