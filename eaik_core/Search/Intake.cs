using Eaik.Decomposition;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>Brings candidates before the judge. One that is a hair outside a limit is first moved inside.</summary>
[SkipLocalsInit]
internal static class Intake
{
    /// <summary>
    /// Near a singularity the pose fixes a joint so loosely that one this far outside may reach it from inside too.
    /// </summary>
    public const double LooseHair = 0.02;

    /// <summary>Two descents that end this near each other have found the same minimum.</summary>
    public const double SameMinimum = 0.01;

    /// <summary>Takes the regular branches in the lanes' table.</summary>
    public static void AddSolved(Workspace work, in BranchTable table, in JointFrames arm, in Subchain part)
    {
        Span<double> q = stackalloc double[work.Request.Count];
        for (var rest = table.Solved; rest != 0; rest &= rest - 1)
        {
            part.Values.CopyTo(q);
            table.CopyTo(System.Numerics.BitOperations.TrailingZeroCount(rest), arm, q);
            AddProved(work, q, part.Moving);
        }
    }

    /// <summary>Takes a point that its closed form proves exact, at any limits and turns, and overwrites it.</summary>
    public static void AddProved(Workspace work, Span<double> q, ulong moving, bool isSingular = false)
    {
        var doubt = isSingular ? LooseHair : Precision.LimitDoubt;
        var excess = work.Request.Fit(q, doubt);
        if (excess > Precision.LimitSlack && excess <= doubt)
        {
            Add(work, q, moving);
        }
        else
        {
            var verdict = Judge.WeighProved(work.Request, q, excess);
            Record(work, q, isSingular ? verdict with { IsProved = false, IsSingular = true } : verdict);
        }
    }

    /// <summary>Takes any isolated candidate, whatever its limits and turns, and overwrites it.</summary>
    public static void Add(Workspace work, Span<double> q, ulong moving)
    {
        Span<double> moved = stackalloc double[q.Length];
        var (request, tried) = (work.Request, double.NaN);

        // Where limits nearly meet, the nearer turn can be just outside one while the solution rests on the other.
        foreach (var slack in (ReadOnlySpan<double>)[LooseHair, Precision.LimitDoubt, 0])
        {
            var excess = request.Fit(q, slack);
            if (excess <= 0)
            {
                break;
            }

            q.CopyTo(moved);
            if (excess <= LooseHair && excess != tried && MoveInside(request, moved, moving))
            {
                Record(work, moved, Judge.Weigh(request, moved));

                // Otherwise it has moved to a neighbour, such as the other half of a double root, and still counts itself.
                if (request.Gap(q, moved) < Precision.LimitDoubt)
                {
                    return;
                }
            }

            tried = excess;
        }

        Record(work, q, Judge.Weigh(request, q));
    }

    /// <summary>Takes a point where a curve of solutions comes nearest the seed.</summary>
    public static void AddOnCurve(Workspace work, Span<double> q)
    {
        AddOnCurve(work, q, Judge.Weigh(work.Request, q));
        AddAtNearerTurn(work, q);
    }

    /// <summary>
    /// Where limits nearly meet, a point that rests on one is a hair past the other, a whole turn nearer.
    /// </summary>
    public static void AddAtNearerTurn(Workspace work, ReadOnlySpan<double> q)
    {
        var request = work.Request;
        Span<double> turned = stackalloc double[q.Length];
        q.CopyTo(turned);
        var isNearer = request.Fit(turned, LooseHair) is > 0 and <= LooseHair
            && request.SquaredDistance(turned) < request.SquaredDistance(q) - 1;
        if (isNearer && MoveInside(request, turned, request.Facts.Unlocked))
        {
            Continuum.Slide(work, turned, request.Facts.Unlocked);
            AddOnCurve(work, turned, Judge.Weigh(request, turned));
        }
    }

    public static void AddOnCurve(Workspace work, ReadOnlySpan<double> q, Verdict verdict) =>
        work.Verdicts.Add(q, verdict, SameMinimum);

    /// <summary>
    /// Takes an exact solution that iteration has ended on. If it lies on a curve, it first slides toward the seed.
    /// </summary>
    public static void AddFromIteration(Workspace work, Span<double> q, ulong moving)
    {
        if (!work.Request.RanksBySquares)
        {
            Continuum.ProposeIfOnOne(work, q, moving);
        }
        else if (work.Request.Fit(q) > 0)
        {
            Add(work, q, moving);
        }
        else
        {
            Continuum.Slide(work, q, moving);
            AddOnCurve(work, q);
        }
    }

    /// <summary>Notes a configuration that misses the goal, as a start for the searches that come later.</summary>
    public static void AddMiss(Workspace work, ReadOnlySpan<double> q, double error) =>
        work.Verdicts.Add(q, new(Outcome.Misses, error));

    private static void Record(Workspace work, Span<double> q, Verdict verdict)
    {
        var verdicts = work.Verdicts;
        if (verdict.Outcome != Outcome.Exact
            || !(Duplicates.Merge(work.Request, verdicts.Solutions, q, verdict)
                || Duplicates.Merge(work.Request, verdicts.Rejected, q, verdict)))
        {
            verdicts.Add(q, verdict);
        }
    }

    /// <summary>Leaves the configuration as it was unless it reaches the goal from inside the windows.</summary>
    private static bool MoveInside(Request request, Span<double> q, ulong moving)
    {
        Span<double> inside = stackalloc double[q.Length];
        q.CopyTo(inside);
        request.Clamp(inside);

        // Polishing what needs none would chase the last digits along a weak way of moving.
        var reaches = (request.Error(inside) < 1e-13 && request.IsInside(inside))
            || Polisher.Inside(request, inside, moving) <= Precision.Exact;
        if (reaches)
        {
            inside.CopyTo(q);
        }

        return reaches;
    }
}
