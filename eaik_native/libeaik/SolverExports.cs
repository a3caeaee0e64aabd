using System.Runtime.InteropServices;

namespace Eaik.Native;

/// <summary>The functions of eaik.h that make, describe and destroy solvers. eaik.c has checked each handle for NULL.</summary>
internal static unsafe class SolverExports
{
    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_create_from_urdf")]
    public static nint CreateFromUrdf(byte* urdf, byte* baseLink, byte* tipLink)
    {
        try
        {
            Boundary.Require(urdf, "urdf_text");
            var robot = Robot.ParseUrdf(Boundary.Text(urdf)!);
            return NativeSolver.Create(robot.Chain(Boundary.Text(baseLink), Boundary.Text(tipLink)));
        }
        catch (Exception error)
        {
            return Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_create_from_joints")]
    public static nint CreateFromJoints(NativeJoint* joints, nuint count)
    {
        try
        {
            return NativeSolver.Create(JointList.ToChain(Boundary.Buffer(joints, count, "joints")));
        }
        catch (Exception error)
        {
            return Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_lock")]
    public static nint Lock(nint solver, byte* joint, double value)
    {
        try
        {
            Boundary.Require(joint, "joint");
            return NativeSolver.Create(NativeSolver.From(solver).Solver.Chain.Lock(Boundary.Text(joint)!, value));
        }
        catch (Exception error)
        {
            return Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_destroy")]
    public static void Destroy(nint solver) => NativeSolver.Destroy(solver);

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_joint_count")]
    public static nuint JointCount(nint solver) => (nuint)NativeSolver.From(solver).JointCount;

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_max_solutions")]
    public static nuint MaxSolutions(nint solver) => (nuint)NativeSolver.From(solver).Solver.MaxSolutions;

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_joint_name")]
    public static nint JointName(nint solver, nuint index) => Query(solver, index, static (s, i) => (nint)s.JointName(i));

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_joint_is_free")]
    public static int JointIsFree(nint solver, nuint index) => (int)Query(solver, index, static (s, i) => s.IsFree(i) ? 1 : 0);

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_describe")]
    public static nint Describe(nint solver) => Query(solver, 0, static (s, _) => (nint)s.Description);

    private static nint Query(nint solver, nuint index, Func<NativeSolver, nuint, nint> query)
    {
        try
        {
            return query(NativeSolver.From(solver), index);
        }
        catch (Exception error)
        {
            return Nothing(error);
        }
    }

    private static nint Nothing(Exception error)
    {
        Boundary.Fail(error);
        return 0;
    }
}
