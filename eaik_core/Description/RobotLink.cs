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

    public UrdfCollisions Collisions { get; init; } = UrdfCollisions.None;

    public List<RobotLink> Children { get; } = [];

    /// <summary>The number of joints up to the root.</summary>
    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;
}
