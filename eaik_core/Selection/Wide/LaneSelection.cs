using Eaik.Geometry;
using Eaik.Goals;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>Limits, whole turns and the order of nearness, across lanes.</summary>
[SkipLocalsInit]
internal static class LaneSelection
{
    private const double Unreachable = 1e300;

    /// <summary>Lanes are branches.</summary>
    public static bool Select(in Six<JointWindow> windows, double limitDoubt, ref BranchTable table)
    {
        int inside = 0, nearSeed = 0, undecided = 0;
        var doubtful = Simd.Create(limitDoubt);
        for (var first = 0; first < 8; first += Lane.Count)
        {
            Lane cost = Lane.Zero, violation = Lane.Zero;
            for (var axis = 0; axis < 6; axis++)
            {
                ref var angles = ref Unsafe.Add(ref table.Angles[axis][0], first);
                Fit(windows[axis], doubtful, Simd.LoadUnsafe(ref angles), ref cost, ref violation).StoreUnsafe(ref angles);
            }

            var bit = Simd.LoadUnsafe(in Bits[first]);
            var solved = Simd.Equals(bit & Simd.Create((long)table.Solved), bit).AsDouble();
            var keeps = Keeps(solved, violation, doubtful, out var doubt);
            Key(keeps, cost, Simd.CreateSequence((long)first, 1).AsDouble()).StoreUnsafe(ref table.Cost[0], (nuint)first);
            inside |= (int)keeps.ExtractMostSignificantBits() << first;
            nearSeed |= (int)Simd.LessThan(cost, Simd.Create(Precision.NearSeed)).ExtractMostSignificantBits() << first;
            undecided |= (int)doubt.ExtractMostSignificantBits();
        }

        for (var first = 0; first < 8; first += Lane.Count)
        {
            var key = Simd.LoadUnsafe(ref table.Cost[0], (nuint)first);
            var rank = Lane.Zero.AsInt64();
            for (var other = 0; other < 8; other++)
            {
                rank -= Simd.GreaterThan(key, Simd.Create(table.Cost[other])).AsInt64();
            }

            rank.StoreUnsafe(ref table.Tag[0], (nuint)first);
        }

        (table.Inside, table.NearSeed) = (inside, inside & nearSeed);
        return undecided == 0;
    }

    /// <summary>Lanes are poses. Returns a bit per branch that is solved and inside the limits.</summary>
    public static Lane SelectPoses(in Six<JointWindow> windows, double limitDoubt, Lane solved, ref Six<Eight<Lane>> angles, ref Eight<Lane> ranks, ref Lane isSure)
    {
        Unsafe.SkipInit(out Aligned<Eight<Lane>> keysRoom);
        ref var keys = ref keysRoom.Value;
        Lane inside = Lane.Zero, doubtful = Simd.Create(limitDoubt);
        for (var b = 0; b < 8; b++)
        {
            Lane cost = Lane.Zero, violation = Lane.Zero;
            for (var axis = 0; axis < 6; axis++)
            {
                angles[axis][b] = Fit(windows[axis], doubtful, angles[axis][b], ref cost, ref violation);
            }

            var bit = Simd.Create(1L << b);
            var keeps = Keeps(Simd.Equals(solved.AsInt64() & bit, bit).AsDouble(), violation, doubtful, out var doubt);
            keys[b] = Key(keeps, cost, Simd.Create((long)b).AsDouble());
            inside |= keeps & bit.AsDouble();

            // A seed that may reach the pose must come back unchanged, which a single solve sees to.
            isSure = Simd.AndNot(isSure, doubt | Simd.LessThan(keys[b], Simd.Create(Precision.NearSeed)));
        }

        for (var b = 0; b < 8; b++)
        {
            var rank = Lane.Zero.AsInt64();
            for (var other = 0; other < 8; other++)
            {
                rank -= Simd.GreaterThan(keys[b], keys[other]).AsInt64();
            }

            ranks[b] = rank.AsDouble();
        }

        return inside;
    }

    private static ReadOnlySpan<long> Bits => [1, 2, 4, 8, 16, 32, 64, 128];

    /// <summary><see cref="JointWindow.NearestTurn"/> across lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane Fit(in JointWindow window, Lane doubtful, Lane angle, ref Lane cost, ref Lane violation)
    {
        Lane lower = Simd.Create(window.Lower), upper = Simd.Create(window.Upper), reference = Simd.Create(window.Reference), turn = Simd.Create(Math.Tau);
        var nearest = Simd.MultiplyAddEstimate(Simd.Round((reference - angle) * (1 / Math.Tau)), turn, angle);
        var other = nearest + (turn | ((reference - nearest) & Simd.Create(-0.0)));
        var value = Simd.ConditionalSelect(Simd.LessThan(Simd.MaxNative(nearest - upper, lower - nearest), doubtful), nearest, other);
        var clamped = Simd.MinNative(Simd.MaxNative(value, lower), upper);
        violation = Simd.MaxNative(violation, Simd.Abs(value - clamped));
        cost += Simd.Abs(value - reference);
        return clamped;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane Keeps(Lane solved, Lane violation, Lane doubtful, out Lane doubt)
    {
        var keeps = solved & Simd.LessThanOrEqual(violation, Simd.Create(Precision.LimitSlack));
        doubt = Simd.AndNot(solved & Simd.LessThanOrEqual(violation, doubtful), keeps);
        return keeps;
    }

    /// <summary>The cost with the branch's number in its last three bits, so that no two tie. It is never subnormal, which would be slow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane Key(Lane keeps, Lane cost, Lane branch) =>
        Simd.AndNot(Simd.ConditionalSelect(keeps, cost + Simd.Create(1e-30), Simd.Create(Unreachable)), Simd.Create(7L).AsDouble()) | branch;
}
