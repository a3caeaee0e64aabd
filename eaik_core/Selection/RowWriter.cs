using System.Numerics;
using Eaik.Decomposition;
using Eaik.Geometry;

namespace Eaik.Selection;

/// <summary>Turns the lanes' table of angles into joint vectors.</summary>
internal sealed class RowWriter
{
    private readonly Six<int> joints;
    private readonly int width;
    private readonly (int Joint, double Value)[] locks;

    public RowWriter(ChainFacts facts, in Six<int> joints)
    {
        (this.joints, width) = (joints, facts.Count);
        locks = width == 6 ? [] : new (int, double)[width - 6];
        for (int joint = 0, next = 0; joint < width; joint++)
        {
            if (!facts.Unlocked.Has(joint))
            {
                locks[next++] = (joint, facts.Rest[joint]);
            }
        }
    }

    /// <summary>Returns the number of rows written.</summary>
    /// <param name="angles">By axis, then by branch.</param>
    /// <param name="ranks">Each branch's row, or null for the branches' own order.</param>
    /// <param name="stride">The distance from one branch to the next, in both.</param>
    /// <param name="branches">A bit per branch to write.</param>
    /// <param name="capacity">The most rows to write.</param>
    /// <param name="rows">Room for that many.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Write(ref double angles, ref long ranks, int stride, int branches, int capacity, Span<double> rows)
    {
        ref var start = ref System.Runtime.InteropServices.MemoryMarshal.GetReference(rows[..(capacity * width)]);
        nint j0 = joints[0], j1 = joints[1], j2 = joints[2], j3 = joints[3], j4 = joints[4], j5 = joints[5], length = width, count = 0;
        for (; branches != 0; branches &= branches - 1, count++)
        {
            var at = (nint)(uint)BitOperations.TrailingZeroCount(branches) * stride;
            var rank = Unsafe.IsNullRef(ref ranks) ? count : (nint)Unsafe.Add(ref ranks, at);
            if ((nuint)rank < (nuint)capacity)
            {
                ref var source = ref Unsafe.Add(ref angles, at);
                ref var row = ref Unsafe.Add(ref start, rank * length);
                Unsafe.Add(ref row, j0) = source;
                Unsafe.Add(ref row, j1) = Unsafe.Add(ref source, 8 * stride);
                Unsafe.Add(ref row, j2) = Unsafe.Add(ref source, 16 * stride);
                Unsafe.Add(ref row, j3) = Unsafe.Add(ref source, 24 * stride);
                Unsafe.Add(ref row, j4) = Unsafe.Add(ref source, 32 * stride);
                Unsafe.Add(ref row, j5) = Unsafe.Add(ref source, 40 * stride);
            }
        }

        var written = Math.Min((int)count, capacity);
        foreach (var (joint, value) in locks)
        {
            for (nint at = joint; at < written * length; at += length)
            {
                Unsafe.Add(ref start, at) = value;
            }
        }

        return written;
    }
}
