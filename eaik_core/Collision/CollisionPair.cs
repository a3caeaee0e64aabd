namespace Eaik;

/// <summary>Two bodies that collide, each named by its link or by its id in the scene.</summary>
/// <param name="First">A link, or a body that a link carries.</param>
/// <param name="Second">Another such, or an obstacle.</param>
public readonly record struct CollisionPair(string First, string Second)
{
    /// <summary>Both are fixed to the chain's tip or base, so they collide wherever the tip has this pose.</summary>
    internal bool IsDecidedByTip { get; init; }

    /// <summary>Whether the names are the same, in the same order.</summary>
    public bool Equals(CollisionPair other) => First == other.First && Second == other.Second;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(First, Second);
}
