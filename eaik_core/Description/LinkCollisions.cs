namespace Eaik.Description;

/// <summary>
/// A link's collision shapes. A broken one does not stop kinematics, so it is kept as a problem for later.
/// </summary>
/// <param name="Shapes">Those that could be read.</param>
/// <param name="Problem">Why the link cannot be checked for collisions, with the file and the line.</param>
internal sealed record LinkCollisions(IReadOnlyList<Visual> Shapes, string? Problem)
{
    public static LinkCollisions None { get; } = new([], null);
}
