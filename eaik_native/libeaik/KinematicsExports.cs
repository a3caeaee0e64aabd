using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Eaik.Native;

/// <summary>The functions of eaik.h that solve and check. The C side has checked each handle for NULL.</summary>
internal static unsafe class KinematicsExports
{
    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_solve")]
    public static Status Solve(nint handle, Pose* pose, double* seed, nuint seedLength, NativeOptions* options, double* solutions, nuint solutionsLength, nuint* count)
    {
        try
        {
            var workspace = Workspace.OfThisCall();
            workspace.Explanation.Clear();
            Boundary.Require(count, "count");
            *count = 0;
            Boundary.Require(pose, "pose");
            var output = Boundary.Buffer(solutions, solutionsLength, "solutions");
            var solver = NativeSolver.From(handle);
            var width = solver.JointCount;
            var found = workspace.Solutions;
            var start = Boundary.Buffer(seed, seedLength, "seed");
            var translated = workspace.Translate(options, solver) ?? IkOptions.Default;
            var status = solver.Engine.Solve(*pose, start, translated, found);
            *count = (nuint)found.Count;
            if (output.Length < found.Count * width)
            {
                return ShortBuffer("solutions", output.Length, found.Count, width);
            }

            RowCopy.Run(found.AllRows, width, solutions);
            if (status == IkStatus.Solved)
            {
                return Status.Ok;
            }

            workspace.Explanation.Keep(found);
            return Boundary.ToStatus(status);
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_solve_batch")]
    public static Status SolveBatch(
        nint handle, Pose* poses, nuint poseCount, double* seed, nuint seedLength, NativeOptions* options, double* solutions, nuint solutionsLength, NativeOutcome* outcomes)
    {
        try
        {
            var input = Boundary.Buffer(poses, poseCount, "poses");
            var output = Boundary.Buffer(solutions, solutionsLength, "solutions");
            var results = Boundary.Buffer(outcomes, poseCount, "outcomes");
            var solver = NativeSolver.From(handle);
            var workspace = Workspace.OfThisCall();
            workspace.Explanation.Clear();
            var translated = workspace.Translate(options, solver);
            var rows = (long)input.Length * (translated is { NearestOnly: true } ? 1 : solver.Solver.MaxSolutions);
            if (output.Length < rows * solver.JointCount)
            {
                return ShortBuffer("solutions", output.Length, rows, solver.JointCount);
            }

            // The two kinds of outcome differ only in how they number a status, so they can share the caller's array.
            var managed = MemoryMarshal.Cast<NativeOutcome, IkOutcome>(results);
            solver.Solver.SolveBatch(input, output, managed, Boundary.Buffer(seed, seedLength, "seed"), translated, threads: 1);
            for (var i = 0; i < results.Length; i++)
            {
                results[i] = new(Boundary.ToStatus(managed[i].Status), managed[i].Count);
            }

            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_last_reason")]
    public static byte* LastReason()
    {
        try
        {
            return Workspace.OfThisCall().Explanation.Reason();
        }
        catch (Exception error)
        {
            Boundary.Fail(error);
            return PinnedText.Empty;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_forward")]
    public static Status Forward(nint handle, double* q, nuint length, Pose* pose)
    {
        try
        {
            Boundary.Require(pose, "pose");
            *pose = NativeSolver.From(handle).Solver.Chain.Forward(Boundary.Buffer(q, length, "q"));
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Status ShortBuffer(string name, int length, long rows, int width) =>
        Boundary.Fail(Status.ShortBuffer, $"{name} holds {length} doubles, but {rows} joint vectors of {width} need {rows * width}");
}
