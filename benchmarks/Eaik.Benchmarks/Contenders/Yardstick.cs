using System.Runtime.InteropServices;
using Eaik.Geometry;

namespace Eaik.Benchmarks;

/// <summary>A native solver in a library that exports native/yardstick.h.</summary>
internal sealed unsafe class Yardstick
{
    public const string Kdl = "KDL LMA";
    public const string Eaik = "EAIK";

    private const int MaxRows = 16;

    private readonly delegate* unmanaged<NativeTask*, nint> create;
    private readonly delegate* unmanaged<nint, long, long, double*, long> solve;
    private readonly delegate* unmanaged<nint, void> destroy;

    private Yardstick(string path)
    {
        var library = NativeLibrary.Load(Path.GetFullPath(path));
        create = (delegate* unmanaged<NativeTask*, nint>)NativeLibrary.GetExport(library, "yardstick_create");
        solve = (delegate* unmanaged<nint, long, long, double*, long>)NativeLibrary.GetExport(library, "yardstick_solve");
        destroy = (delegate* unmanaged<nint, void>)NativeLibrary.GetExport(library, "yardstick_destroy");
        Description = Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)NativeLibrary.GetExport(library, "yardstick_describe"))())!;
    }

    public string Description { get; }

    public string Name => Description.Split(',')[0];

    /// <summary>KDL, then the peers.</summary>
    public static Yardstick[] All(Settings settings) =>
    [
        new(Settings.Native("kdl_lma")),
        .. (settings.Peers is null ? [] : Directory.GetFiles(settings.Peers, "*.so")).Order(StringComparer.Ordinal).Select(path => new Yardstick(path)),
    ];

    /// <summary>Null if this solver does not serve the workload.</summary>
    public Contender? For(Workload load)
    {
        NativeJoint[] joints = [.. load.Chains.SelectMany(chain => chain.Segments.Select(s => new NativeJoint(s.Axis, chain.Joints[s.Joint].LockedAt ?? double.NaN)))];
        var width = load.Chain.Joints.Length;
        fixed (NativeJoint* firstJoint = joints)
        {
            var start = (nint)firstJoint;
            NativeArm[] arms = [.. load.Chains.Select((chain, i) => new NativeArm(start + (i * width * sizeof(NativeJoint)), width, chain.Home))];
            fixed (byte* name = System.Text.Encoding.UTF8.GetBytes(load.Name + '\0'))
            fixed (NativeArm* firstArm = arms)
            fixed (Pose* poses = load.Poses)
            fixed (double* seed = load.Chain.MidRange())
            {
                var task = new NativeTask((nint)name, (nint)firstArm, arms.Length, (nint)poses, load.Poses.Length, (nint)seed);
                var run = create(&task);
                return run == 0 ? null : new NativeRun(this, load, run);
            }
        }
    }

    private readonly record struct NativeJoint(Line Axis, double LockedAt);

    private readonly record struct NativeArm(nint Joints, long JointCount, Pose Home);

    private readonly record struct NativeTask(nint Name, nint Arms, long ArmCount, nint Poses, long PoseCount, nint Seed);

    private sealed class NativeRun(Yardstick solver, Workload load, nint run) : Contender(load, solver.Name)
    {
        private readonly double[] rows = new double[MaxRows * load.Chain.Joints.Length];

        public override bool IsOurs => false;

        public override bool IsSlow => Method == Kdl;

        public override int SliceSize => IsSlow ? 1 : base.SliceSize;

        public override long Run(int first, int count)
        {
            fixed (double* buffer = rows)
            {
                return solver.solve(run, first, count, buffer);
            }
        }

        public override IEnumerable<double[]> Answer(int pose)
        {
            var count = (int)Run(pose, 1);
            return [.. rows.Chunk(Load.Chain.Joints.Length).Take(count)];
        }

        public override void Dispose()
        {
            solver.destroy(run);
            base.Dispose();
        }
    }
}
