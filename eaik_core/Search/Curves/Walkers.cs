namespace Eaik.Search;

/// <summary>Points that walk along curves of solutions, each with its heading and the point that it came from.</summary>
internal sealed class Walkers
{
    /// <summary>
    /// No arc is longer, in radians. It ends a walk on which the distance never falls, as with weights of zero.
    /// </summary>
    private const double LongestWalk = 20;

    private (double Distance, double Travel)[] entries = new (double, double)[128];
    private double[] rows = new double[128 * 3 * 8];
    private int width, count;

    public bool IsEmpty => count == 0;

    public void Reset(int joints) => (width, count) = (joints, 0);

    public Span<double> Place(int walker) => rows.AsSpan(3 * walker * width, width);

    public Span<double> Heading(int walker) => rows.AsSpan(((3 * walker) + 1) * width, width);

    public Span<double> Origin(int walker) => rows.AsSpan(((3 * walker) + 2) * width, width);

    /// <summary>Its distance from the seed; infinite once it has stopped.</summary>
    public ref double Distance(int walker) => ref entries[walker].Distance;

    /// <summary>Counts a step, and returns whether the walker may go on.</summary>
    public bool TakesStep(int walker, double length) => (entries[walker].Travel += length) < LongestWalk;

    public int Add(ReadOnlySpan<double> place, ReadOnlySpan<double> heading, double distance)
    {
        if (count == entries.Length)
        {
            Array.Resize(ref entries, 2 * count);
        }

        if (3 * (count + 1) * width > rows.Length)
        {
            Array.Resize(ref rows, 6 * (count + 1) * width);
        }

        place.CopyTo(Place(count));
        heading.CopyTo(Heading(count));
        entries[count] = (distance, 0);
        return count++;
    }

    /// <summary>The one that is nearest the seed, if it is nearer than a bound; or -1.</summary>
    public int Nearest(double bound)
    {
        var nearest = -1;
        for (var walker = 0; walker < count; walker++)
        {
            (nearest, bound) = entries[walker].Distance < bound ? (walker, entries[walker].Distance) : (nearest, bound);
        }

        return nearest;
    }
}
