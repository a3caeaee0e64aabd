using Eaik.Decomposition;

namespace Eaik.Search;

/// <summary>Puts a method into words.</summary>
internal static class Describer
{
    public static PlanSummary Describe(ChainFacts facts, Method method)
    {
        var relations = AxisRelations.Find(facts);
        var count = facts.Unlocked.Size();
        if (method.Plan is not { } plan)
        {
            var reason = $"It is solved by iteration from many starts, each answer verified, because {((NumericMethod)method).Reason}.";
            return new("numerical", $"{count} joints", reason, relations, [new(facts.Unlocked.Members(), "damped least squares")], [], false);
        }

        // The block's axes, as the chain's joints; virtual ones are negative.
        var joints = Enumerable.Range(0, plan.Arm.Count).Select(axis => plan.Arm.Joints[(axis + plan.Placement.Shift) % plan.Arm.Count]).ToArray();
        List<PlanStep> steps = [.. Steps(plan).Select(step => new PlanStep([.. step.Axes.Select(axis => joints[axis]).Where(joint => joint >= 0)], step.Name)).Where(step => step.Joints.Count > 0)];
        var family = Family(facts, plan, joints);
        if (method is DirectMethod { Slide: >= 0 and var slide })
        {
            steps.Insert(0, new([slide], "height along the axes"));
            family = $"SCARA: {family}, and a slide along them";
        }

        if (method.Redundancy.FreeJoints == 0)
        {
            var name = plan.Placement.Block == BlockKind.General ? "general 6R" : plan.IsExact ? "closed form" : "closed form, refined";
            return new(name, family, Reason(plan), relations, steps, [], true);
        }

        var rank = count - method.Redundancy.FreeJoints.Size();
        var (kind, why) = rank == 6 ? ("redundant", "A pose fixes only six of them") : ("degenerate", $"They move the tip in only {rank} independent ways");
        var search =
            $"It has {count} joints. {why}, so it sweeps the rest for the solution nearest the seed. {Reason(plan)}";
        return new(
            "search over locks",
            $"{kind}, {count} joints; locked: {family}",
            search,
            relations,
            steps,
            method.Redundancy.FreeJoints.Members(),
            false);
    }

    private static string Reason(Plan plan) => plan.Placement.Block == BlockKind.General
        ? "No closed form fits its axes, so elimination gives every real solution, and Newton's method refines each."
        : plan.IsExact
            ? "Its axes decouple the joints into subproblems."
            : FormattableString.Invariant($"Its axes miss that geometry by {plan.Placement.Miss:0.0e+0}, so each branch of the ideal arm is refined on the arm as written.");

    private static string Family(ChainFacts facts, Plan plan, int[] joints)
    {
        var block = plan.Placement.Block;
        List<string?> parts = [$"{joints.Count(joint => joint >= 0)}R"];
        if (block.IsThreeParallel())
        {
            parts.Add(Relation("parallel", 1, 2, 3));
        }
        else if (joints.Length == 6 && block != BlockKind.General)
        {
            var real = joints.Where(joint => joint >= 0).Order().ToArray();
            var place = joints[3..].Order().SequenceEqual(real[^3..]) ? "spherical wrist" : joints[3..].Order().SequenceEqual(real[..3]) ? "spherical base" : null;
            parts.Add(place ?? Relation(joints[3..].Min() < 0 ? "intersect" : "spherical", 3, 4, 5));
        }

        parts.Add(block switch
        {
            BlockKind.Parallel12 or BlockKind.TwoParallel => Relation("parallel", 0, 1),
            BlockKind.Intersecting12 or BlockKind.TwoIntersecting => Relation("intersect", 0, 1),
            BlockKind.Parallel23 => Relation("parallel", 1, 2),
            BlockKind.Intersecting23 => Relation("intersect", 1, 2),
            BlockKind.Parallel56 => Relation("parallel", 4, 5),
            BlockKind.Intersecting56 => Relation("intersect", 4, 5),
            BlockKind.General => "general",
            _ => null,
        });
        return string.Join(", ", parts.OfType<string>());

        string? Relation(string name, params int[] axes)
        {
            var numbers = axes.Select(axis => joints[axis]).Where(joint => joint >= 0 && joint < facts.Count).Select(joint => joint + 1).Order().ToArray();
            return numbers.Length < 2 ? null : $"axes {string.Join('-', numbers)} {name}";
        }
    }

    private static IEnumerable<(string Name, int[] Axes)> Steps(Plan plan)
    {
        (string, int[])[] placing = plan.Placement.Block switch
        {
            BlockKind.Parallel23 => [("SP4", [0]), ("SP3", [2]), ("SP1", [1])],
            BlockKind.Intersecting23 => [("SP3", [0]), ("SP2", [1, 2])],
            BlockKind.Parallel12 => [("SP4", [2]), ("SP3", [1]), ("SP1", [0])],
            BlockKind.Intersecting12 => [("SP3", [2]), ("SP2", [0, 1])],
            BlockKind.Skew123 => [("SP5", [0, 1, 2])],
            BlockKind.Intersecting56 => [("SP4", [0]), ("SP2", [4, 5])],
            BlockKind.Parallel56 => [("SP4", [0]), ("SP4", [4]), ("SP1", [5])],
            BlockKind.Skew56 => [("SP6", [0, 4]), ("SP1", [5])],
            BlockKind.OneAxis => [("SP1", [0])],
            BlockKind.TwoParallel => [("SP3", [1]), ("SP1", [0])],
            BlockKind.TwoIntersecting => [("SP2", [0, 1])],
            BlockKind.TwoSkew => [("SP2E", [0, 1])],
            _ => [],
        };
        (string, int[])[] rest = plan.Placement.Block == BlockKind.General ? [("elimination", [0, 1, 2, 3, 4, 5])]
            : plan.Placement.Block.IsThreeParallel() ? [("SP3", [2]), ("SP1", [1]), ("SP1", [3])]
            : plan.Arm.Count == 6 ? [("SP2", [3, 4]), ("SP1", [5])]
            : [("SP1", [plan.Arm.Count - 1])];
        return placing.Concat(rest);
    }
}
