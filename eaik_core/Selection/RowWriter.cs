using System.Runtime.Intrinsics.X86;
using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Selection;

/// <summary>
/// Turns the lanes' table of angles into joint vectors. Every branch is written, and one that is not wanted goes where
/// it does no harm: a jump on the number of solutions would be mispredicted, and stop the next pose from starting early.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class RowWriter
{
    private readonly Six<int> joints;
    private readonly (int Joint, double Value)[] locks;

    /// <summary>
    /// The first joint that moves, if a row is the six axes in order and at most one lock at an end; else -1.
    /// </summary>
    private readonly nint runStart;

    private readonly nint heldJoint;
    private readonly double heldValue;
    private readonly bool isReversed;

    public RowWriter(ChainFacts facts, in Six<int> joints)
    {
        (this.joints, Width, isReversed) = (joints, facts.Count, joints[5] < joints[0]);
        runStart = Width <= 7 ? Math.Min(joints[0], joints[5]) : -1;
        for (var axis = 0; axis < 6; axis++)
        {
            runStart = joints[axis] == joints[0] + (isReversed ? -axis : axis) ? runStart : -1;
        }

        locks = Width == 6 ? [] : new (int, double)[Width - 6];
        for (int joint = 0, next = 0; joint < Width; joint++)
        {
            if (!facts.Unlocked.Has(joint))
            {
                locks[next++] = (joint, facts.Rest[joint]);
                (heldJoint, heldValue) = (joint, facts.Rest[joint]);
            }
        }
    }

    /// <summary>The numbers in a row.</summary>
    public int Width { get; }

    /// <summary>Writes the solved branches first, in their own order. The table must be on the stack.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteInOrder(ref BranchTable table, Span<double> eightRows)
    {
        var (solved, width) = ((nint)table.Solved, (nint)Width);
        var angles = (double*)Unsafe.AsPointer(ref table.Angles);
        fixed (double* start = eightRows[..(8 * Width)])
        {
            // A branch that is not solved takes the row of the next that is.
            var a = start;
            for (var half = 0; half < 2; half++, solved >>= 4, angles += 4)
            {
                var b = a + (width * (solved & 1));
                var c = b + (width * ((solved >> 1) & 1));
                var d = c + (width * ((solved >> 2) & 1));
                WriteFour(angles, 8, a, b, c, d);
                a = d + (width * ((solved >> 3) & 1));
            }
        }
    }

    /// <summary>The same with each branch in the row of its rank.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteRanked(ref BranchTable table, Span<double> eightRows)
    {
        nint width = Width;
        var angles = (double*)Unsafe.AsPointer(ref table.Angles);
        var ranks = (long*)Unsafe.AsPointer(ref table.Tag);
        fixed (double* start = eightRows[..(8 * Width)])
        {
            for (var half = 0; half < 2; half++, ranks += 4, angles += 4)
            {
                double* a = start + (width * ranks[0]), b = start + (width * ranks[1]);
                WriteFour(angles, 8, a, b, start + (width * ranks[2]), start + (width * ranks[3]));
            }
        }
    }

    /// <summary>
    /// Writes four neighbouring entries of a table whose axes are <paramref name="stride"/> numbers apart.
    /// Where two have the same row, the later one stays.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteFour(double* angles, nint stride, double* a, double* b, double* c, double* d)
    {
        if (!Avx.IsSupported || runStart < 0)
        {
            WriteSingly(angles, stride, a, b, c, d);
            return;
        }

        if (Width > 6)
        {
            a[heldJoint] = b[heldJoint] = c[heldJoint] = d[heldJoint] = heldValue;
            a += runStart;
            b += runStart;
            c += runStart;
            d += runStart;
        }

        if (isReversed)
        {
            CopyPair(angles + (5 * stride), angles + (4 * stride), a, b, c, d);
            CopyPair(angles + (3 * stride), angles + (2 * stride), a + 2, b + 2, c + 2, d + 2);
            CopyPair(angles + stride, angles, a + 4, b + 4, c + 4, d + 4);
        }
        else
        {
            CopyPair(angles, angles + stride, a, b, c, d);
            CopyPair(angles + (2 * stride), angles + (3 * stride), a + 2, b + 2, c + 2, d + 2);
            CopyPair(angles + (4 * stride), angles + (5 * stride), a + 4, b + 4, c + 4, d + 4);
        }
    }

    /// <summary>Two neighbouring joints of four rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyPair(double* left, double* right, double* a, double* b, double* c, double* d)
    {
        Vector256<double> first = Avx.LoadVector256(left), second = Avx.LoadVector256(right);
        Vector256<double> even = Avx.UnpackLow(first, second), odd = Avx.UnpackHigh(first, second);
        even.GetLower().Store(a);
        odd.GetLower().Store(b);
        even.GetUpper().Store(c);
        odd.GetUpper().Store(d);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteSingly(double* angles, nint stride, double* a, double* b, double* c, double* d)
    {
        foreach (nint joint in joints)
        {
            a[joint] = angles[0];
            b[joint] = angles[1];
            c[joint] = angles[2];
            d[joint] = angles[3];
            angles += stride;
        }

        foreach (var (joint, value) in locks)
        {
            a[joint] = b[joint] = c[joint] = d[joint] = value;
        }
    }
}
