using Eaik.Decomposition;
using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>Up to three joints place a point, and the rest, whose axes pass through it, orient the tip.</summary>
internal static class ShortArm
{
    public static void Solve(in JointFrames arm, ref BranchWide branch, ref GuardedMode mode)
    {
        var placed = arm.Block.PlacingJoints();
        if (placed == 3)
        {
            Stages.For(arm.Block).FirstTwo(arm, ref branch, ref mode);
        }
        else
        {
            PlaceWithFewerThanThree(arm, ref branch, ref mode);
        }

        var target = branch.Target;
        for (var i = 0; i < placed; i++)
        {
            target = target.Beyond(branch.Turns[i], arm.Links[i]);
        }

        if (arm.Goal.FixesPosition())
        {
            mode.Miss(Simd.Sqrt(target.Origin.Dot(target.Origin)));
        }

        switch (arm.Goal.FixesRotation() ? arm.Count - placed : 0)
        {
            case 1:
                var tilt = target.Z - Vec3.UnitZ;
                mode.Miss(Simd.Sqrt(tilt.Dot(tilt)));
                branch.Turns[placed] = OrientationBlocks.OneAxis(target.X);
                break;
            case 2:
                OrientationBlocks.TwoAxes(target, arm.Link1, 0, ref mode, out branch.Q1, out branch.Q2);
                break;
            case 3:
                OrientationBlocks.ThreeAxes(target, arm.Link1, arm.Link2, branch.Signs.Third, 0, ref mode, out branch.Q1, out branch.Q2, out branch.Q3);
                break;
        }
    }

    public static void PlaceWithFewerThanThree<TMode>(in JointFrames arm, ref BranchWide branch, ref TMode mode)
        where TMode : struct, IMode
    {
        var target = branch.Target.Origin;
        switch (arm.Block)
        {
            case BlockKind.OneAxis:
                branch.Q1 = PointAndCircle.Solve(arm.Link1.Offset, target, 0, ref mode);
                break;
            case BlockKind.TwoParallel:
                ParallelPair.Solve(target.Planar, arm.Link1, arm.Link2.Offset, branch.Signs.Second, 0, ref mode, out branch.Q1, out branch.Q2);
                break;
            case BlockKind.TwoIntersecting:
                TwoCones.Solve(target, arm.Link1, arm.Link2.Offset, branch.Signs.Second, 0, ref mode, out branch.Q1, out branch.Q2);
                break;
            case BlockKind.TwoSkew:
                TwoOffsetCones.Solve(target, arm.Link1, arm.Link2.Offset, 0, ref mode, out branch.Q1, out branch.Q2);
                break;
        }
    }
}
