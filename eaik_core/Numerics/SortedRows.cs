using Eaik.Goals;

namespace Eaik.Numerics;

/// <summary>Joint vectors in the order of a key, least first. Whoever is handed this type can only read them.</summary>
internal abstract class RankedRows
{
    private const int FirstCapacity = 64, UsualWidth = 8;

    private protected double[] rows = new double[FirstCapacity * UsualWidth];

    /// <summary>Those past <see cref="Count"/> hold the slots that are not in use.</summary>
    private protected (double Key, int Slot)[] entries = new (double, int)[FirstCapacity];
    private protected int width;

    public int Count { get; private protected set; }

    /// <summary>Infinity if there is no row.</summary>
    public double LeastKey => Count > 0 ? entries[0].Key : double.PositiveInfinity;

    public ReadOnlySpan<double> this[int rank] => rows.AsSpan(entries[rank].Slot * width, width);

    public double KeyOf(int rank) => entries[rank].Key;

    /// <summary>The rank of the first that is within a distance of a configuration, whole turns aside; or -1.</summary>
    public int FindNear(Problem problem, ReadOnlySpan<double> q, double distance)
    {
        for (var rank = 0; rank < Count && distance > 0; rank++)
        {
            if (problem.Gap(this[rank], q, distance) < distance)
            {
                return rank;
            }
        }

        return -1;
    }
}

/// <summary>The list behind <see cref="RankedRows"/>. It keeps its memory from solve to solve.</summary>
internal class SortedRows : RankedRows
{
    private int usedSlots;

    public void Reset(int length) => (width, Count, usedSlots) = (length, 0, 0);

    public Span<double> Row(int rank) => rows.AsSpan(entries[rank].Slot * width, width);

    /// <summary>Adds a row after those of an equal key, and returns its rank.</summary>
    public int Add(ReadOnlySpan<double> q, double key)
    {
        var slot = Count < usedSlots ? entries[Count].Slot : NewSlot();
        var rank = Insert(Count++, (key, slot));
        q.CopyTo(Row(rank));
        return rank;
    }

    /// <summary>Of this row and one within a distance of it, keeps the lesser. Returns the new rank, or -1.</summary>
    public int AddUnlessNear(Problem problem, ReadOnlySpan<double> q, double key, double distance)
    {
        if (FindNear(problem, q, distance) is >= 0 and var rank)
        {
            if (!(key < KeyOf(rank)))
            {
                return -1;
            }

            RemoveAt(rank);
        }

        return Add(q, key);
    }

    public void RemoveAt(int rank)
    {
        var removed = entries[rank];
        Array.Copy(entries, rank + 1, entries, rank, --Count - rank);
        entries[Count] = removed;
    }

    /// <summary>Moves the first row out of the list, and returns its key.</summary>
    public double TakeFirst(Span<double> q)
    {
        var key = LeastKey;
        this[0].CopyTo(q);
        RemoveAt(0);
        return key;
    }

    public void AddAll(RankedRows other)
    {
        for (var rank = 0; rank < other.Count; rank++)
        {
            Add(other[rank], other.KeyOf(rank));
        }
    }

    public void KeepFirst(int count) => Count = Math.Min(Count, count);

    /// <summary>Leaves the order to <see cref="Sort"/>.</summary>
    public void SetKey(int rank, double key) => entries[rank].Key = key;

    /// <summary>Stable, so that equal keys keep their order.</summary>
    public void Sort()
    {
        for (var next = 1; next < Count; next++)
        {
            Insert(next, entries[next]);
        }
    }

    /// <summary>Among the first entries, which are in order. A sweep can list a thousand starts, so it bisects.</summary>
    private int Insert(int count, (double Key, int Slot) entry)
    {
        var rank = 0;
        for (var end = count; rank < end;)
        {
            var middle = (rank + end) / 2;
            (rank, end) = entries[middle].Key > entry.Key ? (rank, middle) : (middle + 1, end);
        }

        entries.AsSpan(rank, count - rank).CopyTo(entries.AsSpan(rank + 1));
        entries[rank] = entry;
        return rank;
    }

    private int NewSlot()
    {
        if (usedSlots == entries.Length)
        {
            Array.Resize(ref entries, 2 * usedSlots);
        }

        if ((usedSlots + 1) * width > rows.Length)
        {
            Array.Resize(ref rows, 2 * (usedSlots + 1) * width);
        }

        return usedSlots++;
    }
}

/// <summary>The same with a value beside each row.</summary>
internal sealed class SortedRows<TTag> : SortedRows
    where TTag : struct
{
    private TTag[] tags = [];

    public ref TTag TagOf(int rank)
    {
        if (tags.Length < entries.Length)
        {
            Array.Resize(ref tags, entries.Length);
        }

        return ref tags[entries[rank].Slot];
    }

    public void Add(ReadOnlySpan<double> q, double key, TTag tag) => TagOf(Add(q, key)) = tag;

    public void AddUnlessNear(Problem problem, ReadOnlySpan<double> q, double key, double distance, TTag tag)
    {
        if (AddUnlessNear(problem, q, key, distance) is >= 0 and var rank)
        {
            TagOf(rank) = tag;
        }
    }
}
