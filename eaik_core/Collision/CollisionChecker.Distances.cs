using Eaik.Collision;

namespace Eaik;

public sealed partial class CollisionChecker
{
    /// <summary>The nearest pair within one rigid body, in that body's frame. Checkers of one linkage share it.</summary>
    private readonly LastingPair rigidPair;

    /// <summary>The nearest pair of an obstacle and what stands still.</summary>
    private readonly LastingPair standingPair = new();

    /// <summary>
    /// The least distance in metres between any two bodies that may not touch, whatever the padding. It is zero if they
    /// touch or overlap, and infinite if there is no such pair.
    /// </summary>
    /// <exception cref="EaikException">The vector has the wrong length or a value that is not finite.</exception>
    public double Distance(ReadOnlySpan<double> q) => Distance(q, out _);

    /// <summary>
    /// The same, with the two bodies and their nearest points. Those are the default if there is no pair.
    /// </summary>
    /// <exception cref="EaikException">The vector has the wrong length or a value that is not finite.</exception>
    public double Distance(ReadOnlySpan<double> q, out NearestPoints nearest) => Distance(q, PairFilter.None, out nearest);

    /// <summary>
    /// The same between the obstacles and the robot with what it carries, however near its links are to each other.
    /// </summary>
    /// <exception cref="EaikException">The vector has the wrong length or a value that is not finite.</exception>
    public double DistanceToObstacles(ReadOnlySpan<double> q, out NearestPoints nearest) =>
        Distance(q, PairFilter.ObstaclesOnly, out nearest);

    [SkipLocalsInit]
    internal double Distance(ReadOnlySpan<double> q, PairFilter filter, out NearestPoints nearest)
    {
        var frames = Place(q, stackalloc Transform[linkage.Skeleton.FrameCount]);
        MeasureLastingPairs();
        var least = standingPair.Nearest;
        if ((filter & PairFilter.ObstaclesOnly) == 0 && rigidPair.Nearest.Distance < least.Distance)
        {
            least = rigidPair.Nearest with { Gap = rigidPair.Nearest.Gap.In(frames[rigidPair.Nearest.FirstFrame]) };
        }

        new ProximitySearch(linkage, obstacles, frames, least.Distance, new(ref least)).Moving(filter);
        nearest = new(least.Bodies, least.FirstPoint, least.SecondPoint);
        return least.Distance;
    }

    /// <summary>The least distance among the pairs that the chain moves, or the cut-off if that is less.</summary>
    /// <param name="q">The configuration.</param>
    /// <param name="cutoff">In metres. The smaller it is, the sooner the answer comes.</param>
    /// <param name="filter">Leaves out more pairs.</param>
    [SkipLocalsInit]
    internal double Clearance(ReadOnlySpan<double> q, double cutoff, PairFilter filter = PairFilter.None)
    {
        var frames = Place(q, stackalloc Transform[linkage.Skeleton.FrameCount]);
        var least = default(Proximity);
        return new ProximitySearch(linkage, obstacles, frames, cutoff, new(ref least)).Moving(filter) > 0
            ? least.Distance
            : cutoff;
    }

    /// <summary>
    /// What orders solutions by clearance, from 0 to about 5,000. Links that are always near each other often decide the
    /// least distance, so the distance to obstacles breaks its ties. Both are rounded, so that their noise breaks none.
    /// </summary>
    /// <param name="q">A solution.</param>
    /// <param name="tipIsFixed">
    /// Whether all solutions have the tip at one pose, so that its own pairs tell none apart.
    /// </param>
    internal double ClearanceMerit(ReadOnlySpan<double> q, bool tipIsFixed)
    {
        const double Ample = 5;
        var filter = tipIsFixed ? PairFilter.TipIsFixed : PairFilter.None;
        var micrometres = Math.Round(Clearance(q, Ample, filter) * 1e6);
        var millimetresToObstacles = Math.Round(Clearance(q, Ample, filter | PairFilter.ObstaclesOnly) * 1e3);
        return (micrometres + (millimetresToObstacles / 1e4)) / 1e3;
    }

    /// <summary>The pairs of shapes that the chain moves and that are nearer than a cut-off, the nearest first.</summary>
    /// <param name="q">The configuration.</param>
    /// <param name="cutoff">In metres, between the shapes themselves.</param>
    /// <param name="pairs">Receives them. If there are more than it holds, it gets the nearest.</param>
    /// <param name="gradients">
    /// Empty, or receives a row for each pair: its distance's derivative by each joint. It is zero where they overlap.
    /// </param>
    /// <returns>How many pairs were written.</returns>
    [SkipLocalsInit]
    internal int PairsWithin(ReadOnlySpan<double> q, double cutoff, Span<Proximity> pairs, Span<double> gradients = default)
    {
        var frames = Place(q, stackalloc Transform[linkage.Skeleton.FrameCount]);
        var count = new ProximitySearch(linkage, obstacles, frames, cutoff, pairs).Moving();
        for (var i = 0; i < count && !gradients.IsEmpty; i++)
        {
            var row = gradients.Slice(i * q.Length, q.Length);
            row.Clear();
            linkage.Skeleton.AddRates(frames, pairs[i].FirstFrame, pairs[i].FirstPoint, pairs[i].Normal, row);
            linkage.Skeleton.AddRates(frames, pairs[i].SecondFrame, pairs[i].SecondPoint, -pairs[i].Normal, row);
        }

        return count;
    }

    /// <summary>Where each pair of <see cref="AllCollisions"/> meets, or enters the padding.</summary>
    internal List<Proximity> Contacts(ReadOnlySpan<double> q)
    {
        var frames = Place(q, new Transform[linkage.Skeleton.FrameCount]);
        List<Proximity> contacts = [];
        foreach (var (_, part, other, obstacle) in AllContacts(q))
        {
            _ = other is null
                ? Proximity.TryMeasure(part, frames[part.BodyFrame], obstacle, double.PositiveInfinity, out var found)
                : Proximity.TryMeasure(
                    part, frames[part.BodyFrame], other, frames[other.BodyFrame], double.PositiveInfinity, out found);
            contacts.Add(found);
        }

        return contacts;
    }

    private Span<Transform> Place(scoped ReadOnlySpan<double> q, Span<Transform> frames)
    {
        Chain.CheckJointVector(q, "q");
        linkage.Skeleton.Place(q, frames);
        return frames;
    }

    /// <summary>
    /// Only on demand, since most checkers are never asked for a distance. Threads that race write the same.
    /// </summary>
    private void MeasureLastingPairs()
    {
        if (standingPair.IsKnown)
        {
            return;
        }

        Span<Transform> frames = stackalloc Transform[linkage.Skeleton.FrameCount];
        frames.Fill(Transform.Identity);
        var (rigid, standing) = (LastingPair.None, LastingPair.None);
        if (!rigidPair.IsKnown)
        {
            new ProximitySearch(linkage, obstacles, frames, rigid.Distance, new(ref rigid)).Rigid(movingOnly);
            (rigidPair.Nearest, rigidPair.IsKnown) = (rigid, true);
        }

        if (!movingOnly)
        {
            new ProximitySearch(linkage, obstacles, frames, standing.Distance, new(ref standing)).Standing();
        }

        (standingPair.Nearest, standingPair.IsKnown) = (standing, true);
    }

    private sealed class LastingPair
    {
        public static readonly Proximity None = new() { Gap = new() { Distance = double.PositiveInfinity } };

        public Proximity Nearest;
        public volatile bool IsKnown;
    }
}
