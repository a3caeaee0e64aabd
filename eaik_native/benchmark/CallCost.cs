using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Eaik.CallCost;

/// <summary>A solve through libeaik beside the managed call, in one process. The C side also pays for leaving .NET, which a C caller does not.</summary>
internal static unsafe class CallCost
{
    private const int Poses = 1000;
    private const int Room = 16 * 7;

    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(8);

    private static int Main(string[] arguments)
    {
        if (arguments is not [var libraryPath])
        {
            Console.Error.WriteLine("Run from the repository's root, with the path of libeaik.so.");
            return 2;
        }

        var library = NativeLibrary.Load(Path.GetFullPath(libraryPath));
        Console.WriteLine("| Arm | Managed, ns | C, ns | Ratio |\n|---|---|---|---|");
        Compare(library, "ur5", null);
        Compare(library, "irb6640", null);
        Compare(library, "panda", "panda_joint7");
        return 0;
    }

    private static void Compare(nint library, string name, string? locked)
    {
        const double LockedAt = 0.785;
        var urdf = File.ReadAllText($"config/{name}.urdf");
        var chain = Robot.ParseUrdf(urdf).Chain();
        var solver = IkSolver.For(locked is null ? chain : chain.Lock(locked, LockedAt));
        nint handle;
        fixed (byte* text = Encoding.UTF8.GetBytes(urdf + '\0'), joint = Encoding.UTF8.GetBytes(locked + '\0'))
        {
            handle = ((delegate* unmanaged<byte*, nint, nint, nint>)NativeLibrary.GetExport(library, "eaik_create_from_urdf"))(text, 0, 0);
            handle = locked is null ? handle : ((delegate* unmanaged<nint, byte*, double, nint>)NativeLibrary.GetExport(library, "eaik_lock"))(handle, joint, LockedAt);
        }

        var random = new Random(1);
        double[] Draw() => [.. solver.Chain.Joints.Select(joint => joint.LockedAt ?? double.Lerp(joint.Lower, joint.Upper, random.NextDouble()))];
        var poses = Enumerable.Range(0, Poses).Select(_ => chain.Forward(Draw())).ToArray();
        var seed = Draw();
        var solutions = new IkSolutions();
        var solve = NativeLibrary.GetExport(library, "eaik_solve");
        double managed = double.MaxValue, native = double.MaxValue;
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < Duration;)
        {
            var start = clock.Elapsed;
            var managedCount = SolveManaged(solver, poses, seed, solutions);
            var middle = clock.Elapsed;
            var nativeCount = SolveNative(solve, handle, poses, seed);
            native = Math.Min(native, (clock.Elapsed - middle).TotalNanoseconds / Poses);
            managed = Math.Min(managed, (middle - start).TotalNanoseconds / Poses);
            if (nativeCount != managedCount)
            {
                throw new InvalidOperationException($"libeaik found {nativeCount} solutions, and the managed call {managedCount}");
            }
        }

        Console.WriteLine($"| {name} | {managed:F0} | {native:F0} | {native / managed:F2} |");
    }

    private static long SolveManaged(IkSolver solver, Pose[] poses, double[] seed, IkSolutions solutions)
    {
        long total = 0;
        foreach (ref readonly var pose in poses.AsSpan())
        {
            solver.Solve(pose, seed, null, solutions);
            total += solutions.Count;
        }

        return total;
    }

    private static long SolveNative(nint export, nint handle, Pose[] poses, double[] seed)
    {
        var solve = (delegate* unmanaged<nint, Pose*, double*, nint, nint, double*, nint, nint*, int>)export;
        var rows = stackalloc double[Room];
        nint count;
        long total = 0;
        fixed (Pose* first = poses)
        fixed (double* q = seed)
        {
            for (var i = 0; i < poses.Length; i++)
            {
                total += solve(handle, first + i, q, seed.Length, 0, rows, Room, &count) >= 0 ? count : 0;
            }
        }

        return total;
    }
}
