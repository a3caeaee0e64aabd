using Eaik.Geometry;
using Eaik.Solvers;
using Eaik.Wide256;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Curves;

/// <summary>
/// Looks along a curve for any solution, whatever the limits. It follows the margins alone, and divides a chord where
/// they may become positive between its ends.
/// </summary>
[SkipLocalsInit]
internal ref struct ReachSurvey(SweepParameter parameter, Span<double> q)
{
    /// <summary>Strips per turn, and the divisions by three that each may take, and all together.</summary>
    private const int Strips = 4, Deepest = 6, MostDivisions = 40;

    /// <summary>A slide is surveyed to this many radians of the other joints: three times the arm's size.</summary>
    private const double SlideRadians = 9;

    private readonly Span<double> q = q;
    private int divisionsLeft = MostDivisions;

    /// <summary>That of the best point that may be a solution, which is in <c>q</c>.</summary>
    private double bestMargin = double.NegativeInfinity;

    private readonly bool IsFound => bestMargin > Chords.SureMargin + parameter.Looseness;

    /// <summary>Writes a point that is a solution or may be beside one. Returns false if the margins rule all out.</summary>
    public bool TryFind(bool isPeriodic)
    {
        var reach = (isPeriodic ? Math.PI : SlideRadians) / parameter.RadiansPerUnit;
        var lower = (parameter.Joint == SweepParameter.Roll ? 0 : q[parameter.Joint]) - reach;
        var width = 2 * reach / Strips;
        for (var strip = 0; strip < Strips && !IsFound; strip++)
        {
            Survey(lower + (strip * width), width, width * parameter.RadiansPerUnit / Strip.Chords, 0);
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
        ref readonly var arm = ref parameter.Plan.Ideal;
        var (grace, open) = (Create(parameter.Looseness + Strip.MarginRounding), 0);
        parameter.Turn(samples, ref branch.Target);
        for (var first = 0; first < 4 && !IsFound; first += 2)
        {
            if (!BranchProgress.TryFirst(arm, first, grace, motion, ref branch, ref mode, out var afterFirst))
            {
                break;
            }

            for (var second = first; second < first + 2 && !IsFound; second++)
            {
                var progress = afterFirst;
                if (!progress.TrySecond(arm, second, grace, ref branch, ref mode))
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
            if (margins[sample] > bestMargin && (isLast || margins[sample] > -parameter.Looseness))
            {
                bestMargin = margins[sample];
                table.CopyTo(sample, parameter.Plan.Ideal, q);
                if (parameter.Joint != SweepParameter.Roll)
                {
                    q[parameter.Joint] = samples[sample];
                }
            }
        }
    }
}
