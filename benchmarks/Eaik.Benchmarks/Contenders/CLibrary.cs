using System.Runtime.InteropServices;
using System.Text;

namespace Eaik.Benchmarks;

/// <summary>A call of eaik_solve per pose, from the C++ loop in native/c_loop.cpp, for one of the shipped arms.</summary>
internal sealed unsafe class CLibrary : Contender
{
    private readonly nint library;
    private readonly nint solve;
    private readonly nint solver;
    private readonly double[] rows;

    private readonly delegate* unmanaged<nint, nint, Pose*, long, double*, long, long> loop =
        (delegate* unmanaged<nint, nint, Pose*, long, double*, long, long>)
        NativeLibrary.GetExport(NativeLibrary.Load(Settings.Native("c_loop")), "c_loop");

    public CLibrary(Workload load, Width width, string path)
        : base(load, "one pose, C library" + width.Label)
    {
        library = CLibraryBuild.Load(path, width);
        solve = Export("eaik_solve");
        rows = new double[16 * load.Chain.Joints.Length];
        fixed (byte* urdf = Text(File.ReadAllText(Arms.ShippedFile(load.Name))), from = Text(load.Chain.BaseLink), to = Text(load.Chain.TipLink))
        {
            solver = Made(((delegate* unmanaged<byte*, byte*, byte*, nint>)Export("eaik_create_from_urdf"))(urdf, from, to));
        }

        foreach (var joint in load.Chain.Joints.Where(joint => joint.LockedAt is not null))
        {
            var unlocked = solver;
            fixed (byte* name = Text(joint.Name))
            {
                solver = Made(((delegate* unmanaged<nint, byte*, double, nint>)Export("eaik_lock"))(unlocked, name, joint.LockedAt!.Value));
            }

            Destroy(unlocked);
        }

        var description = Marshal.PtrToStringUTF8(((delegate* unmanaged<nint, nint>)Export("eaik_describe"))(solver))!;
        if (!description.Contains($"{width.Bits}-bit vectors", StringComparison.Ordinal))
        {
            throw new InvalidDataException($"the C library should run at {width.Bits} bits, but says: {description}");
        }
    }

    public override long Run(int first, int count)
    {
        fixed (Pose* poses = Load.Poses.AsSpan(first, count))
        fixed (double* buffer = rows)
        {
            return loop(solve, solver, poses, count, buffer, rows.Length);
        }
    }

    public override IEnumerable<double[]> Answer(int pose)
    {
        var count = (int)Run(pose, 1);
        return [.. rows.Chunk(Load.Chain.Joints.Length).Take(count)];
    }

    public override void Dispose()
    {
        Destroy(solver);
        base.Dispose();
    }

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text + '\0');

    private nint Export(string name) => NativeLibrary.GetExport(library, name);

    private void Destroy(nint handle) => ((delegate* unmanaged<nint, void>)Export("eaik_destroy"))(handle);

    private nint Made(nint handle) => handle != 0
        ? handle
        : throw new InvalidDataException(Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)Export("eaik_last_error"))()));
}
