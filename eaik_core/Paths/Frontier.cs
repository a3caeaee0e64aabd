using System.Runtime.InteropServices;
using Eaik.Numerics;

namespace Eaik.Paths;

/// <summary>How a path got to a pose: from which end at the pose before, and to which whole-turn equivalent of which solution.</summary>
internal readonly record struct PathStep(int Parent, int Turn, double[] Solution);

/// <summary>The ends of the paths at one pose.</summary>
internal sealed class Frontier(int width)
{
    /// <summary>For each end its joints, then its last move.</summary>
    private readonly List<double> rows = [];

    public List<(PathStep Step, double Cost)> Ends { get; } = [];

    public int Count => Ends.Count;

    public IEnumerable<int> ByCost => Enumerable.Range(0, Count).OrderBy(end => Ends[end].Cost);

    public int Cheapest => ByCost.First();

    public Span<double> At(int end) => CollectionsMarshal.AsSpan(rows).Slice(2 * end * width, width);

    public Span<double> LastMove(int end) => CollectionsMarshal.AsSpan(rows).Slice(((2 * end) + 1) * width, width);

    public void Clear()
    {
        Ends.Clear();
        rows.Clear();
    }

    /// <summary>Replaces an end, or with the index <see cref="Count"/> adds one.</summary>
    public void Set(int end, PathStep step, double cost, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        if (end == Count)
        {
            Ends.Add(default);
            CollectionsMarshal.SetCount(rows, 2 * Count * width);
        }

        Ends[end] = (step, cost);
        to.CopyTo(At(end));
        JointVectors.AddScaled(to, -1, from.IsEmpty ? to : from, LastMove(end));
    }

    public void Add(Frontier other, int end)
    {
        Ends.Add(other.Ends[end]);
        rows.AddRange(other.At(end));
        rows.AddRange(other.LastMove(end));
    }

    /// <summary>
    /// Chooses about <paramref name="most"/> of the ends that are allowed: the cheapest, those that lie farthest apart,
    /// and the cheapest around each of those. So the paths keep spreading over the self-motion, for the sake of later
    /// poses.
    /// </summary>
    public IEnumerable<int> Thin(int most, Func<int, bool> isAllowed)
    {
        int[] byCost = [.. ByCost];
        var allowed = new bool?[Count];
        bool Allowed(int end) => allowed[end] ??= isAllowed(end);

        SortedSet<int> kept = [.. byCost.Where(Allowed).Take(Count <= most ? most : most / 3)];
        if (Count <= most || kept.Count < most / 3)
        {
            return kept;
        }

        var (gaps, centres) = (new double[Count], new int[Count]);
        Array.Fill(gaps, double.PositiveInfinity);
        for (int centre = byCost.First(Allowed), count = 0; count < most / 3 && gaps[centre] > 0; centre = IndexOfLargest(gaps))
        {
            gaps[centre] = 0;
            if (Allowed(centre))
            {
                kept.Add(centre);
                Claim(centre, gaps, centres);
                count++;
            }
        }

        foreach (var around in byCost.Where(end => gaps[end] > 0).GroupBy(end => centres[end]))
        {
            kept.UnionWith(around.TakeWhile(end => Ends[end].Cost < Ends[around.Key].Cost).Where(Allowed).Take(1));
        }

        return kept;
    }

    private static int IndexOfLargest(double[] values) => Array.IndexOf(values, values.Max());

    /// <summary>Gives a centre the ends that are nearer to it than to any before.</summary>
    private void Claim(int centre, double[] gaps, int[] centres)
    {
        var middle = At(centre);
        for (var end = 0; end < gaps.Length; end++)
        {
            var q = At(end);
            var gap = 0.0;
            for (var j = 0; j < q.Length && gap < gaps[end]; j++)
            {
                gap += (q[j] - middle[j]) * (q[j] - middle[j]);
            }

            (gaps[end], centres[end]) = gap < gaps[end] ? (gap, centre) : (gaps[end], centres[end]);
        }
    }
}
