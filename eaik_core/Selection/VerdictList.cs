namespace Eaik.Selection;

/// <summary>Configurations with their verdicts, cheapest first. It keeps its memory from solve to solve.</summary>
internal sealed class VerdictList
{
    private double[] rows = new double[64 * 8];

    /// <summary>Those past <see cref="Count"/> hold the rows that are not in use.</summary>
    private (Verdict Verdict, int Row)[] entries = new (Verdict, int)[64];
    private int width;
    private int usedRows;

    public int Count { get; private set; }

    /// <summary>The cost of the first, or infinity if there is none.</summary>
    public double LeastCost => Count > 0 ? entries[0].Verdict.Cost : double.PositiveInfinity;

    public Span<double> this[int rank] => rows.AsSpan(entries[rank].Row * width, width);

    public Verdict VerdictOf(int rank) => entries[rank].Verdict;

    public void Reset(int joints) => (width, Count, usedRows) = (joints, 0, 0);

    public void Clear() => Reset(width);

    /// <summary>Once there are <paramref name="most"/>, the dearest makes room.</summary>
    public void Add(ReadOnlySpan<double> q, Verdict verdict, int most = int.MaxValue)
    {
        if (Count >= most)
        {
            if (!(verdict.Cost < entries[Count - 1].Verdict.Cost))
            {
                return;
            }

            Count--;
        }

        var row = Count < usedRows ? entries[Count].Row : NewRow();
        var rank = Count++;
        for (; rank > 0 && entries[rank - 1].Verdict.Cost > verdict.Cost; rank--)
        {
            entries[rank] = entries[rank - 1];
        }

        entries[rank] = (verdict, row);
        q.CopyTo(this[rank]);
    }

    public void RemoveAt(int rank)
    {
        var removed = entries[rank];
        Array.Copy(entries, rank + 1, entries, rank, --Count - rank);
        entries[Count] = removed;
    }

    public void CopyFrom(VerdictList other)
    {
        Reset(other.width);
        for (var rank = 0; rank < other.Count; rank++)
        {
            Add(other[rank], other.VerdictOf(rank));
        }
    }

    public void KeepFirst(int count) => Count = Math.Min(Count, count);

    /// <summary>Replaces a verdict, and leaves the order to <see cref="Sort"/> if its cost has changed.</summary>
    public void Revise(int rank, Verdict verdict) => entries[rank].Verdict = verdict;

    /// <summary>Stable, so that equal costs keep their order.</summary>
    public void Sort()
    {
        for (var next = 1; next < Count; next++)
        {
            var (entry, rank) = (entries[next], next);
            for (; rank > 0 && entries[rank - 1].Verdict.Cost > entry.Verdict.Cost; rank--)
            {
                entries[rank] = entries[rank - 1];
            }

            entries[rank] = entry;
        }
    }

    /// <summary>The rank of the first that is within a distance of a configuration, whole turns aside; or -1.</summary>
    public int FindNear(Request request, ReadOnlySpan<double> q, double distance)
    {
        for (var rank = 0; rank < Count && distance > 0; rank++)
        {
            if (request.Gap(this[rank], q, distance) < distance)
            {
                return rank;
            }
        }

        return -1;
    }

    /// <summary>Of this configuration and one within <paramref name="distance"/> of it, keeps the cheaper.</summary>
    public void AddUnlessNear(
        Request request, ReadOnlySpan<double> q, Verdict verdict, double distance, int most = int.MaxValue)
    {
        if (FindNear(request, q, distance) is >= 0 and var rank)
        {
            if (!(verdict.Cost < entries[rank].Verdict.Cost))
            {
                return;
            }

            RemoveAt(rank);
        }

        Add(q, verdict, most);
    }

    private int NewRow()
    {
        if (usedRows == entries.Length)
        {
            Array.Resize(ref entries, 2 * usedRows);
        }

        if ((usedRows + 1) * width > rows.Length)
        {
            Array.Resize(ref rows, 2 * (usedRows + 1) * width);
        }

        return usedRows++;
    }
}
