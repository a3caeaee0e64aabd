using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;
using Eaik.Subproblems;

namespace Eaik.Wide;

/// <summary>One pose near a singularity, out of reach or of a short arm, with a branch per lane.</summary>
internal static class GuardedKernel
{
    public static void Solve(in JointFrames arm, in Pose pose, in Six<double> fallback, GuardSettings settings, ref BranchTable table)
    {
        BranchWide branch = default;
        FrameMapping.ToTarget(arm, pose, out branch.Target);
        GuardedMode fresh = new(settings);
        for (var axis = 0; axis < arm.Count; axis++)
        {
            fresh.Fallback[axis] = FrameMapping.FromJoint(arm.Zeros[axis], SineWide.Of(Simd.Create(fallback[axis])));
        }

        for (var first = 0; first < 8; first += Lane.Count)
        {
            branch.Signs = SignsWide.Branches(first);
            var mode = fresh;
            if (arm.Count == 6)
            {
                Stages.For(arm.Block).FirstTwo(arm, ref branch, ref mode);
                Stages.For(arm.Block).Third(arm, ref branch, ref mode);
            }
            else
            {
                ShortArm.Solve(arm, ref branch, ref mode);
            }

            // A branch far from the pose can leave an unscaled turn with no length.
            for (var axis = 0; axis < arm.Count; axis++)
            {
                branch.Turns[axis] = TurnWide.Select(Simd.GreaterThan(branch.Turns[axis].LengthSquared, Lane.Zero), branch.Turns[axis], mode.Fallback[axis]);
            }

            FrameMapping.ToAngles(arm, branch.Turns, first, ref table);
            mode.Shortfall.StoreUnsafe(ref table.Cost[first]);
            mode.Margin.StoreUnsafe(ref table.Margin[first]);
            mode.ShortestLever.StoreUnsafe(ref table.Lever[first]);
            mode.Free.AsInt64().StoreUnsafe(ref table.Tag[first]);
        }
    }
}
