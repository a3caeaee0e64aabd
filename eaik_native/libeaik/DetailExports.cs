using System.Runtime.InteropServices;
using Eaik.Decomposition;
using Eaik.Search;

namespace Eaik.Native;

/// <summary>The functions of eaik.h that tell more about an arm, or about the latest answer.</summary>
internal static unsafe class DetailExports
{
    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_base_link")]
    public static nint BaseLink(nint solver) => SolverExports.Query(solver, 0, static (s, _) => s.BaseLink);

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_tip_link")]
    public static nint TipLink(nint solver) => SolverExports.Query(solver, 0, static (s, _) => s.TipLink);

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_has_spherical_wrist")]
    public static int HasSphericalWrist(nint solver) =>
        (int)SolverExports.Query(solver, 0, static (s, _) => EndsInOnePoint(s.Solver) ? 1 : 0);

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_joint_range")]
    public static Status JointRange(nint solver, nuint index, NativeJointKind* kind, double* lower, double* upper)
    {
        try
        {
            Boundary.Require(kind, "kind");
            Boundary.Require(lower, "lower");
            Boundary.Require(upper, "upper");
            var joint = NativeSolver.From(solver).Joint(index);
            (*lower, *upper) = (joint.Lower, joint.Upper);
            *kind = joint.Kind switch
            {
                JointKind.Revolute => NativeJointKind.Revolute,
                JointKind.Continuous => NativeJointKind.Continuous,
                _ => NativeJointKind.Prismatic,
            };
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_jacobian")]
    public static Status Jacobian(nint solver, double* q, nuint length, double* jacobian, nuint jacobianLength)
    {
        try
        {
            var columns = Boundary.Buffer(jacobian, jacobianLength, "jacobian");
            NativeSolver.From(solver).Solver.Chain.Jacobian(Boundary.Buffer(q, length, "q"), columns);
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_missed_branches")]
    public static Status Missed(nint handle, Pose* pose, double* joints, nuint jointsLength, nuint* count)
    {
        try
        {
            Boundary.Require(count, "count");
            var solver = NativeSolver.From(handle);
            var output = Boundary.Buffer(joints, jointsLength, "joints");
            if (output.Length < MissedBranches.Most * solver.JointCount)
            {
                return KinematicsExports.ShortBuffer("joints", output.Length, MissedBranches.Most, solver.JointCount);
            }

            var goal = Boundary.RequiredPose(pose, "pose");
            *count = (nuint)MissedBranches.Write(solver.Engine, goal, output);
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_last_details")]
    public static Status LastDetails(NativeDetails* details, nuint count)
    {
        try
        {
            var output = Boundary.Buffer(details, count, "details");
            var found = Workspace.OfThisCall().Solutions;
            if (output.Length > found.Count)
            {
                throw new EaikException($"count is {count}, but the latest solve found {found.Count} solutions");
            }

            for (var i = 0; i < output.Length; i++)
            {
                var solution = found[i];
                output[i] = new(solution.PositionError, solution.RotationError, solution.IsExact ? 1 : 0, solution.IsSingular ? 1 : 0);
            }

            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_last_is_complete")]
    public static int LastIsComplete()
    {
        try
        {
            var workspace = Workspace.OfThisCall();
            return (workspace.Explanation.IsComplete ?? workspace.Solutions.IsComplete) ? 1 : 0;
        }
        catch (Exception error)
        {
            return (int)Boundary.Nothing(error);
        }
    }

    private static bool EndsInOnePoint(IkSolver solver)
    {
        var last = solver.Engine.Facts.Unlocked.Members()[^1];
        return AxisRelations.Find(solver.Engine.Facts).Exists(
            relation => relation is { Kind: AxisRelationKind.Intersect, Joints.Count: >= 3 } && relation.Joints[^1] == last);
    }
}
