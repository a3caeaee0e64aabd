using Eaik.Collision;
using Eaik.Description;

namespace Eaik.Ros.Model;

/// <summary>
/// A robot's collision model, read on first use. A fault in it matters only to the requests that ask for a check.
/// </summary>
internal sealed class RobotShapes(Robot robot, Srdf? srdf, MeshLocator meshes)
{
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

    /// <summary>Why pairs that always touch may count as collisions, or null.</summary>
    public string? Doubt { get; } = srdf is null ? null : SrdfPairs.Doubt(srdf);

    public bool IsRead => outcome.IsValueCreated;
}
