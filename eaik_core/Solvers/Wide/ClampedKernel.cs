using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>One pose, with a branch per lane. A branch that does not exist gets its least-squares answer.</summary>
[SkipLocalsInit]
internal static class ClampedKernel
{
    public static void Solve(in JointFrames arm, in Pose pose, ref BranchTable table)
    {
        var stages = Stages.For(arm.Block);
        Unsafe.SkipInit(out Aligned<BranchWide> branchRoom);
        ref var branch = ref branchRoom.Value;
        FrameMapping.ToTarget(arm, pose, out branch.Target);
        for (var first = 0; first < 4; first += Lane.Count)
        {
            branch.Signs = SignsWide.Branches(first);
            ClampedMode mode = new();
            stages.FirstTwo(arm, ref branch, ref mode);
            var twin = mode;
            stages.Third(arm, ref branch, ref mode);
            FrameMapping.ToAngles(arm, branch.Turns, first, ref table);
            mode.Margin.StoreUnsafe(ref table.Margin[first]);
            if (Lane.Count == 8)
            {
                return;
            }

            var isMirrored = !double.IsNaN(arm.WristMirror);
            if (!isMirrored)
            {
                branch.Signs.Third = -Lane.One;
                stages.Third(arm, ref branch, ref twin);
            }

            FrameMapping.ToTwinAngles(arm, stages, branch.Turns, ref table.Angles[0][first], 8, 4);
            (isMirrored ? mode.Margin : twin.Margin).StoreUnsafe(ref table.Margin[first + 4]);
        }
    }
}
