using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Wide256;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Curves;

/// <summary>What names the points of a self-motion: a joint at an end of the chain, or a free roll. It moves the target.</summary>
[SkipLocalsInit]
internal sealed class SweepParameter
{
    /// <summary>In place of a joint: the turn about the tool's axis, which has no limit and adds no distance.</summary>
    public const int Roll = -1;

    /// <summary>A slide turns the other joints by about a radian over this share of the arm's size.</summary>
    private const double SlidePerRadian = 1.0 / 3;

    /// <summary>An arm that misses its closed form by some angle has margins that are off by this many times that.</summary>
    private const double LoosenessPerMiss = 3;

    private const int Coordinates = 9;

    /// <summary>Each coordinate of the target is a constant, a factor of the cosine and a factor of the sine.</summary>
    private readonly Vec3[] terms = new Vec3[Coordinates];

    private bool isPrismatic;

    public Plan Plan { get; private set; } = null!;

    /// <summary>The chain's joint, or <see cref="Roll"/>.</summary>
    public int Joint { get; private set; }

    /// <summary>About how far a unit of it turns the joints.</summary>
    public double RadiansPerUnit { get; private set; }

    /// <summary>How far the chain's margins may be from the closed form's.</summary>
    public double Looseness => LoosenessPerMiss * Plan.Placement.Miss;

    /// <summary>From the plan's targets with the parameter at zero, at π/2 and at π.</summary>
    public void MoveTarget(ChainFacts facts, int joint, Plan plan, in Pose atZero, in Pose atQuarter, in Pose atHalf)
    {
        (Plan, Joint) = (plan, joint);
        isPrismatic = joint != Roll && facts.Prismatic.Has(joint);
        RadiansPerUnit = isPrismatic ? 1 / (SlidePerRadian * facts.Size) : 1;
        Vec3Wide position = Gather(atZero.Position, atQuarter.Position, atHalf.Position);
        Vec3Wide vector = Gather(atZero.Orientation.Vector, atQuarter.Orientation.Vector, atHalf.Orientation.Vector);
        var w = Create(atZero.Orientation.W, atQuarter.Orientation.W, atHalf.Orientation.W, 1);
        FrameMapping.ToTarget(plan.Ideal, position, vector, w, out var target);
        for (var i = 0; i < Coordinates; i++)
        {
            var values = Coordinate(ref target, i);
            var mean = (values[0] + values[2]) / 2;
            terms[i] = isPrismatic
                ? new(values[0], 0, (values[2] - values[0]) / Math.PI)
                : new(mean, values[0] - mean, values[1] - mean);
        }
    }

    /// <summary>Sets the closed form's target, for a value per lane.</summary>
    public void Turn(Four values, ref TargetWide target)
    {
        var turn = isPrismatic ? new(Four.Zero, values) : SineWide.Of(values);
        for (var i = 0; i < Coordinates; i++)
        {
            Coordinate(ref target, i) =
                new HarmonicWide(Create(terms[i].Y), Create(terms[i].Z), Create(terms[i].X)).At(turn);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Four Coordinate(ref TargetWide target, int index) =>
        ref Unsafe.Add(ref Unsafe.As<TargetWide, Four>(ref target), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3Wide Gather(in Vec3 a, in Vec3 b, in Vec3 c) =>
        new(Create(a.X, b.X, c.X, 0), Create(a.Y, b.Y, c.Y, 0), Create(a.Z, b.Z, c.Z, 0));
}
