using System.Numerics;
using System.Runtime.InteropServices;
using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;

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

    /// <summary>Writes one pose's branches in their own order, and returns the number of rows.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int WriteInOrder(ref BranchTable table, int capacity, Span<double> rows) =>
        WriteInOrder(ref table.Angles[0][0], 1, table.Solved, capacity, rows);

    /// <summary>The same from any table.</summary>
    /// <param name="angles">By axis, then by branch.</param>
    /// <param name="stride">The distance from one branch to the next.</param>
    /// <param name="branches">A bit per branch to write.</param>
    /// <param name="capacity">The most rows to write.</param>
    /// <param name="rows">Room for that many.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WriteInOrder(ref double angles, int stride, int branches, int capacity, Span<double> rows)
    {
        var count = Math.Min(BitOperations.PopCount((uint)branches), capacity);
        ref var row = ref MemoryMarshal.GetReference(rows[..(count * width)]);
        WriteLocks(ref row, count, 1);

        // The first lock rides with the rows, as a loop of its own would be mispredicted. With none, joint 0 overwrites it.
        var (lockedJoint, lockedValue) = locks.Length == 0 ? (0, 0.0) : locks[0];
        nint held = lockedJoint, j0 = joints[0], j1 = joints[1], j2 = joints[2];
        nint j3 = joints[3], j4 = joints[4], j5 = joints[5], length = width;
        for (var left = count; left > 0; left--, branches &= branches - 1)
        {
            ref var source = ref Unsafe.Add(ref angles, (nint)(uint)BitOperations.TrailingZeroCount(branches) * stride);
            Unsafe.Add(ref row, held) = lockedValue;
            Copy(ref source, 0, ref row, j0);
            Copy(ref source, 8 * stride, ref row, j1);
            Copy(ref source, 16 * stride, ref row, j2);
            Copy(ref source, 24 * stride, ref row, j3);
            Copy(ref source, 32 * stride, ref row, j4);
            Copy(ref source, 40 * stride, ref row, j5);
            row = ref Unsafe.Add(ref row, length);
        }

        return count;
    }

    /// <summary>The same with each branch in the row that <paramref name="ranks"/> gives it, at the same stride.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WriteRanked(ref double angles, ref long ranks, int stride, int branches, int capacity, Span<double> rows)
    {
        var count = Math.Min(BitOperations.PopCount((uint)branches), capacity);
        ref var start = ref MemoryMarshal.GetReference(rows[..(count * width)]);
        WriteLocks(ref start, count, 0);
        for (; branches != 0; branches &= branches - 1)
        {
            var at = (nint)(uint)BitOperations.TrailingZeroCount(branches) * stride;
            var rank = (nint)Unsafe.Add(ref ranks, at);
            if ((nuint)rank < (nuint)count)
            {
                ref var source = ref Unsafe.Add(ref angles, at);
                ref var row = ref Unsafe.Add(ref start, rank * width);
                Copy(ref source, 0, ref row, joints[0]);
                Copy(ref source, 8 * stride, ref row, joints[1]);
                Copy(ref source, 16 * stride, ref row, joints[2]);
                Copy(ref source, 24 * stride, ref row, joints[3]);
                Copy(ref source, 32 * stride, ref row, joints[4]);
                Copy(ref source, 40 * stride, ref row, joints[5]);
            }
        }

        return count;
    }

    /// <summary>As an integer, which leaves the vector units to the next pose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(ref double source, nint from, ref double row, nint to) =>
        Unsafe.As<double, long>(ref Unsafe.Add(ref row, to)) = Unsafe.As<double, long>(ref Unsafe.Add(ref source, from));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteLocks(ref double start, int count, int firstLock)
    {
        for (var index = firstLock; index < locks.Length; index++)
        {
            var (joint, value) = locks[index];
            for (nint at = joint, length = width, end = count * length; at < end; at += length)
            {
                Unsafe.Add(ref start, at) = value;
            }
        }
    }
}
