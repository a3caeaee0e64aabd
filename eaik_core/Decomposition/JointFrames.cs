using Eaik.Geometry;

namespace Eaik.Decomposition;

/// <summary>A joint's angle θ in its frame is the angle of (Cos, Sin) plus Sign times the joint's value.</summary>
internal readonly struct JointZero(double cos, double sin, double sign)
{
    public readonly double Cos = cos;
    public readonly double Sin = sin;
    public readonly double Sign = sign;
    public readonly double SignedCos = sign * cos;
    public readonly double SignedSin = sign * sin;
}

/// <summary>
/// An arm with each joint in a frame where it turns about z, and lengths scaled to about one.
/// The last frame, seen from the first, is Rz(θ1) Link1 Rz(θ2) ... Link5 Rz(θ6).
/// </summary>
internal struct JointFrames
{
    /// <summary>The first joint's frame, in the frame that the target is given in.</summary>
    public Frame Base;

    /// <summary>The last joint's frame, seen from the tip.</summary>
    public Frame Tool;

    /// <summary>Its scaled origin, its z axis and its x axis.</summary>
    public SideBySide ToolVectors;

    public Six<LinkShape> Links;
    public Six<JointZero> Zeros;
    public Six<int> Joints;
    public int Count;

    /// <summary>A bit per link whose twist is a right angle, but for rounding.</summary>
    public int RightTwists;

    public bool IsReversed;
    public BlockKind Block;
    public IkGoal Goal;

    /// <summary>A power of two, so that scaling rounds nothing.</summary>
    public double Scale;

    /// <summary>A margin above this proves a branch exact, and one below its negative proves that there is none.</summary>
    public double Safe;

    /// <summary>A bound on how far a radian of any joint moves the tip, in metres; at least one.</summary>
    public double Lever;

    /// <summary>For a spherical wrist of right angles, the sum of joint 5's values in a branch and its flipped twin; otherwise NaN.</summary>
    public double WristMirror;

    [UnscopedRef]
    public readonly ref readonly LinkShape Link1 => ref Links[0];

    [UnscopedRef]
    public readonly ref readonly LinkShape Link2 => ref Links[1];

    [UnscopedRef]
    public readonly ref readonly LinkShape Link3 => ref Links[2];

    [UnscopedRef]
    public readonly ref readonly LinkShape Link4 => ref Links[3];

    [UnscopedRef]
    public readonly ref readonly LinkShape Link5 => ref Links[4];

    /// <summary>The chain's joints behind some of the axes, which are given as a bit each.</summary>
    public readonly ulong JointsOf(int axes)
    {
        var joints = 0UL;
        for (var axis = 0; axis < Count; axis++)
        {
            joints |= (axes >> axis & 1) != 0 && Joints[axis] >= 0 ? JointSet.Of(Joints[axis]) : 0;
        }

        return joints;
    }

    public void Build(in Arm arm, BlockKind block, IkGoal goal, double miss)
    {
        (Joints, Count, IsReversed, Block, Goal) = (arm.Joints, arm.Count, arm.IsReversed, block, goal);
        var length = 0.0;
        for (var i = 1; i < Count; i++)
        {
            length += (arm.Axes[i].Point - arm.Axes[i - 1].Point).Length;
        }

        // The exponent bits of 1.5 / length alone.
        Scale = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(1.5 / Math.Max(length, 1e-3 * arm.Size)) & 0x7FF0000000000000);
        Vec3 x = arm.Axes[0].Direction.AnyNormal(), y = default;
        var leastSine = 1.0;
        RightTwists = 0;
        for (var i = 0; i < 6; i++)
        {
            // A short arm repeats its last axis, which adds links that change nothing.
            var (point, z) = arm.Axes[Math.Min(i, Count - 1)];
            var next = arm.Axes[Math.Min(i + 1, Count - 1)];
            var normal = z.Cross(next.Direction).Across(z);
            var (sine, previous) = (normal.Length, x);
            var isParallel = sine < 1e-15;
            x = isParallel ? x : normal * (1 / sine);
            y = z.Cross(x);
            leastSine = isParallel ? leastSine : Math.Min(leastSine, sine);

            Frame frame = new(x, y, z, point);
            var sign = (arm.Flipped >> i & 1) == 0 ? 1 : -1;
            Zeros[i] = i == 0 || isParallel ? new(1, 0, sign) : new(previous.Dot(x), -previous.Dot(y), sign);
            var cosine = z.Dot(next.Direction);
            Links[i] = new(frame.Local(next.Point - point) * Scale, isParallel ? Math.CopySign(1, cosine) : cosine, isParallel ? 0 : sine);
            RightTwists |= Math.Abs(cosine) < 3e-16 ? 1 << i : 0;
            if (i == 0)
            {
                Base = frame;
            }
        }

        var last = arm.Axes[Count - 1];
        Tool = Frame.From(arm.Home).Local(new Frame(x, y, last.Direction, last.Point));
        ToolVectors.Set(0, Tool.Origin * Scale);
        ToolVectors.Set(1, Tool.Z);
        ToolVectors.Set(2, Tool.X);
        Lever = Math.Max(1, length + Tool.Origin.Length + (IsReversed ? Base.Origin.Length : 0));

        var isMirrored = Count == 6 && block <= BlockKind.Skew123 && Math.Abs(Link4.Cos) + Math.Abs(Link5.Cos) < 1e-15;
        WristMirror = isMirrored ? -Zeros[4].Sign * Math.Atan2(2 * Zeros[4].Sin * Zeros[4].Cos, (Zeros[4].Cos * Zeros[4].Cos) - (Zeros[4].Sin * Zeros[4].Sin)) : double.NaN;

        // An error e, from rounding or the miss, grows to e / √margin in an angle, which moves the next margin by as much.
        var amplified = Lever / Math.Max(leastSine, 0.01);
        Safe = Math.Max(1e-9 * amplified * amplified, miss > 3e-15 ? Math.Cbrt(100 * miss * miss) : 0);
    }
}
