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

    /// <summary>The same for the product of the pivots, which is that of the squared singular values.</summary>
    private const double LeastDeterminant = 1e-11;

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
        Unsafe.SkipInit(out Aligned<FrameWide> tipRoom);
        ref var tip = ref tipRoom.Value;
        Unsafe.SkipInit(out Aligned<TwistWide> residualRoom);
        ref var residual = ref residualRoom.Value;
        var tolerance = Math.Min(1e-12, 1e-10 / real.Lever);
        ColumnGram gram = new(in columns);
        var regular = 0;
        for (var step = 0; wanted != 0; step++)
        {
            Forward(real, turns, target.Origin, ref columns, out tip);
            var squaredError = Residual(tip, target, out residual);
            var arrived = wanted & (int)Simd.LessThan(squaredError, Simd.Create(tolerance * tolerance)).ExtractMostSignificantBits();

            // Close to the solution the last factors still gain all the digits that are missing.
            if (step == 0 || (wanted & (int)Simd.GreaterThan(squaredError, Simd.Create(1e-17)).ExtractMostSignificantBits()) != 0)
            {
                var isRegular = Simd.GreaterThan(equations.Factor(gram), Simd.Create(LeastPivot))
                    & Simd.GreaterThan(equations.Determinant, Simd.Create(LeastDeterminant));
                regular = (int)isRegular.ExtractMostSignificantBits();
            }

            if (arrived == wanted || step == MaxSteps)
            {
                return arrived & regular;
            }

            gram.Products(residual, 6, ref steps);
            equations.Solve(ref steps);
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
        // The first frame is the identity, and the last link changes nothing.
        ref readonly var first = ref arm.Link1;
        Lane cos = Simd.Create(first.Cos), sin = Simd.Create(first.Sin);
        Lane xx = turns[0].Cos, xy = turns[0].Sin, xz = Lane.Zero, yx = -xy * cos, yy = xx * cos;
        Lane yz = sin, zx = xy * sin, zy = -xx * sin, zz = cos;
        var start = ((Vec3Wide)first.Offset).Turned(turns[0]) - point;
        Lane px = start.X, py = start.Y, pz = start.Z;
        columns[0] = new(new(-point.Y, point.X, Lane.Zero), new(Lane.Zero, Lane.Zero, Lane.One));
        for (var axis = 1; ; axis++)
        {
            ref var column = ref Unsafe.As<TwistWide, Six<Lane>>(ref Unsafe.Add(ref columns[0], axis));
            column[0] = Fused.NegatedMultiplyAdd(pz, zy, py * zz);
            column[1] = Fused.NegatedMultiplyAdd(px, zz, pz * zx);
            column[2] = Fused.NegatedMultiplyAdd(py, zx, px * zy);
            (column[3], column[4], column[5]) = (zx, zy, zz);
            ref readonly var turn = ref Unsafe.Add(ref Unsafe.AsRef(in turns[0]), axis);
            Turn(turn, ref xx, ref yx);
            Turn(turn, ref xy, ref yy);
            Turn(turn, ref xz, ref yz);
            if (axis == 5)
            {
                break;
            }

            ref readonly var link = ref Unsafe.Add(ref Unsafe.AsRef(in first), axis);
            Advance(Simd.Create(link.Offset.X), xx, xy, xz, ref px, ref py, ref pz);
            Advance(Simd.Create(link.Offset.Y), yx, yy, yz, ref px, ref py, ref pz);
            Advance(Simd.Create(link.Offset.Z), zx, zy, zz, ref px, ref py, ref pz);
            TurnWide twist = new(Simd.Create(link.Cos), Simd.Create(link.Sin));
            Turn(twist, ref yx, ref zx);
            Turn(twist, ref yy, ref zy);
            Turn(twist, ref yz, ref zz);
        }

        Unsafe.SkipInit(out tip);
        (tip.X, tip.Y, tip.Z) = (new(xx, xy, xz), new(yx, yy, yz), new(zx, zy, zz));
        tip.Origin = new(px + point.X, py + point.Y, pz + point.Z);
    }

    /// <summary>One coordinate of two of a frame's axes, as it turns about the third.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Turn(in TurnWide turn, ref Lane first, ref Lane second) =>
        (first, second) = (
            Simd.MultiplyAddEstimate(first, turn.Cos, second * turn.Sin),
            Fused.NegatedMultiplyAdd(first, turn.Sin, second * turn.Cos));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Advance(Lane length, Lane x, Lane y, Lane z, ref Lane px, ref Lane py, ref Lane pz) =>
        (px, py, pz) = (
            Simd.MultiplyAddEstimate(x, length, px),
            Simd.MultiplyAddEstimate(y, length, py),
            Simd.MultiplyAddEstimate(z, length, pz));

    /// <summary>Returns the squared error from the axes' differences, since the cross products vanish at half a turn too.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lane Residual(in FrameWide tip, in TargetWide target, out TwistWide residual)
    {
        Vec3Wide offset = target.Origin - tip.Origin, x = target.X - tip.X, z = target.Z - tip.Z;
        residual = new(offset, (tip.X.Cross(x) + tip.Y.Cross(target.Z.Cross(target.X)) + tip.Z.Cross(z)) * Simd.Create(0.5));
        return offset.Dot(offset) + x.Dot(x) + z.Dot(z);
    }
}
