using Eaik.Geometry;

namespace Eaik.Decomposition;

/// <summary>Lists which neighbouring axes of a chain are parallel or meet, for people.</summary>
internal static class AxisRelations
{
    public static List<AxisRelation> Find(ChainFacts facts)
    {
        List<(Line Axis, int Joint, bool IsPrismatic)> axes = [];
        var folded = Pose.Identity;
        foreach (var segment in facts.Chain.Segments)
        {
            if (facts.Unlocked.Has(segment.Joint))
            {
                axes.Add((folded * segment.Axis, segment.Joint, segment.IsPrismatic));
            }
            else
            {
                folded *= segment.Motion(facts.Rest[segment.Joint]);
            }
        }

        List<AxisRelation> relations = [];
        var (lastEnd, lastPoint) = (-1, default(Vec3));
        for (var i = 0; i + 1 < axes.Count; i++)
        {
            var ((a, first, firstSlides), (b, second, secondSlides)) = (axes[i], axes[i + 1]);
            var pair = new AxisPair(a, b with { Point = b.Nearest(a.Point) }, facts.Size);
            var (turns, tolerance) = (!firstSlides && !secondSlides, Placement.LargestMiss * facts.Size);
            (AxisRelationKind Kind, double Miss)? found = pair.Sine <= Placement.LargestMiss
                ? turns && a.DistanceTo(b.Point) <= tolerance ? (AxisRelationKind.Collinear, Math.Max(pair.Sine, a.DistanceTo(b.Point))) : (AxisRelationKind.Parallel, pair.Sine)
                : turns && pair.Gap <= Placement.LargestMiss ? (AxisRelationKind.Intersect, pair.Gap * facts.Size) : null;
            if (found is not var (kind, miss))
            {
                continue;
            }

            var point = kind == AxisRelationKind.Intersect ? a.Nearest(b) : default;
            if (lastEnd == i && relations[^1] is var last && last.Kind == kind && (point - lastPoint).Length <= tolerance)
            {
                relations[^1] = new(kind, [.. last.Joints, second], Math.Max(Math.Max(last.Miss, miss), (point - lastPoint).Length));
            }
            else
            {
                relations.Add(new(kind, [first, second], miss));
            }

            (lastEnd, lastPoint) = (i + 1, point);
        }

        return relations;
    }
}
