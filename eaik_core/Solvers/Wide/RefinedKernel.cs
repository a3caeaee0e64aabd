using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>One pose of an inexact arm: the ideal arm's branches, a lane each, refined on the arm as written.</summary>
[SkipLocalsInit]
internal static class RefinedKernel
{
    private const int MaxCorrections = 3;

    public static bool Solve(Plan plan, in Pose pose, ref BranchTable table)
    {
        Unsafe.SkipInit(out Aligned<TargetWide> targetRoom);
        ref var realTarget = ref targetRoom.Value;
        FrameMapping.ToTarget(plan.Real, pose, out realTarget);
        Unsafe.SkipInit(out Aligned<BranchWide> branchRoom);
        ref var branch = ref branchRoom.Value;
        Unsafe.SkipInit(out Aligned<Six<TurnWide>> turnsRoom);
        ref var turns = ref turnsRoom.Value;
        table.Solved = 0;
        for (var first = 0; first < 8; first += Lane.Count)
        {
            branch.Signs = SignsWide.Branches(first);
            FrameMapping.ToTarget(plan.Ideal, pose, out branch.Target);
            if (!Approach(plan, realTarget, ref branch, ref turns, out var wanted) || NewtonKernel.Converge(plan.Real, realTarget, wanted, ref turns) != wanted)
            {
                return false;
            }

            FrameMapping.ToAngles(plan.Real, turns, first, ref table);
            table.Solved |= wanted << first;
        }

        return int.PopCount(table.Solved) % 2 == 0 && AreDistinct(table);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool All(Lane mask) => mask.ExtractMostSignificantBits() == (1UL << Lane.Count) - 1;

    /// <summary>Solves the ideal arm for targets shifted by what the real one misses, until each margin tells whether the real one has that branch.</summary>
    private static bool Approach(Plan plan, in TargetWide realTarget, ref BranchWide branch, ref Six<TurnWide> turns, out int wanted)
    {
        var (safe, previous) = (Simd.Create(plan.Ideal.Safe), Lane.Zero);
        for (var round = 0; ; round++)
        {
            ClampedMode mode = new();
            var stages = Stages.For(plan.Ideal.Block);
            stages.FirstTwo(plan.Ideal, ref branch, ref mode);
            stages.Third(plan.Ideal, ref branch, ref mode);
            ToReal(plan, ref branch.Turns, ref turns);
            var size = Simd.Abs(mode.Margin);
            var isSettled = Simd.GreaterThan(size, Simd.Abs(mode.Margin - previous)) | Simd.GreaterThan(Simd.MinNative(size, mode.Least), safe);
            if (round == MaxCorrections || All(isSettled))
            {
                var exists = Simd.GreaterThan(mode.Margin, Lane.Zero);
                wanted = (int)exists.ExtractMostSignificantBits();
                return IsClear(plan.Wobble, mode, exists, isSettled);
            }

            previous = mode.Margin;
            Correct(plan, realTarget, turns, All(Simd.GreaterThan(mode.Margin, Lane.Zero)), ref branch);
        }
    }

    /// <summary>
    /// Whether the real arm has the ideal one's branches and no more. Two distinct solutions are all that a fold holds, so there only
    /// their absence needs a margin; a short lever can hold more. The factors are a few times those at which long runs lose solutions.
    /// </summary>
    private static bool IsClear((double Position, double Rotation) wobble, in ClampedMode mode, Lane exists, Lane isSettled)
    {
        double tilt = wobble.Rotation * wobble.Rotation, shift = (wobble.Position * wobble.Position) + (0.01 * tilt) + 1e-12;
        var isAbsent = isSettled & Simd.GreaterThan(-mode.Margin * mode.Least, Simd.Create(10 * shift));
        return All((exists | isAbsent) & Simd.GreaterThan(mode.Leverage, Simd.Create(2 * shift)) & Simd.GreaterThan(mode.Shortest, Simd.Create(4 * tilt)));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ToReal(Plan plan, ref Six<TurnWide> ideal, ref Six<TurnWide> real)
    {
        // A block leaves the turn that it finds last unscaled.
        ref var last = ref ideal[plan.Ideal.Block.IsThreeParallel() ? 3 : 5];
        last *= Lane.One / Simd.Sqrt(last.LengthSquared);
        for (var axis = 0; axis < 6; axis++)
        {
            real[axis] = FrameMapping.FromJoint(plan.Real.Zeros[axis], FrameMapping.ToJoint(plan.Ideal.Zeros[axis], ideal[axis]));
        }
    }

    /// <summary>Puts the ideal target where, seen from the ideal arm's tip, the real target is seen from the real one's.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Correct(Plan plan, in TargetWide realTarget, in Six<TurnWide> turns, bool isOnTarget, ref BranchWide branch)
    {
        Unsafe.SkipInit(out Aligned<Six<TwistWide>> unusedRoom);
        ref var unused = ref unusedRoom.Value;
        Unsafe.SkipInit(out Aligned<FrameWide> realRoom);
        ref var real = ref realRoom.Value;
        Unsafe.SkipInit(out Aligned<FrameWide> idealRoom);
        ref var ideal = ref idealRoom.Value;
        NewtonKernel.Forward(plan.Real, turns, realTarget.Origin, ref unused, out real);
        if (isOnTarget)
        {
            (ideal.X, ideal.Z) = (branch.Target.X, branch.Target.Z);
            (ideal.Y, ideal.Origin) = (ideal.Z.Cross(ideal.X), branch.Target.Origin);
        }
        else
        {
            NewtonKernel.Forward(plan.Ideal, branch.Turns, realTarget.Origin, ref unused, out ideal);
        }

        // The two arms' last frames differ, but hang on the same tip.
        ref readonly var between = ref plan.IdealInReal;
        FrameWide wanted = new(realTarget.X, realTarget.Z.Cross(realTarget.X), realTarget.Z, default);
        var way = wanted.Outer(between.Origin).Plus(realTarget.Origin - real.Origin, Simd.Create(plan.Ideal.Scale / plan.Real.Scale));
        branch.Target.Origin = ideal.Outer((real.Local(way) - between.Origin).SeenFrom(between)) + ideal.Origin;
        branch.Target.Z = ideal.Outer(real.Local(wanted.Outer(between.Z)).SeenFrom(between));
        branch.Target.X = ideal.Outer(real.Local(wanted.Outer(between.X)).SeenFrom(between));
    }

    /// <summary>Two lanes that met on one solution have lost another.</summary>
    private static bool AreDistinct(in BranchTable table)
    {
        Unsafe.SkipInit(out Eight<double> sums);
        var count = 0;
        for (var rest = table.Solved; rest != 0; rest &= rest - 1)
        {
            var branch = System.Numerics.BitOperations.TrailingZeroCount(rest);
            var sum = Math.Abs(table.Angles[1][branch]) + (0.77 * Math.Abs(table.Angles[2][branch])) + (0.61 * Math.Abs(table.Angles[3][branch])) + (0.43 * Math.Abs(table.Angles[5][branch]));
            for (var other = 0; other < count; other++)
            {
                if (Math.Abs(sums[other] - sum) < 1e-7)
                {
                    return false;
                }
            }

            sums[count++] = sum;
        }

        return true;
    }
}
