namespace Eaik.Wide;

/// <summary>One pose of an exact arm, with a branch per lane.</summary>
[SkipLocalsInit]
internal static class RegularKernel
{
    public static bool Solve(in JointFrames arm, in Pose pose, ref BranchTable table)
    {
        var stages = Stages.For(arm.Block);
        Unsafe.SkipInit(out BranchWide branch);
        FrameMapping.ToTarget(arm, pose, out branch.Target);
        int solved = 0, decided = 0;
        for (var first = 0; first < 8; first += Lane.Count)
        {
            branch.Signs = SignsWide.Branches(first);
            RegularMode mode = new(Simd.Create(arm.Safe), Lane.One);
            stages.First(arm, ref branch, ref mode);
            stages.Second(arm, ref branch, ref mode);
            stages.Third(arm, ref branch, ref mode);
            FrameMapping.ToAngles(arm, branch.Turns, first, ref table);
            solved |= mode.Solved << first;
            decided |= mode.Decided << first;
        }

        table.Solved = solved;
        return decided == 0xFF;
    }
}
