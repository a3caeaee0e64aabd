using System.Runtime.InteropServices;
using Eaik.Numerics;

namespace Eaik.Curves;

/// <summary>What a sweep finds: configurations beside a curve, from which a descent may find a nearest solution.</summary>
[SkipLocalsInit]
internal sealed class SweepStarts
{
    /// <summary>The reach of a singular start, from which other curves may branch off.</summary>
    public const double Pole = -1;

    /// <summary>Even the shortest chord counts as this far from the curve, so that near ties all get a descent.</summary>
    private const double LeastSag = 0.004;

    /// <summary>Two strips compute the sample that they share alike to this.</summary>
    private const double SameMark = 1e-7;

    /// <summary>The marks of the samples from which some chord leads nearer the seed.</summary>
    private readonly List<double> passed = new(512);

    /// <summary>By the least distance that they promise. One that is no sample of the sweep has NaN as its mark.</summary>
    private readonly SortedRows<(double Reach, double Mark)> starts = new();
    private int width;
    private bool isTightened;

    /// <summary>Starts that cannot be nearer the seed than this are passed over.</summary>
    public double Bound { get; private set; }

    /// <summary>How far the solutions that are sought may be from even the shortest chord.</summary>
    public double Looseness { get; private set; }

    /// <summary>If it tightens, each sample that is a solution inside the limits lowers the bound.</summary>
    public void Reset(int joints, double bound, double looseness, bool tightens)
    {
        (width, Bound, Looseness, isTightened) = (joints, bound, LeastSag + looseness, tightens);
        starts.Reset(joints);
        passed.Clear();
    }

    public void Lower(double bound) => Bound = Math.Min(Bound, bound);

    /// <summary>Lowers the bound to the chord's end, if that is a solution.</summary>
    public void Tighten(Chords chords, int chord)
    {
        var distance = chords.SolutionDistance[chord];
        if (isTightened && distance + Looseness < Bound)
        {
            // Should the chords around it mislead, the solution that bounds the rest must not be lost itself.
            Bound = distance + Looseness;
            Add(chords, chord, 1, distance, (0, double.NaN));
        }
    }

    /// <summary>
    /// Adds the point of a chord that is nearest the seed. If that is an end, it counts only where the curve does not
    /// go on to come nearer along another chord. Of a curve that runs just outside the limits, the same holds for the
    /// point that is least outside.
    /// </summary>
    public void AddNearest(Chords chords, int chord)
    {
        var grazes = chords.Grazes(chord);
        var share = grazes ? chords.LessOutside(chord) : chords.Share[chord];
        if (share > 0)
        {
            passed.Add(chords.FirstMark[chord]);
        }

        if (share < 1)
        {
            passed.Add(chords.SecondMark[chord]);
        }

        var mark = !(grazes || chords.IsNearestInside(chord)) || share is > 0 and < 1
            ? double.NaN
            : (share == 0 ? chords.FirstMark : chords.SecondMark)[chord];
        Add(chords, chord, chords.InsideShare[chord], chords.Distance[chord], (chords.Reach[chord], mark));
    }

    /// <summary>Adds a singular point, from which no solution that it leads to is nearer than a distance.</summary>
    public void AddPole(ReadOnlySpan<double> q, double distance) => starts.Add(q, distance, (Pole, double.NaN));

    /// <summary>
    /// Takes the most promising, and drops its copies. Returns false if none promises less than a bound. A known minimum
    /// within its reach is the one that it would find.
    /// </summary>
    public bool TryTake(double bound, Span<double> q, out double reach)
    {
        while (starts.LeastKey < bound)
        {
            (reach, var mark) = starts.TagOf(0);
            var distance = starts.TakeFirst(q);
            if (IsPassed(mark))
            {
                continue;
            }

            passed.Add(mark);
            for (var rank = 0; rank < starts.Count && starts.KeyOf(rank) == distance; rank++)
            {
                if (starts[rank].SequenceEqual(q))
                {
                    starts.RemoveAt(rank--);
                }
            }

            return true;
        }

        reach = 0;
        return false;
    }

    private bool IsPassed(double mark)
    {
        foreach (var other in double.IsNaN(mark) ? [] : CollectionsMarshal.AsSpan(passed))
        {
            if (Math.Abs(other - mark) < SameMark)
            {
                return true;
            }
        }

        return false;
    }

    private void Add(Chords chords, int chord, double share, double distance, (double Reach, double Mark) tag)
    {
        Span<double> q = stackalloc double[width];
        chords.CopyPoint(chord, share, q);
        starts.Add(q, distance, tag);
    }
}
