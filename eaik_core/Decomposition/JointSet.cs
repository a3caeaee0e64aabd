using System.Numerics;

namespace Eaik.Decomposition;

/// <summary>Sets of a chain's joints, as a bit per joint.</summary>
internal static class JointSet
{
    public static ulong Of(int joint) => 1UL << joint;

    public static bool Has(this ulong set, int joint) => ((set >> joint) & 1) != 0;

    public static int Size(this ulong set) => BitOperations.PopCount(set);

    public static int First(this ulong set) => BitOperations.TrailingZeroCount(set);

    public static int Last(this ulong set) => BitOperations.Log2(set);

    public static int[] Members(this ulong set) => [.. Enumerable.Range(0, 64).Where(joint => set.Has(joint))];
}
