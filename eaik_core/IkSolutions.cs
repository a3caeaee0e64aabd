using System.Collections;
using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;

namespace Eaik;

/// <summary>The answer to one pose, nearest the seed first. Pass one back to the solver to solve without allocating; it serves one thread at a time.</summary>
public sealed class IkSolutions : IReadOnlyList<IkSolution>
{
    private double[] rows = new double[16 * 8];
    private SolutionTraits[] traits = new SolutionTraits[16];
    private bool isAllRegular;
    private int width;
    private ChainFacts? facts;
    private Pose target;
    private IkGoal goal;

    /// <summary>The last request that failed, from which <see cref="Reason"/> is worked out if it is read.</summary>
    private (IDiagnoser? Solver, IkOptions? Options, int SeedLength) failed;
    private double[] failedSeed = new double[8];
    private Diagnosis? diagnosis;

    /// <summary>How the solve ended.</summary>
    public IkStatus Status { get; internal set; }

    /// <summary>
    /// Whether it is proved that no solution is missing, or after a failure that there is none. It is false wherever the
    /// answer rests on a search, and for the solutions of a redundant arm.
    /// </summary>
    public bool IsComplete { get; internal set; }

    /// <summary>
    /// Why the solve failed, in one line for people: the joint whose limit is in the way and by how much, how far out of
    /// reach the goal is, or the bodies that collide. It is empty after a success. The first read takes a few more solves.
    /// </summary>
    public string Reason => Diagnosis?.Reason ?? "";

    /// <summary>The number of solutions.</summary>
    public int Count { get; private set; }

    /// <summary>Null unless the last solve failed.</summary>
    internal Diagnosis? Diagnosis => Status == IkStatus.Solved || failed.Solver is not { } solver
        ? null
        : diagnosis ??= solver.Diagnose(new(target, failedSeed[..failed.SeedLength], failed.Options!, Status, IsComplete));

    /// <summary>Whether the lanes alone gave the answer, which they do only far from singularities.</summary>
    internal bool IsAllRegular => isAllRegular;

    /// <summary>The solution of this rank.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such solution.</exception>
    public IkSolution this[int index] => (uint)index < (uint)Count ? new(this, index) : throw NoSuchSolution(index);

    /// <summary>Enumerates the solutions without allocating.</summary>
    public Enumerator GetEnumerator() => new(this);

    IEnumerator<IkSolution> IEnumerable<IkSolution>.GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<IkSolution>)this).GetEnumerator();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Begin(ChainFacts solved, in Pose pose, IkGoal kind)
    {
        // Storing a reference costs a write barrier, and it seldom changes.
        if (!ReferenceEquals(facts, solved))
        {
            facts = solved;
        }

        (width, goal) = (solved.Count, kind);
        target = pose;
    }

    internal void KeepForReason(IDiagnoser solver, ReadOnlySpan<double> seed, IkOptions options)
    {
        failedSeed = failedSeed.Length >= seed.Length ? failedSeed : new double[seed.Length];
        seed.CopyTo(failedSeed);
        (failed, diagnosis) = ((solver, options, seed.Length), null);
    }

    /// <summary>Leaves no solution that a caller could mistake for this solve's, should it throw.</summary>
    internal void Clear() => (Count, isAllRegular, Status, failed.Solver) = (0, false, IkStatus.OutOfReach, null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Span<double> RoomForEight() => rows.Length >= 8 * width ? rows : rows = new double[8 * width];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void SetRegular(int count, IkStatus status) => (Count, isAllRegular, Status, IsComplete) = (count, true, status, true);

    internal void Append(ReadOnlySpan<double> q, SolutionTraits solutionTraits)
    {
        if (Count == traits.Length)
        {
            Array.Resize(ref traits, 2 * Count);
        }

        if ((Count + 1) * width > rows.Length)
        {
            Array.Resize(ref rows, 2 * (Count + 1) * width);
        }

        traits[Count] = solutionTraits;
        q.CopyTo(Row(Count++));
    }

    /// <summary>Every joint vector, one after another.</summary>
    internal ReadOnlySpan<double> AllRows
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => rows.AsSpan(0, Count * width);
    }

    internal Span<double> Row(int slot) => rows.AsSpan(slot * width, width);

    internal SolutionTraits Traits(int slot) => isAllRegular ? default : traits[slot];

    internal Posture PostureOf(int slot) => facts!.Postures?.Of(Row(slot)) ?? Posture.None;

    internal Twist ResidualOf(int slot) => goal.Residual(facts!.Chain.ForwardUnchecked(Row(slot)), target with { Orientation = target.Orientation.Normalized() });

    private ArgumentOutOfRangeException NoSuchSolution(int index) => new(nameof(index), index, $"there are {Count} solutions; the status is {Status}");

    /// <summary>Walks the solutions, nearest first.</summary>
    public struct Enumerator
    {
        private readonly IkSolutions owner;
        private int index;

        internal Enumerator(IkSolutions owner) => (this.owner, index) = (owner, -1);

        /// <summary>The solution in hand.</summary>
        public readonly IkSolution Current => new(owner, index);

        /// <summary>Steps to the next solution, if there is one.</summary>
        public bool MoveNext() => ++index < owner.Count;
    }
}
