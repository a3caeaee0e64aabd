namespace Eaik.Wide;

/// <summary>The three choices of ±1 that name a branch, such as shoulder, elbow and wrist. Branches b and b + 4 differ in the third alone.</summary>
internal struct SignsWide
{
    public Lane First;
    public Lane Second;
    public Lane Third;

    private static ReadOnlySpan<double> OfEight => [1, 1, -1, -1, 1, 1, -1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1, 1, 1, 1, -1, -1, -1, -1];

    /// <summary>A branch per lane, counting from <paramref name="firstBranch"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SignsWide Branches(int firstBranch)
    {
        ref var signs = ref System.Runtime.InteropServices.MemoryMarshal.GetReference(OfEight);
        var at = (nuint)firstBranch;
        return new() { First = Simd.LoadUnsafe(ref signs, at), Second = Simd.LoadUnsafe(ref signs, at + 8), Third = Simd.LoadUnsafe(ref signs, at + 16) };
    }
}
