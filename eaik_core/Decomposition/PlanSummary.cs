namespace Eaik.Decomposition;

internal enum AxisRelationKind
{
    Parallel,
    Intersect,
    Collinear,
}

/// <summary>Consecutive moving axes that are parallel, or meet in one point.</summary>
/// <param name="Kind">How they are related.</param>
/// <param name="Joints">Indices into the chain's joints.</param>
/// <param name="Miss">How far the file is from the relation, in metres or radians.</param>
internal sealed record AxisRelation(AxisRelationKind Kind, IReadOnlyList<int> Joints, double Miss);

/// <summary>One step of a solver: the joints that it yields, as indices into the chain's joints, and the subproblem or method.</summary>
internal sealed record PlanStep(IReadOnlyList<int> Joints, string Subproblem);

/// <summary>A solver, described for people.</summary>
/// <param name="Method">"closed form", "closed form, refined", "general 6R", "search over locks" or "numerical".</param>
/// <param name="Family">The geometry that the method relies on, such as "6R, spherical wrist, axes 2-3 parallel".</param>
/// <param name="Reason">A sentence on why the chain gets this method.</param>
/// <param name="Relations">Among the joints that are not locked.</param>
/// <param name="Steps">In the order of solving.</param>
/// <param name="FreeJoints">The joints that a redundant or degenerate arm searches over; otherwise empty.</param>
/// <param name="IsComplete">Whether the method finds every solution.</param>
internal sealed record PlanSummary(
    string Method, string Family, string Reason, IReadOnlyList<AxisRelation> Relations, IReadOnlyList<PlanStep> Steps, IReadOnlyList<int> FreeJoints, bool IsComplete);
