namespace Eaik.Geometry;

/// <summary>Reads the same number of each pose in an array into a vector of any width.</summary>
internal static class Gather
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void EverySeventh(ref double first, out Vector128<double> values) => values = Pair(ref first, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void EverySeventh(ref double first, out Vector256<double> values) =>
        values = Vector256.Create(Pair(ref first, 0), Pair(ref first, 14));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void EverySeventh(ref double first, out Vector512<double> values) => values = Vector512.Create(
        Vector256.Create(Pair(ref first, 0), Pair(ref first, 14)), Vector256.Create(Pair(ref first, 28), Pair(ref first, 42)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Pair(ref double first, int at) =>
        Vector128.Create(Unsafe.Add(ref first, at), Unsafe.Add(ref first, at + 7));
}
