using System.Collections;
using Eaik.Selection;

namespace Eaik;

/// <summary>An unbroken stretch of solutions of one goal inside the limits, as joint vectors in order along it.</summary>
public sealed class IkArc
{
    private readonly double[][] points;

    internal IkArc(double[][] points, bool isClosed) => (this.points, IsClosed) = (points, isClosed);

    /// <summary>The number of joint vectors. An isolated solution is an arc of one.</summary>
    public int Count => points.Length;

    /// <summary>
    /// Whether it comes round to its first point, whole turns aside. Otherwise a limit, a filter or a singularity ends
    /// it.
    /// </summary>
    public bool IsClosed { get; }

    /// <summary>A solution. No joint differs by more than 0.05 rad or m from the one before.</summary>
    public ReadOnlySpan<double> this[int index] => points[index];
}

/// <summary>All solutions of one goal as arcs of the self-motion. The arc that comes nearest the seed is first.</summary>
public sealed class IkArcs : IReadOnlyList<IkArc>
{
    private readonly IkArc[] arcs;
    private readonly IkSolutions nearest;

    internal IkArcs(IkArc[] arcs, IkSolutions nearest, bool isComplete) =>
        (this.arcs, this.nearest, IsComplete) = (arcs, nearest, isComplete);

    /// <summary>How the solve ended.</summary>
    public IkStatus Status => arcs.Length > 0 ? IkStatus.Solved : nearest.Status;

    /// <summary>As <see cref="IkSolutions.Reason"/>.</summary>
    public string Reason => Diagnosis?.Reason ?? "";

    /// <summary>Whether the closed form's margins show that no arc is missing.</summary>
    public bool IsComplete { get; }

    /// <summary>The number of arcs.</summary>
    public int Count => arcs.Length;

    internal Diagnosis? Diagnosis => arcs.Length > 0 ? null : nearest.Diagnosis;

    /// <summary>The arc of this rank.</summary>
    public IkArc this[int index] => arcs[index];

    /// <inheritdoc/>
    public IEnumerator<IkArc> GetEnumerator() => ((IEnumerable<IkArc>)arcs).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
