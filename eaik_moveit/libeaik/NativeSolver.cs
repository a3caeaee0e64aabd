using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Eaik.Native;

/// <summary>What an eaik_solver pointer stands for: a solver, and the text that C may hold pointers into.</summary>
internal sealed unsafe class NativeSolver
{
    private readonly Lazy<Summary> summary;

    private NativeSolver(Chain chain)
    {
        Solver = IkSolver.For(chain);
        JointCount = chain.Joints.Length;
        summary = new(Summarise);
    }

    public IkSolver Solver { get; }

    public int JointCount { get; }

    public byte* Description => Address(summary.Value.Description);

    public static nint Create(Chain chain) => GCHandle<NativeSolver>.ToIntPtr(new(new NativeSolver(chain)));

    public static NativeSolver From(nint handle) => GCHandle<NativeSolver>.FromIntPtr(handle).Target;

    public static void Destroy(nint handle) => GCHandle<NativeSolver>.FromIntPtr(handle).Dispose();

    public byte* JointName(nuint index) => Address(summary.Value.JointNames[Checked(index)]);

    public bool IsFree(nuint index) => summary.Value.FreeJoints.Contains(Checked(index));

    private static byte* Address(byte[] pinned) => (byte*)Unsafe.AsPointer(ref pinned[0]);

    private static byte[] Pin(string text)
    {
        var bytes = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true);
        Encoding.UTF8.GetBytes(text, bytes);
        return bytes;
    }

    private int Checked(nuint index) =>
        index < (nuint)JointCount ? (int)index : throw new EaikException($"there is no joint {index}: the chain has {JointCount} joints");

    private Summary Summarise()
    {
        var plan = Solver.Describe();
        var bits = System.Runtime.Intrinsics.Vector512.IsHardwareAccelerated ? 512 : System.Runtime.Intrinsics.Vector256.IsHardwareAccelerated ? 256 : 128;
        return new([.. Solver.Chain.Joints.Select(joint => Pin(joint.Name))], Pin($"{plan.Family}; {plan.Method}; {bits}-bit vectors"), plan.FreeJoints);
    }

    private sealed record Summary(byte[][] JointNames, byte[] Description, IReadOnlyList<int> FreeJoints);
}
