using Eaik.Geometry;
using Eaik.Solvers;
using Eaik.Wide256;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Search;

/// <summary>
/// Looks along a crank for any solution, whatever the limits. It follows the margins alone, and divides a chord where
/// they may become positive between its ends.
/// </summary>
[SkipLocalsInit]
internal ref struct ReachSurvey(Crank crank, double looseness, int joint, Span<double> q)
{
    private const int Strips = 4, Deepest = 6, MostDivisions = 40;

    private readonly Span<double> q = q;
    private int divisionsLeft = MostDivisions;

    /// <summary>That of the best point that may be a solution, which is in <c>q</c>.</summary>
    private double bestMargin = double.NegativeInfinity;

    private readonly bool IsFound => bestMargin > Slice.SureMargin + looseness;

    /// <summary>
    /// Writes a point that is a solution or may be beside one. Returns false if the margins rule all out.
    /// </summary>
    public bool TryFind(double lower, double upper, double radiansPerUnit)
    {
        var width = (upper - lower) / Strips;
        for (var strip = 0; strip < Strips && !IsFound; strip++)
        {
            Survey(lower + (strip * width), width, width * radiansPerUnit / Strip.Chords, 0);
        }

        return bestMargin > double.NegativeInfinity;
    }

    private void Survey(double lower, double width, double step, int depth)
    {
        var isLast = depth == Deepest || divisionsLeft <= 0;
        var open = OpenChords(Strip.Samples(lower, lower + width), Create(step * step), isLast);
        for (; open != 0 && !isLast && !IsFound; open &= open - 1, divisionsLeft--)
        {
            var third = width / Strip.Chords;
            Survey(lower + (int.TrailingZeroCount(open) * third), third, step / Strip.Chords, depth + 1);
        }
    }

    /// <summary>A bit per chord along which some branch may exist.</summary>
    private int OpenChords(Four samples, Four motion, bool isLast)
    {
        Unsafe.SkipInit(out Aligned<BranchWide> branchRoom);
        Unsafe.SkipInit(out Aligned<BranchTable> tableRoom);
        Unsafe.SkipInit(out SweptMode mode);
        ref var branch = ref branchRoom.Value;
        ref readonly var arm = ref crank.Plan.Ideal;
        var (stages, grace, open) = (Stages.For(arm.Block), Create(looseness + Slice.Rounding), 0);
        crank.Prepare(ref mode);
        crank.Turn(samples, ref branch.Target, ref mode);
        for (var first = 0; first < 4 && !IsFound; first += 2)
        {
            if (!BranchProgress.TryFirst(arm, first, grace, motion, ref branch, ref mode, out var afterFirst))
            {
                break;
            }

            for (var second = first; second < first + 2 && !IsFound; second++)
            {
                var progress = afterFirst;
                if ((crank.Branches >> second & 1) == 0 || !progress.TrySecond(arm, second, grace, ref branch, ref mode))
                {
                    continue;
                }

                var isTouched = (progress.Open & Strip.Touched(progress.Margin)) != 0;
                if ((isTouched || isLast)
                    && progress.TryThird(arm, grace, ref branch, ref mode, ref tableRoom.Value, out _))
                {
                    NoteBest(progress.Margin - grace, samples, tableRoom.Value, isLast);
                }

                open |= progress.Open;
            }
        }

        return open;
    }

    private void NoteBest(Four margins, Four samples, in BranchTable table, bool isLast)
    {
        for (var sample = 0; sample < Four.Count; sample++)
        {
            if (margins[sample] > bestMargin && (isLast || margins[sample] > -looseness))
            {
                bestMargin = margins[sample];
                table.CopyTo(sample, crank.Plan.Ideal, q);
                q[joint] = samples[sample];
            }
        }
    }
}
