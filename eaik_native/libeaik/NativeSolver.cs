using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Eaik.Search;

namespace Eaik.Native;

/// <summary>What an eaik_solver pointer stands for: a solver, and the text that C may hold pointers into.</summary>
internal sealed unsafe class NativeSolver
{
    private readonly Lazy<Summary> summary;

    private NativeSolver(SolverSetup setup)
    {
        (Setup, Solver, Engine, Preset) = (setup, setup.Solver, setup.Solver.Engine, setup.Preset);
        JointCount = setup.Chain.Joints.Length;
        summary = new(Summarise);
    }

    public SolverSetup Setup { get; }

    public IkSolver Solver { get; }

    /// <summary>The solver's, one load nearer.</summary>
    public Engine Engine { get; }

    public IkOptions? Preset { get; }

    public int JointCount { get; }

    public byte* Description => (byte*)summary.Value.Description;

    public nint BaseLink => summary.Value.Links[0];

    public nint TipLink => summary.Value.Links[1];

    public static nint Create(SolverSetup setup) => GCHandle<NativeSolver>.ToIntPtr(new(new NativeSolver(setup)));

    public static NativeSolver From(nint handle) => GCHandle<NativeSolver>.FromIntPtr(handle).Target;

    public static void Destroy(nint handle)
    {
        using var owner = GCHandle<NativeSolver>.FromIntPtr(handle);
        if (owner.Target.summary is { IsValueCreated: true, Value: var texts })
        {
            Array.ForEach(texts.JointNames, Marshal.FreeCoTaskMem);
            Array.ForEach(texts.Warnings, Marshal.FreeCoTaskMem);
            Array.ForEach(texts.Links, Marshal.FreeCoTaskMem);
            Marshal.FreeCoTaskMem(texts.Description);
        }
    }

    public byte* JointName(nuint index) => (byte*)summary.Value.JointNames[Checked(index)];

    public byte* Warning(nuint index) => index < (nuint)summary.Value.Warnings.Length
        ? (byte*)summary.Value.Warnings[index]
        : throw new EaikException($"there is no warning {index}: the description has {summary.Value.Warnings.Length}");

    public bool IsFree(nuint index) => summary.Value.FreeJoints.Contains(Checked(index));

    public Joint Joint(nuint index) => Solver.Chain.Joints[Checked(index)];

    private int Checked(nuint index) =>
        index < (nuint)JointCount ? (int)index : throw new EaikException($"there is no joint {index}: the chain has {JointCount} joints");

    private Summary Summarise()
    {
        var plan = Solver.Describe();
        var bits = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
        return new(
            [.. Solver.Chain.Joints.Select(joint => Marshal.StringToCoTaskMemUTF8(joint.Name))],
            [.. Setup.Warnings.Select(Marshal.StringToCoTaskMemUTF8)],
            [Marshal.StringToCoTaskMemUTF8(Solver.Chain.BaseLink), Marshal.StringToCoTaskMemUTF8(Solver.Chain.TipLink)],
            Marshal.StringToCoTaskMemUTF8($"{plan.Family}; {plan.Method}; {bits}-bit vectors"),
            plan.FreeJoints);
    }

    private sealed record Summary(nint[] JointNames, nint[] Warnings, nint[] Links, nint Description, IReadOnlyList<int> FreeJoints);
}
