using Eaik.Numerics;

namespace Eaik.Selection;

/// <summary>
/// The one place that says what a candidate is worth to a request. Stages offer it candidates, which it may overwrite,
/// and can only read what it has found.
/// </summary>
[SkipLocalsInit]
internal sealed partial class Judge(Request request)
{
    /// <summary>Enough for every root of the general solver.</summary>
    private const int KeptFailures = 16;

    /// <summary>Of failures this near each other only the best is kept: iteration from them ends in one place.</summary>
    private const double NeighbouringFailure = 0.4;

    private static readonly double[] Slacks = [Precision.SingularLimitDoubt, Precision.LimitDoubt, 0];

    /// <summary>The candidates for the answer, by their distance from the seed until they are ranked.</summary>
    private readonly SortedRows<Verdict> solutions = new();

    /// <summary>Those that are only inside the tolerances. They wait here, since an exact neighbour would win.</summary>
    private readonly SortedRows<Inexact> tolerated = new();
    private readonly SortedRows outsiders = new(), misses = new(), approximations = new();

    /// <summary>The place in the schedule of the stage that is running.</summary>
    public byte Step { get; set; }

    public RankedRows Solutions => solutions;

    /// <summary>Configurations that meet the goal outside the windows, by how far outside they are.</summary>
    public RankedRows Outsiders => outsiders;

    /// <summary>Configurations that miss the goal, by their error.</summary>
    public RankedRows Misses => misses;

    /// <summary>Whether something meets the goal inside the limits, whatever the filters said of it.</summary>
    public bool IsReached => HasCandidate || rejected.Count > 0;

    /// <summary>Whether something meets the goal inside the limits that no filter has rejected yet.</summary>
    public bool HasCandidate => solutions.Count + tolerated.Count > 0;

    /// <summary>Whether a search may pass over what cannot come first. After a rejection, it may not.</summary>
    public bool WantsNearest => request.WantsNearest && rejected.Count == 0;

    /// <summary>The distance from the seed that an exact solution must beat to come first.</summary>
    public double BestCost =>
        tolerated.LeastKey < solutions.LeastKey && !IsSuperseded(0) ? tolerated.LeastKey : solutions.LeastKey;

    /// <summary>The same by the root of the squared differences, which for a light joint can exceed their sum.</summary>
    public double BestRadius => request.RanksBySquares ? BestCost : BestCost / Math.Sqrt(request.LightestWeight);

    /// <summary><see cref="BestRadius"/> where the rest may be passed over; otherwise infinity.</summary>
    public double SearchRadius => WantsNearest ? BestRadius : double.PositiveInfinity;

    public void Reset()
    {
        foreach (var list in (ReadOnlySpan<SortedRows>)[solutions, tolerated, outsiders, misses, approximations, rejected])
        {
            list.Reset(request.Count);
        }

        rejections = Rejection.None;
    }

    /// <summary>Takes the seed as it is, if it reaches the goal. Returns whether it does.</summary>
    public bool OfferSeed()
    {
        var reaches = request.SeedError <= Precision.Exact && request.IsInside(request.Reference);
        if (reaches)
        {
            solutions.Add(request.Reference, Preference.SeedCost, Exact(Regularity.Unknown) with { IsSeed = true });
        }

        return reaches;
    }

    /// <summary>Takes an isolated point that a closed form proves exact, at any limits and turns.</summary>
    public void OfferProved(Span<double> q, ulong moving, Regularity regularity)
    {
        var doubt = regularity == Regularity.Regular ? Precision.LimitDoubt : Precision.SingularLimitDoubt;
        var excess = request.Fit(q, doubt);
        if (excess > doubt)
        {
            AddFailure(outsiders, q, excess);
        }
        else if (excess > Precision.LimitSlack)
        {
            OfferIsolated(q, moving);
        }
        else
        {
            request.Clamp(q);
            AddIsolated(q, Exact(regularity));
        }
    }

    /// <summary>Takes any isolated candidate. One that is a hair outside a limit is first moved inside.</summary>
    public void OfferIsolated(Span<double> q, ulong moving)
    {
        Span<double> moved = stackalloc double[q.Length];
        var tried = double.NaN;

        // Where limits nearly meet, the nearer turn can be just outside one while the solution rests on the other.
        foreach (var slack in Slacks)
        {
            var excess = request.Fit(q, slack);
            if (excess <= 0)
            {
                break;
            }

            q.CopyTo(moved);
            if (excess <= Precision.SingularLimitDoubt && excess != tried && LimitProjection.TryApply(request, moved, moving))
            {
                OfferAsItIs(moved);

                // Otherwise it has moved to a neighbour, such as the other half of a double root, and still counts.
                if (request.Gap(q, moved) < Precision.LimitDoubt)
                {
                    return;
                }
            }

            tried = excess;
        }

        OfferAsItIs(q);
    }

    /// <summary>Takes a point where a curve of solutions, or a valley inside the tolerances, is nearest the seed.</summary>
    /// <returns>Whether it is exact inside the limits.</returns>
    public bool OfferMinimum(Span<double> q, Regularity regularity = Regularity.Unknown)
    {
        var isExact = Weigh(q);
        if (isExact)
        {
            OfferProvedMinimum(q, regularity);
        }

        return isExact;
    }

    /// <summary>The same for one that is known to be exact, inside the limits and at its nearest turns.</summary>
    public void OfferProvedMinimum(ReadOnlySpan<double> q, Regularity regularity)
    {
        if (rejected.FindNear(request, q, Precision.Distinct) < 0)
        {
            solutions.AddUnlessNear(request, q, request.Distance(q), Precision.SameMinimum, Exact(regularity));
        }
    }

    /// <summary>Takes the best fit around a seed that is inside the tolerances. It stands for the seed itself.</summary>
    public void OfferFitOfSeed(ReadOnlySpan<double> q) => tolerated.Add(
        q, Preference.InexactCost(request, 0), new(Preference.NeighbourhoodOf(request, request.Reference), true, Step));

    /// <summary>Notes a configuration that misses the goal, as a start for later stages.</summary>
    public void OfferMiss(ReadOnlySpan<double> q, double error) => AddFailure(misses, q, error);

    /// <summary>Takes a least-squares minimum inside the limits, which is an answer only if nothing is better.</summary>
    public void OfferApproximation(ReadOnlySpan<double> q, double error) =>
        approximations.AddUnlessNear(request, q, error, Precision.SameMinimum);

    private Verdict Exact(Regularity regularity) => new(Outcome.Exact, regularity, Step);

    private void OfferAsItIs(Span<double> q)
    {
        if (Weigh(q))
        {
            AddIsolated(q, Exact(Regularity.Unknown));
        }
    }

    /// <summary>
    /// Moves a candidate to its nearest turns. Returns whether forward kinematics shows it exact inside the limits, and
    /// otherwise files it.
    /// </summary>
    private bool Weigh(Span<double> q)
    {
        var excess = request.Fit(q);
        var residual = request.Residual(q);
        if (!request.Goal.Contains(residual))
        {
            AddFailure(misses, q, request.SizeOf(residual));
        }
        else if (excess > 0)
        {
            AddFailure(outsiders, q, excess);
        }
        else if (residual.LargerPart <= Precision.Exact)
        {
            return true;
        }
        else if (rejected.FindNear(request, q, Precision.Distinct) < 0)
        {
            Inexact inexact = new(Preference.NeighbourhoodOf(request, q), false, Step);
            var cost = Preference.InexactCost(request, request.Distance(q));
            tolerated.AddUnlessNear(request, q, cost, Precision.SameMinimum, inexact);
        }

        return false;
    }

    private void AddIsolated(Span<double> q, Verdict verdict)
    {
        if (!Duplicates.Merge(request, solutions, q, verdict) && !Duplicates.Merge(request, rejected, q, verdict))
        {
            solutions.Add(q, request.Distance(q), verdict);
        }
    }

    private void AddFailure(SortedRows failures, ReadOnlySpan<double> q, double size)
    {
        if (double.IsFinite(size))
        {
            failures.AddUnlessNear(request, q, size, NeighbouringFailure);
            failures.KeepFirst(KeptFailures);
        }
    }

    /// <summary>Whether the first exact solution is a neighbour of an inexact one, and so wins over it.</summary>
    private bool IsSuperseded(int rank)
    {
        var inexact = tolerated.TagOf(rank);
        var origin = inexact.IsOfSeed ? request.Reference : tolerated[rank];
        for (var joint = 0; joint < request.Count && solutions.Count > 0; joint++)
        {
            if (Math.Abs(solutions[0][joint] - origin[joint]) > inexact.Neighbourhood)
            {
                return false;
            }
        }

        return solutions.Count > 0 && solutions.TagOf(0).Outcome == Outcome.Exact;
    }

    private readonly record struct Inexact(double Neighbourhood, bool IsOfSeed, byte Step);
}
