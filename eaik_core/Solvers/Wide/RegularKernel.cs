using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>One pose of an exact arm, with a branch per lane.</summary>
[SkipLocalsInit]
internal static class RegularKernel
{
    public static bool Solve(in JointFrames arm, in Pose pose, double safe, ref BranchTable table)
    {
        var stages = Stages.For(arm.Block);
        Unsafe.SkipInit(out Aligned<BranchWide> branchRoom);
        ref var branch = ref branchRoom.Value;
        FrameMapping.ToTarget(arm, pose, out branch.Target);
        int solved = 0, decided = 0;
        for (var first = 0; first < 4; first += Lane.Count)
        {
            branch.Signs = SignsWide.Branches(first);
            RegularMode mode = new(Simd.Create(safe), Lane.One);
            stages.First(arm, ref branch, ref mode);
            stages.Second(arm, ref branch, ref mode);
            var twin = mode;
            stages.Third(arm, ref branch, ref mode);
            FrameMapping.ToAngles(arm, branch.Turns, first, ref table);
            solved |= mode.Solved << first;
            decided |= mode.Decided << first;
            if (Lane.Count < 8)
            {
                FrameMapping.ToTwins(arm, stages, ref branch, ref twin, mode, ref Unsafe.Add(ref table.Angles[0][0], first), 8, 4);
                solved |= twin.Solved << (first + 4);
                decided |= twin.Decided << (first + 4);
            }
        }

        table.Solved = solved;
        return decided == 0xFF;
    }
}
