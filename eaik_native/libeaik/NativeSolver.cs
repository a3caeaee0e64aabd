using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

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

    public byte* Description => (byte*)summary.Value.Description;

    public static nint Create(Chain chain) => GCHandle<NativeSolver>.ToIntPtr(new(new NativeSolver(chain)));

    public static NativeSolver From(nint handle) => GCHandle<NativeSolver>.FromIntPtr(handle).Target;

    public static void Destroy(nint handle)
    {
        using var owner = GCHandle<NativeSolver>.FromIntPtr(handle);
        if (owner.Target.summary is { IsValueCreated: true, Value: var texts })
        {
            Array.ForEach(texts.JointNames, Marshal.FreeCoTaskMem);
            Marshal.FreeCoTaskMem(texts.Description);
        }
    }

    public byte* JointName(nuint index) => (byte*)summary.Value.JointNames[Checked(index)];

    public bool IsFree(nuint index) => summary.Value.FreeJoints.Contains(Checked(index));

    private int Checked(nuint index) =>
        index < (nuint)JointCount ? (int)index : throw new EaikException($"there is no joint {index}: the chain has {JointCount} joints");

    private Summary Summarise()
    {
        var plan = Solver.Describe();
        var bits = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
        return new(
            [.. Solver.Chain.Joints.Select(joint => Marshal.StringToCoTaskMemUTF8(joint.Name))],
            Marshal.StringToCoTaskMemUTF8($"{plan.Family}; {plan.Method}; {bits}-bit vectors"),
            plan.FreeJoints);
    }

    private sealed record Summary(nint[] JointNames, nint Description, IReadOnlyList<int> FreeJoints);
}
