using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>Newton's method on the arm as written, with a candidate per lane.</summary>
[SkipLocalsInit]
internal static class NewtonKernel
{
    private const int MaxSteps = 5;

    /// <summary>A squared pivot below this marks a solution too near a singularity to be taken without care.</summary>
    private const double LeastPivot = 1e-9;

    public static void Refine(in JointFrames real, in Pose pose, ref BranchTable table)
    {
        FrameMapping.ToTarget(real, pose, out var target);
        Unsafe.SkipInit(out Aligned<Six<TurnWide>> turnsRoom);
        ref var turns = ref turnsRoom.Value;
        var converged = 0;
        for (var first = 0; table.Solved >> first != 0; first += Lane.Count)
        {
            for (var axis = 0; axis < 6; axis++)
            {
                turns[axis] = FrameMapping.FromJoint(real.Zeros[axis], TurnWide.FromAngle(Simd.LoadUnsafe(ref table.Angles[axis][first])));
            }

            converged |= Converge(real, target, table.Solved >> first, ref turns) << first;
            FrameMapping.ToAngles(real, turns, first, ref table);
        }

        table.Solved = converged;
    }

    /// <summary>Returns a bit for each wanted lane that forward kinematics shows at the target. The turns must have length one.</summary>
    public static int Converge(in JointFrames real, in TargetWide target, int wanted, ref Six<TurnWide> turns)
    {
        wanted &= (1 << Lane.Count) - 1;
        Unsafe.SkipInit(out Aligned<Six<TwistWide>> columnsRoom);
        ref var columns = ref columnsRoom.Value;
        Unsafe.SkipInit(out Aligned<NormalEquations> equationsRoom);
        ref var equations = ref equationsRoom.Value;
        Unsafe.SkipInit(out Aligned<Six<Lane>> stepsRoom);
        ref var steps = ref stepsRoom.Value;
        var tolerance = Math.Min(1e-12, 1e-10 / real.Lever);
        var regular = 0;
        for (var step = 0; wanted != 0; step++)
        {
            Forward(real, turns, target.Origin, ref columns, out var tip);
            var squaredError = Residual(tip, target, out var residual);
            var arrived = wanted & (int)Simd.LessThan(squaredError, Simd.Create(tolerance * tolerance)).ExtractMostSignificantBits();

            // Close to the solution the last factors still gain all the digits that are missing.
            if (step == 0 || (wanted & (int)Simd.GreaterThan(squaredError, Simd.Create(1e-17)).ExtractMostSignificantBits()) != 0)
            {
                regular = (int)Simd.GreaterThan(equations.Factor(columns), Simd.Create(LeastPivot)).ExtractMostSignificantBits();
            }

            if (arrived == wanted || step == MaxSteps)
            {
                return arrived & regular;
            }

            equations.Solve(columns, residual, ref steps);
            for (var axis = 0; axis < 6; axis++)
            {
                turns[axis] = turns[axis].Nudged(steps[axis]);
            }
        }

        return 0;
    }

    /// <summary>The last frame, and each joint's effect on a point.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Forward(in JointFrames arm, in Six<TurnWide> turns, in Vec3Wide point, ref Six<TwistWide> columns, out FrameWide tip)
    {
        // Written out by coordinate: this loop is most of the refinement, and must inline whole.
        Lane xx = Lane.One, xy = Lane.Zero, xz = Lane.Zero, yx = Lane.Zero, yy = Lane.One, yz = Lane.Zero, zx = Lane.Zero, zy = Lane.Zero, zz = Lane.One;
        Lane px = -point.X, py = -point.Y, pz = -point.Z;
        for (var axis = 0; axis < 6; axis++)
        {
            ref readonly var link = ref arm.Links[axis];
            columns[axis] = new(new Vec3Wide(px, py, pz).Cross(new(zx, zy, zz)), new(zx, zy, zz));
            Step(turns[axis], link, ref xx, ref yx, ref zx, ref px);
            Step(turns[axis], link, ref xy, ref yy, ref zy, ref py);
            Step(turns[axis], link, ref xz, ref yz, ref zz, ref pz);
        }

        tip = new(new(xx, xy, xz), new(yx, yy, yz), new(zx, zy, zz), new(px + point.X, py + point.Y, pz + point.Z));
    }

    /// <summary>One coordinate of a frame's axes and origin, through a joint and the link after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step(in TurnWide turn, in LinkShape link, ref Lane x, ref Lane y, ref Lane z, ref Lane origin)
    {
        var turned = (y * turn.Cos) - (x * turn.Sin);
        x = Simd.MultiplyAddEstimate(x, turn.Cos, y * turn.Sin);
        origin = Simd.MultiplyAddEstimate(x, Simd.Create(link.Offset.X), Simd.MultiplyAddEstimate(turned, Simd.Create(link.Offset.Y), Simd.MultiplyAddEstimate(z, Simd.Create(link.Offset.Z), origin)));
        y = Simd.MultiplyAddEstimate(turned, Simd.Create(link.Cos), z * link.Sin);
        z = (z * link.Cos) - (turned * link.Sin);
    }

    /// <summary>Returns the squared error from the axes' differences, since the cross products vanish at half a turn too.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lane Residual(in FrameWide tip, in TargetWide target, out TwistWide residual)
    {
        Vec3Wide offset = target.Origin - tip.Origin, x = target.X - tip.X, z = target.Z - tip.Z;
        residual = new(offset, (tip.X.Cross(x) + tip.Y.Cross(target.Z.Cross(target.X)) + tip.Z.Cross(z)) * Simd.Create(0.5));
        return offset.Dot(offset) + x.Dot(x) + z.Dot(z);
    }
}
