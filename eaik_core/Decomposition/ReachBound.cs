namespace Eaik.Decomposition;

/// <summary>A ball that holds every position of the tip, so that a search need not look for one outside it.</summary>
internal sealed record ReachBound(Vec3 Centre, double Radius)
{
    public static ReachBound Of(ChainFacts facts)
    {
        // From the tip back: a turn keeps the ball's distance from a point of its axis, and a slide widens it by its travel.
        var (centre, radius) = (facts.Chain.Home.Position, 1e-6);
        foreach (var segment in Enumerable.Reverse(facts.Chain.Segments))
        {
            if (segment.IsPrismatic)
            {
                radius += facts.Unlocked.Has(segment.Joint) ? double.PositiveInfinity : Math.Abs(segment.ValueAt(facts.Rest[segment.Joint]));
            }
            else
            {
                radius += segment.Axis.DistanceTo(centre);
                centre = segment.Axis.Nearest(centre);
            }
        }

        return new(centre, radius);
    }

    public bool MayReach(Vec3 position, double tolerance = 0) => (position - Centre).Length <= Radius + tolerance;
}
