using System.Runtime.InteropServices;

namespace Eaik.Native;

/// <summary>The functions of eaik.h whose answer is a run of joint vectors: paths and arcs.</summary>
internal static unsafe class PathExports
{
    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_solve_path")]
    public static Status SolvePath(
        nint handle, Pose* poses, nuint poseCount, double* start, nuint startLength, NativeOptions* options, double maxStep,
        double* joints, nuint jointsLength, nuint* count) =>
        Solve(handle, poses, poseCount, start, startLength, options, maxStep, joints, jointsLength, count, false, null);

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_solve_split_path")]
    public static Status SolveSplitPath(
        nint handle, Pose* poses, nuint poseCount, double* start, nuint startLength, NativeOptions* options, double maxStep,
        double* joints, nuint jointsLength, nuint* count, byte* isJump) =>
        Solve(handle, poses, poseCount, start, startLength, options, maxStep, joints, jointsLength, count, true, isJump);

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_with_path_stop")]
    public static nint WithPathStop(nint handle, delegate* unmanaged<void*, int> shouldStop, void* context)
    {
        try
        {
            Boundary.Require(shouldStop, "should_stop");
            var setup = NativeSolver.From(handle).Setup;
            return NativeSolver.Create(setup.WithPathCheckpoint(() => Workspace.OfThisCall().StopIf(shouldStop, context)));
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_solve_arcs")]
    public static Status SolveArcs(
        nint handle, Pose* pose, double* seed, nuint seedLength, NativeOptions* options,
        delegate* unmanaged<double*, nuint, int, void*, void> take, void* context)
    {
        try
        {
            var workspace = Workspace.OfThisCall();
            workspace.Explanation.Clear();
            Boundary.Require(take, "take");
            var solver = NativeSolver.From(handle);
            var from = Boundary.Buffer(seed, seedLength, "seed");
            var arcs = solver.Solver.SolveArcs(Boundary.RequiredPose(pose, "pose"), from, workspace.Translate(options, solver));
            foreach (var arc in arcs)
            {
                var rows = new double[arc.Count * solver.JointCount];
                for (var i = 0; i < arc.Count; i++)
                {
                    arc[i].CopyTo(rows.AsSpan(i * solver.JointCount));
                }

                fixed (double* joints = rows)
                {
                    take(joints, (nuint)arc.Count, arc.IsClosed ? 1 : 0, context);
                }
            }

            // `take` may have solved too.
            workspace.Explanation.Clear();
            workspace.Explanation.Keep(arcs);
            return Boundary.ToStatus(arcs.Status);
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    private static IkPath Search(
        IkSolver solver, Span<Pose> poses, Span<double> start, IkOptions? options, double maxStep, bool splits)
    {
        try
        {
            return splits
                ? solver.SolveSplitPath(poses, start, options, maxStep)
                : solver.SolvePath(poses, start, options, maxStep);
        }
        catch (OperationCanceledException)
        {
            return new([], [], 0, false, IkPathStatus.TimedOut, "should_stop ended the search");
        }
    }

    private static Status Solve(
        nint handle, Pose* poses, nuint poseCount, double* start, nuint startLength, NativeOptions* options, double maxStep,
        double* joints, nuint jointsLength, nuint* count, bool splits, byte* isJump)
    {
        try
        {
            var workspace = Workspace.OfThisCall();
            workspace.Explanation.Clear();
            Boundary.Require(count, "count");
            *count = 0;
            var input = Boundary.Buffer(poses, poseCount, "poses");
            var output = Boundary.Buffer(joints, jointsLength, "joints");
            var jumps = Boundary.Buffer(isJump, splits ? poseCount : 0, "is_jump");
            var solver = NativeSolver.From(handle);
            var width = solver.JointCount;
            if (output.Length < (long)input.Length * width)
            {
                return KinematicsExports.ShortBuffer("joints", output.Length, input.Length, width);
            }

            var from = Boundary.Buffer(start, startLength, "start");
            var translated = workspace.Translate(options, solver);
            var path = Search(solver.Solver, input, from, translated, maxStep, splits);
            for (var i = 0; i < path.Count; i++)
            {
                path[i].CopyTo(output[(i * width)..]);
            }

            jumps.Clear();
            foreach (var jump in path.Jumps)
            {
                jumps[jump] = 1;
            }

            *count = (nuint)path.Count;
            workspace.Explanation.Keep(path);
            return Boundary.ToStatus(path.Status);
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }
}
