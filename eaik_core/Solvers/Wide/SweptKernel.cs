using Eaik.Decomposition;
using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>The end of one branch and its twin, with a point of a curve per lane. It is for four lanes.</summary>
[SkipLocalsInit]
internal static class SweptKernel
{
    /// <summary>
    /// Runs the third stage and returns its margin. The table gets the branch's points, and from four on its twin's.
    /// </summary>
    public static Lane Finish(
        in JointFrames arm, Stages stages, ref BranchWide branch, ref SweptMode mode, ref BranchTable table)
    {
        ref var angles = ref table.Angles[0][0];
        (branch.Signs.Third, mode.Margin) = (Lane.One, Lane.One);
        if (double.IsNaN(arm.WristMirror))
        {
            stages.Third(arm, ref branch, ref mode);
            FrameMapping.ToAngles(arm, branch.Turns, 0, ref table);
            branch.Signs.Third = -Lane.One;
            stages.Third(arm, ref branch, ref mode);
            FrameMapping.ToTwinAngles(arm, stages, branch.Turns, ref angles, 8, 4);
            return mode.Margin;
        }

        ref var z = ref branch.AfterSecond.Z;
        z = new(z.X + Simd.Create(SweptMode.Speck), z.Y, z.Z);
        RegularMode wrist = new(Lane.Zero, Lane.One);
        FrameMapping.ToThreeAngles(arm.Zeros[0], branch.Turns[0], ref angles, 8);
        FrameMapping.ToWristAngles(arm, branch, ref wrist, ref angles, 8, 4);
        FrameMapping.ShareWithTwins(3, ref angles, 8, 4);
        return wrist.Margin;
    }
}
