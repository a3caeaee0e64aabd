using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>One pose of an exact arm of fewer than six joints, with a branch per lane and its residual as the cost.</summary>
[SkipLocalsInit]
internal static class ShortKernel
{
    public static bool Solve(in JointFrames arm, in Pose pose, double safe, ref BranchTable table) =>
        arm.Count == 6 ? SolveFive(arm, pose, safe, ref table) : SolveFewer(arm, pose, safe, ref table);

    /// <summary>With its pinned axis the arm has six, and that axis's angle is the residual.</summary>
    private static bool SolveFive(in JointFrames arm, in Pose pose, double safe, ref BranchTable table)
    {
        var isSure = Stages.For(arm.Block).Regular(arm, pose, safe, ref table);
        ref var pinned = ref table.Angles[((ReadOnlySpan<int>)arm.Joints).IndexOf(Arm.Pinned)];
        for (var first = 0; first < 8; first += Lane.Count)
        {
            Simd.Abs(Simd.LoadUnsafe(ref pinned[first])).StoreUnsafe(ref table.Cost[first]);
        }

        return isSure;
    }

    /// <summary>Clamped turns have length one wherever the pose lies, so what is left of the target is a true residual.</summary>
    private static bool SolveFewer(in JointFrames arm, in Pose pose, double safe, ref BranchTable table)
    {
        Unsafe.SkipInit(out Aligned<BranchWide> branchRoom);
        ref var branch = ref branchRoom.Value;
        FrameMapping.ToTarget(arm, pose, out branch.Target);
        var (count, last, bound) = (BranchCount(arm.Block), arm.Count - 1, Simd.Create(safe));
        int solved = 0, decided = 0;
        table = default;
        for (var first = 0; first < count; first += Lane.Count)
        {
            branch.Signs = SignsWide.Branches(first);
            ClampedMode mode = new();
            Place(arm, ref branch, ref mode);
            Finish(arm, ref branch).StoreUnsafe(ref table.Cost[first]);
            for (var axis = 0; axis <= last; axis++)
            {
                FrameMapping.ToAngle(arm.Zeros[axis], branch.Turns[axis], ref table.Angles[axis][first]);
            }

            var isDecided = Simd.GreaterThan(Simd.Abs(mode.Margin), bound) & Simd.GreaterThan(mode.Least, bound);
            solved |= (int)Simd.GreaterThan(mode.Margin, bound).ExtractMostSignificantBits() << first;
            decided |= (int)isDecided.ExtractMostSignificantBits() << first;
        }

        var distinct = (1 << count) - 1;
        table.Solved = solved & distinct;
        return (decided & distinct) == distinct;
    }

    /// <summary>The branches after these repeat them.</summary>
    private static int BranchCount(BlockKind block) => block switch
    {
        BlockKind.NoAxis or BlockKind.OneAxis or BlockKind.TwoSkew => 1,
        BlockKind.TwoParallel or BlockKind.TwoIntersecting => 2,
        _ => 4,
    };

    private static void Place(in JointFrames arm, ref BranchWide branch, ref ClampedMode mode)
    {
        if (arm.Block.PlacingJoints() == 3)
        {
            Stages.For(arm.Block).FirstTwo(arm, ref branch, ref mode);
        }
        else
        {
            ShortArm.PlaceWithFewerThanThree(arm, ref branch, ref mode);
        }
    }

    /// <summary>Turns the last joint, and returns by how much its axis misses the target's.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lane Finish(in JointFrames arm, ref BranchWide branch)
    {
        var (target, last) = (branch.Target, arm.Count - 1);
        for (var axis = 0; axis < last; axis++)
        {
            target = target.Beyond(branch.Turns[axis], arm.Links[axis]);
        }

        branch.Turns[last] = OrientationBlocks.OneAxis(target.X);
        var tilt = target.Z - Vec3.UnitZ;
        return Simd.Sqrt(target.Origin.Dot(target.Origin) + tilt.Dot(tilt));
    }
}
