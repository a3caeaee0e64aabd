namespace Eaik.Description;

/// <summary>A link of the whole tree.</summary>
internal sealed class RobotLink(string name, RobotLink? parent, RobotJoint? joint, IReadOnlyList<Visual> visuals)
{
    public string Name => name;

    /// <summary>Null for the root.</summary>
    public RobotLink? Parent => parent;

    /// <summary>The joint from the parent; null for the root.</summary>
    public RobotJoint? Joint => joint;

    public IReadOnlyList<Visual> Visuals => visuals;

    public LinkCollisions Collisions { get; init; } = LinkCollisions.None;

    /// <summary>A warning for every chain that ends here.</summary>
    public string? Caution { get; init; }

    /// <summary>Whether it is a site of a MuJoCo model, which marks a place and has no body of its own.</summary>
    public bool IsSite { get; init; }

    public List<RobotLink> Children { get; } = [];

    /// <summary>The number of joints up to the root.</summary>
    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;
}
