using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Eaik.Native;

/// <summary>Copies a solve's rows to the caller, with no jump on their number, which would be mispredicted.</summary>
internal static unsafe class RowCopy
{
    private const int Chunk = 4;
    private const int Block = 4 * Chunk;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run(ReadOnlySpan<double> rows, int width, double* output)
    {
        if (rows.Length < Chunk || rows.Length > 8 * (width > 6 ? 7 : 6))
        {
            rows.CopyTo(new(output, rows.Length));
            return;
        }

        ref var source = ref MemoryMarshal.GetReference(rows);
        var last = (nuint)rows.Length - Chunk;
        MoveBlock(ref source, output, 0, last);
        MoveBlock(ref source, output, Block, last);
        MoveBlock(ref source, output, 2 * Block, last);
        if (width > 6)
        {
            MoveChunk(ref source, output, 3 * Block, last);
            MoveChunk(ref source, output, (3 * Block) + Chunk, last);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MoveBlock(ref double source, double* output, nuint at, nuint last)
    {
        MoveChunk(ref source, output, at, last);
        MoveChunk(ref source, output, at + Chunk, last);
        MoveChunk(ref source, output, at + (2 * Chunk), last);
        MoveChunk(ref source, output, at + (3 * Chunk), last);
    }

    /// <summary>A chunk past the end repeats the last one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MoveChunk(ref double source, double* output, nuint at, nuint last)
    {
        at = Math.Min(at, last);
        Vector256.LoadUnsafe(ref source, at).Store(output + at);
    }
}
