namespace Eaik.Selection;

/// <summary>What is known of a configuration besides its joints. The default is an exact, regular solution.</summary>
[Flags]
internal enum SolutionTraits : byte
{
    None = 0,
    Inexact = 1,
    Singular = 2,
}

/// <summary>A list of joint vectors, cheapest first, that keeps its memory from solve to solve.</summary>
internal sealed class Candidates
{
    private double[] rows = new double[64 * 8];
    private (double Cost, int Row, SolutionTraits Traits)[] entries = new (double, int, SolutionTraits)[64];
    private int width;
    private int usedRows;

    public int Count { get; private set; }

    public Span<double> this[int rank] => rows.AsSpan(entries[rank].Row * width, width);

    public double CostOf(int rank) => entries[rank].Cost;

    public SolutionTraits TraitsOf(int rank) => entries[rank].Traits;

    public void Reset(int joints) => (width, Count, usedRows) = (joints, 0, 0);

    public void Clear() => Reset(width);

    /// <summary>Drops all from the first inexact one on.</summary>
    public void DropInexact()
    {
        var count = 0;
        while (count < Count && !entries[count].Traits.HasFlag(SolutionTraits.Inexact))
        {
            count++;
        }

        Count = count;
    }

    /// <summary>Once there are <paramref name="most"/>, the dearest makes room.</summary>
    public void Add(ReadOnlySpan<double> q, double cost, SolutionTraits traits = default, int most = int.MaxValue)
    {
        if (Count >= most && !(cost < entries[Count - 1].Cost))
        {
            return;
        }

        var row = Count >= most ? entries[--Count].Row : usedRows++;
        if (Count == entries.Length)
        {
            Array.Resize(ref entries, 2 * Count);
        }

        if ((row + 1) * width > rows.Length)
        {
            Array.Resize(ref rows, 2 * (row + 1) * width);
        }

        Place(Count++, q, (cost, row, traits));
    }

    /// <summary>Replaces an entry, if this is cheaper.</summary>
    public void Improve(int rank, ReadOnlySpan<double> q, double cost)
    {
        if (cost < entries[rank].Cost)
        {
            Place(rank, q, entries[rank] with { Cost = cost });
        }
    }

    private void Place(int rank, ReadOnlySpan<double> q, (double Cost, int Row, SolutionTraits Traits) entry)
    {
        for (; rank > 0 && entries[rank - 1].Cost > entry.Cost; rank--)
        {
            entries[rank] = entries[rank - 1];
        }

        entries[rank] = entry;
        q.CopyTo(this[rank]);
    }
}
