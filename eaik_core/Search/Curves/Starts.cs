namespace Eaik.Search;

/// <summary>Configurations beside a curve from which a descent may find a nearest solution.</summary>
internal sealed class Starts
{
    private (double Distance, double Reach)[] entries = new (double, double)[256];
    private double[] rows = new double[256 * 8];
    private int width, count;

    public void Reset(int joints) => (width, count) = (joints, 0);

    /// <summary>Adds the chord's point that is nearest the seed, and returns the start's index.</summary>
    /// <param name="chords">The chords that were measured last.</param>
    /// <param name="chord">One of them.</param>
    /// <param name="reach">A minimum that is known, and this near it, is the one that it would find.</param>
    public int Add(Chords chords, int chord, double reach) =>
        Add(chords, chord, chords.Share(chord), chords.Distance(chord), reach);

    /// <summary>Adds the solution at the chord's end.</summary>
    public void AddEnd(Chords chords, int chord) => Add(chords, chord, 1, chords.SolutionDistance(chord), 0);

    private int Add(Chords chords, int chord, double share, double distance, double reach)
    {
        if (count == entries.Length)
        {
            Array.Resize(ref entries, 2 * count);
        }

        if ((count + 1) * width > rows.Length)
        {
            Array.Resize(ref rows, 2 * (count + 1) * width);
        }

        entries[count] = (distance, reach);
        chords.CopyPoint(chord, share, Row(count));
        return count++;
    }

    public void Drop(int index) => entries[index].Distance = double.PositiveInfinity;

    /// <summary>
    /// Takes the most promising, and drops its copies. Returns false if none promises less than
    /// <paramref name="bound"/>.
    /// </summary>
    public bool TryTake(double bound, Span<double> q, out double reach)
    {
        var best = -1;
        for (var index = 0; index < count; index++)
        {
            (best, bound) = entries[index].Distance < bound ? (index, entries[index].Distance) : (best, bound);
        }

        reach = best < 0 ? 0 : entries[best].Reach;
        for (var index = Math.Max(best, 0); index < count && best >= 0; index++)
        {
            if (entries[index].Distance == bound && Row(index).SequenceEqual(Row(best)))
            {
                Row(index).CopyTo(q);
                Drop(index);
            }
        }

        return best >= 0;
    }

    private Span<double> Row(int index) => rows.AsSpan(index * width, width);
}
