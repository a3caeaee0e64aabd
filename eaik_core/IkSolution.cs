using System.Globalization;
using Eaik.Selection;

namespace Eaik;

/// <summary>A view of one entry of <see cref="IkSolutions"/>, valid until that buffer is filled again.</summary>
public readonly struct IkSolution
{
    private readonly IkSolutions owner;
    private readonly int slot;

    internal IkSolution(IkSolutions owner, int slot)
    {
        this.owner = owner;
        this.slot = slot;
    }

    /// <summary>The joint vector, locked joints included.</summary>
    public ReadOnlySpan<double> Q => owner.Row(slot);

    /// <summary>Whether it reaches the goal to 1e-9 m and rad on the chain as written.</summary>
    public bool IsExact => !owner.Traits(slot).HasFlag(SolutionTraits.Inexact);

    /// <summary>Whether it is at a singularity: a member of a continuum of solutions, or a double root.</summary>
    public bool IsSingular => owner.Traits(slot).HasFlag(SolutionTraits.Singular);

    /// <summary>Its three labels, worked out on each read; none if the arm has no labels.</summary>
    public Posture Posture => owner.PostureOf(slot);

    /// <summary>The distance from the goal in metres, by forward kinematics on each read.</summary>
    public double PositionError => owner.ResidualOf(slot).Linear.Length;

    /// <summary>The angle from the goal in radians, by forward kinematics on each read.</summary>
    public double RotationError => owner.ResidualOf(slot).Angular.Length;

    /// <summary>The joint vector, in digits that round-trip.</summary>
    public override string ToString() => $"[{string.Join(", ", Q.ToArray().Select(value => value.ToString(CultureInfo.InvariantCulture)))}]";
}
