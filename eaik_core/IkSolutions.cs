using System.Collections;

namespace Eaik;

/// <summary>The answer to one pose, nearest the seed first. Pass one back to the solver to solve without allocating; it serves one thread at a time.</summary>
public sealed class IkSolutions : IReadOnlyList<IkSolution>
{
    /// <summary>How the solve ended.</summary>
    public IkStatus Status { get; internal set; }

    /// <summary>Whether the method finds every solution. It is false after a numerical search and for a redundant arm.</summary>
    public bool IsComplete { get; internal set; }

    /// <summary>The number of solutions.</summary>
    public int Count { get; internal set; }

    /// <summary>The solution of this rank.</summary>
    public IkSolution this[int index] => new(this, index);

    /// <inheritdoc/>
    public IEnumerator<IkSolution> GetEnumerator() => Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal Span<double> Row(int slot) => throw new NotImplementedException($"{Count}");

    internal (bool IsInexact, bool IsSingular) Traits(int slot) => throw new NotImplementedException($"{Count}");

    internal (double Position, double Rotation) ErrorOf(int slot) => throw new NotImplementedException($"{Count}");
}
