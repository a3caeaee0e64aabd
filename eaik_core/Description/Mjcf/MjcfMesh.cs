namespace Eaik.Description;

/// <summary>A mesh asset of a MuJoCo model. All geoms that name it share one of these.</summary>
internal sealed class MjcfMesh
{
    /// <summary>Null if the model lists the vertices itself.</summary>
    public required string? File { get; init; }

    /// <summary>Empty if a file has them.</summary>
    public required Vec3[] Vertices { get; init; }

    /// <summary>The frame that the vertices are moved into before they are scaled.</summary>
    public required Pose Frame { get; init; }

    public required Vec3 Scale { get; init; }

    /// <summary>MuJoCo's word for how its volume is found: legacy, exact, convex or shell.</summary>
    public required string Inertia { get; init; }

    /// <summary>Whether the model lists faces beside its vertices. A hull does not need them, so they are not read.</summary>
    public required bool HasInlineFaces { get; init; }
}
