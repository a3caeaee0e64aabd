using Eaik.Collision;
using Eaik.Description;

namespace Eaik.Ros.Model;

/// <summary>
/// A robot's collision model, read on first use. A fault in it matters only to the requests that ask for a check.
/// </summary>
internal sealed class RobotShapes(Robot robot, Srdf? srdf, MeshLocator meshes)
{
    private readonly SrdfPairs? srdfPairs = srdf is null ? null : new(srdf);
    private readonly string? srdfDoubt = SrdfPairs.Doubt(srdf);

    private readonly Lazy<(CollisionModel? Model, string? Problem)> outcome = new(() =>
    {
        try
        {
            return (CollisionModel.Load(robot, srdf, meshes), null);
        }
        catch (EaikException error)
        {
            return (null, error.Message);
        }
    });

    /// <summary>Null if there is a <see cref="Problem"/>. The first use waits for the meshes.</summary>
    public CollisionModel? Loaded => outcome.Value.Model;

    /// <summary>Why collisions cannot be checked, or null. The first use waits for the meshes.</summary>
    public string? Problem => outcome.Value.Problem;

    /// <summary>Why pairs that always touch may count as collisions, or null. The first use waits for the meshes.</summary>
    public string? Doubt => srdfDoubt is not null && Loaded?.Warnings.Contains(srdfDoubt) == true ? srdfDoubt : null;

    public bool IsRead => outcome.IsValueCreated;

    /// <summary>The links that have collision shapes.</summary>
    public IEnumerable<string> Links =>
        robot.Links.Where(link => link.Collisions.Shapes.Count > 0).Select(link => link.Name);

    /// <summary>
    /// Whether two bodies are links that go unchecked unless a scene says otherwise. The first use waits for the meshes.
    /// </summary>
    public bool IsDisabled(string first, string second) =>
        robot.FindLink(first) is { } a && robot.FindLink(second) is { } b
        && (Loaded is { } model
            ? model.IsDisabled(model.IndexOf(a), model.IndexOf(b))
            : srdfPairs?.ReasonFor(a, b) is not null);
}
