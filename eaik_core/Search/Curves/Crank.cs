using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;
using Eaik.Wide256;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Search;

/// <summary>
/// How a curve's parameter drives a closed form. A locked joint at an end of the chain moves the target; a joint that a
/// singular pose leaves free takes the parameter as its angle.
/// </summary>
[SkipLocalsInit]
internal sealed class Crank
{
    private const int Coordinates = 9;

    /// <summary>Each coordinate of the target is a constant, a factor of the cosine and a factor of the sine.</summary>
    private readonly Vec3[] terms = new Vec3[Coordinates];

    private Six<double> givenAngles;
    private int givenAxes, freeAxis;
    private bool isPrismatic;

    public Plan Plan { get; private set; } = null!;

    /// <summary>A bit per branch of the closed form that is part of the curve.</summary>
    public int Branches { get; private set; }

    /// <summary>Whether some axes are among those that the first two stages of a quadratic block fix.</summary>
    public static bool CanTurn(in JointFrames arm, int axes) => (axes & Stages.For(arm.Block).ThirdAxes) == 0;

    /// <summary>A bit per branch that shares the stages before a free axis with one branch.</summary>
    public static int FamilyOf(in JointFrames arm, int branch, int axis) =>
        axis == Stages.For(arm.Block).FirstAxis ? 0xFF : 0x33 << (branch & 2);

    /// <summary>From the plan's targets with the locked joint at zero, at π/2 and at π.</summary>
    public void MoveTarget(Plan plan, in Pose atZero, in Pose atQuarter, in Pose atHalf, bool slides)
    {
        (Plan, Branches, givenAxes, isPrismatic) = (plan, 0xFF, 0, slides);
        Vec3Wide position = Gather(atZero.Position, atQuarter.Position, atHalf.Position);
        Vec3Wide vector = Gather(atZero.Orientation.Vector, atQuarter.Orientation.Vector, atHalf.Orientation.Vector);
        var w = Create(atZero.Orientation.W, atQuarter.Orientation.W, atHalf.Orientation.W, 1);
        FrameMapping.ToTarget(plan.Ideal, position, vector, w, out var target);
        for (var i = 0; i < Coordinates; i++)
        {
            var values = Coordinate(ref target, i);
            var mean = (values[0] + values[2]) / 2;
            terms[i] = slides
                ? new(values[0], 0, (values[2] - values[0]) / Math.PI)
                : new(mean, values[0] - mean, values[1] - mean);
        }
    }

    /// <summary>
    /// For a branch with one free axis in its first two stages. The joints up to that stage stay as they are.
    /// </summary>
    public void TurnFreeAxis(Plan plan, in Pose pose, in BranchTable table, int branch, int axis)
    {
        var stages = Stages.For(plan.Ideal.Block);
        var isFirst = axis == stages.FirstAxis;
        (Plan, freeAxis, isPrismatic) = (plan, axis, false);
        (givenAxes, Branches) = isFirst ? (1 << axis, 0x33 << (branch & 2)) : (~stages.ThirdAxes, 0x11 << (branch & 3));
        FrameMapping.ToTarget(plan.Ideal, pose, out var target);
        for (var i = 0; i < Coordinates; i++)
        {
            terms[i] = new(Coordinate(ref target, i)[0], 0, 0);
        }

        for (var other = 0; other < 6; other++)
        {
            givenAngles[other] = table.Angles[other][branch];
        }
    }

    /// <summary>Sets what is the same at every value of the parameter.</summary>
    public void Prepare(ref SweptMode mode)
    {
        mode.Given = givenAxes;
        for (var axis = 0; axis < 6 && givenAxes != 0; axis++)
        {
            if ((givenAxes >> axis & 1) != 0)
            {
                mode.Turns[axis] = FrameMapping.FromJoint(Plan.Ideal.Zeros[axis], SineWide.Of(Create(givenAngles[axis])));
            }
        }
    }

    /// <summary>Sets the rest, for a value per lane.</summary>
    public void Turn(Four values, ref TargetWide target, ref SweptMode mode)
    {
        var turn = isPrismatic ? new(Four.Zero, values) : SineWide.Of(values);
        for (var i = 0; i < Coordinates; i++)
        {
            Coordinate(ref target, i) =
                new HarmonicWide(Create(terms[i].Y), Create(terms[i].Z), Create(terms[i].X)).At(turn);
        }

        if (givenAxes != 0)
        {
            mode.Turns[freeAxis] = FrameMapping.FromJoint(Plan.Ideal.Zeros[freeAxis], turn);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Four Coordinate(ref TargetWide target, int index) =>
        ref Unsafe.Add(ref Unsafe.As<TargetWide, Four>(ref target), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3Wide Gather(in Vec3 a, in Vec3 b, in Vec3 c) =>
        new(Create(a.X, b.X, c.X, 0), Create(a.Y, b.Y, c.Y, 0), Create(a.Z, b.Z, c.Z, 0));
}
