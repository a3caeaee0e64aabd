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
        FrameWide frame = new(Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ, default);
        for (var axis = 0; ; axis++)
        {
            columns[axis] = new(frame.Z.Cross(point - frame.Origin), frame.Z);
            frame = frame.Turned(turns[axis]);
            if (axis == 5)
            {
                tip = frame;
                return;
            }

            frame = frame.Along(arm.Links[axis]);
        }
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
