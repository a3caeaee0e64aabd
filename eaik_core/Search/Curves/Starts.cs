using System.Runtime.InteropServices;

namespace Eaik.Search;

/// <summary>Configurations beside a curve from which a descent may find a nearest solution.</summary>
internal sealed class Starts
{
    /// <summary>The reach of a start from which other curves may branch off.</summary>
    public const double Pole = -1;

    private const double LeastSag = 0.004;

    /// <summary>The marks of the samples from which some chord leads nearer the seed.</summary>
    private readonly List<double> passed = new(512);

    /// <summary>A start that is no sample of the sweep has NaN as its mark.</summary>
    private (double Distance, double Reach, double Mark)[] entries = new (double, double, double)[256];
    private double[] rows = new double[256 * 8];
    private int width, count;
    private bool isTightened;

    /// <summary>Starts that cannot be nearer the seed than this are passed over.</summary>
    public double Bound { get; private set; }

    /// <summary>How far the solutions that are sought may be from even the shortest chord.</summary>
    public double Looseness { get; private set; }

    /// <param name="joints">The length of a configuration.</param>
    /// <param name="bound">The first <see cref="Bound"/>.</param>
    /// <param name="looseness">How far the solutions that are sought may be from the curve.</param>
    /// <param name="tightens">Whether each sample that is a solution inside the limits lowers the bound.</param>
    public void Reset(int joints, double bound, double looseness, bool tightens)
    {
        (width, count, Bound, Looseness, isTightened) = (joints, 0, bound, LeastSag + looseness, tightens);
        passed.Clear();
    }

    public void Lower(double bound) => Bound = Math.Min(Bound, bound);

    /// <summary>Lowers the bound to the chord's end, if that is a solution.</summary>
    public void Tighten(Chords chords, int chord)
    {
        var distance = chords.SolutionDistance(chord);
        if (isTightened && distance + Looseness < Bound)
        {
            // Should the chords around it mislead, the solution that bounds the rest must not be lost itself.
            Bound = distance + Looseness;
            Add(chords, chord, 1, (distance, 0, double.NaN));
        }
    }

    /// <summary>
    /// Adds the point of a chord that is nearest the seed. If that is an end, it counts only where the curve does not
    /// go on to come nearer along another chord. Of a curve that runs just outside the limits, the same holds for the
    /// point that is least outside.
    /// </summary>
    public void Link(Chords chords, int chord)
    {
        var grazes = chords.Grazes(chord);
        var share = grazes ? chords.LessOutside(chord) : chords.Share(chord);
        if (share > 0)
        {
            passed.Add(chords.FirstMark(chord));
        }

        if (share < 1)
        {
            passed.Add(chords.SecondMark(chord));
        }

        var mark = !(grazes || chords.IsNearestInside(chord)) || share is > 0 and < 1
            ? double.NaN
            : share == 0 ? chords.FirstMark(chord) : chords.SecondMark(chord);
        Add(chords, chord, chords.InsideShare(chord), (chords.Distance(chord), chords.Reach(chord), mark));
    }

    /// <summary>
    /// Adds a singular point, from which no solution that it leads to is nearer the seed than a distance.
    /// </summary>
    public void AddPole(Slice slice, int point, double distance) =>
        slice.CopyTo(point, NewRow((distance, Pole, double.NaN)));

    /// <summary>Adds a point that no chord joins.</summary>
    public void AddLone(Chords points, int point) => Add(points, point, 0, (points.Distance(point), 0, double.NaN));

    /// <summary>
    /// Takes the most promising, and drops its copies. Returns false if none promises less than the bound.
    /// </summary>
    /// <param name="bound">The distance to beat.</param>
    /// <param name="q">The start.</param>
    /// <param name="reach">A minimum that is known, and this near it, is the one that it would find.</param>
    public bool TryTake(double bound, Span<double> q, out double reach)
    {
        int best;
        while ((best = Best(bound)) >= 0 && IsPassed(entries[best].Mark))
        {
            Drop(best);
        }

        if (best < 0)
        {
            reach = 0;
            return false;
        }

        (var distance, reach, var mark) = entries[best];
        passed.Add(mark);
        Row(best).CopyTo(q);
        for (var index = best; index < count; index++)
        {
            if (entries[index].Distance == distance && Row(index).SequenceEqual(q))
            {
                Drop(index);
            }
        }

        return true;
    }

    private int Best(double bound)
    {
        var best = -1;
        for (var index = 0; index < count; index++)
        {
            (best, bound) = entries[index].Distance < bound ? (index, entries[index].Distance) : (best, bound);
        }

        return best;
    }

    private bool IsPassed(double mark)
    {
        foreach (var other in double.IsNaN(mark) ? [] : CollectionsMarshal.AsSpan(passed))
        {
            if (Math.Abs(other - mark) < 1e-7)
            {
                return true;
            }
        }

        return false;
    }

    private void Add(Chords chords, int chord, double share, (double, double, double) entry) =>
        chords.CopyPoint(chord, share, NewRow(entry));

    private Span<double> NewRow((double, double, double) entry)
    {
        if (count == entries.Length)
        {
            Array.Resize(ref entries, 2 * count);
        }

        if ((count + 1) * width > rows.Length)
        {
            Array.Resize(ref rows, 2 * (count + 1) * width);
        }

        entries[count] = entry;
        return Row(count++);
    }

    private void Drop(int index) => entries[index].Distance = double.PositiveInfinity;

    private Span<double> Row(int index) => rows.AsSpan(index * width, width);
}
