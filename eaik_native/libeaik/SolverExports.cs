using System.Runtime.InteropServices;
using Eaik.Description;

namespace Eaik.Native;

/// <summary>The functions of eaik.h that make, describe and destroy solvers. eaik.c has checked each handle for NULL.</summary>
internal static unsafe class SolverExports
{
    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_create_from_file")]
    public static nint CreateFromFile(byte* path, byte* baseLink, byte* tipLink)
    {
        try
        {
            var file = Boundary.RequiredText(path, "path");
            return TableFile.Handles(file)
                ? DescriptionExports.CreateFromTable(TextFile.Read(file), file, baseLink, tipLink)
                : Create(Robot.FromFile(file), baseLink, tipLink);
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_create_from_urdf")]
    public static nint CreateFromUrdf(byte* urdf, byte* baseLink, byte* tipLink)
    {
        try
        {
            return Create(Robot.ParseUrdf(Boundary.RequiredText(urdf, "urdf_text")), baseLink, tipLink);
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_create_from_joints")]
    public static nint CreateFromJoints(NativeJoint* joints, nuint count)
    {
        try
        {
            var chain = JointList.ToChain(Boundary.Buffer(joints, count, "joints"));
            return NativeSolver.Create(new SolverSetup(IkSolver.For(chain)));
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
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

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_warning_count")]
    public static nint WarningCount(nint solver) => Query(solver, 0, static (s, _) => s.Setup.Warnings.Count);

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_warning")]
    public static nint Warning(nint solver, nuint index) => Query(solver, index, static (s, i) => (nint)s.Warning(i));

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_posture")]
    public static nint PostureOf(nint handle, double* q, nuint length)
    {
        try
        {
            var solver = NativeSolver.From(handle).Solver;
            var joints = Boundary.Buffer(q, length, "q");
            solver.Chain.CheckJointVector(joints, "q");
            return PostureTexts.Of(solver.Engine.Facts.Postures?.Of(joints) ?? Posture.None);
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    public static nint Create(Robot robot, byte* baseLink, byte* tipLink)
    {
        var chain = robot.Chain(Boundary.Text(baseLink), Boundary.Text(tipLink));
        return NativeSolver.Create(new SolverSetup(IkSolver.For(chain)) { Robot = robot });
    }

    public static nint Query(nint solver, nuint index, Func<NativeSolver, nuint, nint> query)
    {
        try
        {
            return query(NativeSolver.From(solver), index);
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }
}
