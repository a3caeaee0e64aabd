namespace Eaik.Wide;

/// <summary>
/// What a subproblem does where its geometry fails: where a cone misses its plane, or a point lies on its axis.
/// Subproblems and blocks are written once over this, and the JIT makes a copy of them per mode.
/// </summary>
internal interface IMode
{
    /// <summary>Whether a lane that has no solution may hold anything, which allows steps that assume one.</summary>
    static virtual bool SkipsMisses => false;

    /// <summary>The root of a discriminant, which is a squared radius less something.</summary>
    Lane Root(Lane discriminant, Lane squaredRadius);

    /// <summary>The turn that takes one vector in the plane to another. <paramref name="lengths"/> is the product of their lengths, where a solution exists.</summary>
    TurnWide Align(in TurnWide from, in TurnWide to, Lane lengths, int joint);

    /// <summary>Records how far a step is from a singularity, squared: negative where it has no solution.</summary>
    void Note(Lane margin);

    /// <summary>Records the squared distance of a point from the axis that turns it. Near zero, the angle is nearly free.</summary>
    void Lever(Lane squaredRadius);

    /// <summary>Records by how much a least-squares answer misses.</summary>
    void Miss(Lane residual);
}
