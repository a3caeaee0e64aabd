using Eaik.Decomposition;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// Proposes configurations inside the tolerances: where nothing is exact, and where they spare the arm a swing.
/// </summary>
[SkipLocalsInit]
internal readonly struct Relaxation
{
    private const int FewestFreshStarts = 8, MostFreshStarts = 64;

    /// <summary>Least-squares minima are flat, so two nearer than this are one.</summary>
    private const double SameMinimum = 1e-2;

    /// <summary>
    /// From the seed, a way of moving weaker than this is not followed just to lose the last of the error.
    /// </summary>
    private const double SeedDamping = 0.02;

    /// <summary>
    /// A better fit is a neighbour, and wins, if it is within this many radians plus so many per unit of error.
    /// </summary>
    private const double NeighbourGap = 0.01, NeighbourGapPerError = 30, FarthestNeighbour = 0.3;

    /// <summary>An arm that has to move anyway may go as far again for the better fit, up to this many radians.</summary>
    private const double NeighbourGapInMotion = 0.05;

    private readonly Workspace work;
    private readonly ulong moving;

    /// <summary>The larger tolerance, in arm sizes or radians.</summary>
    private readonly double tolerance;

    private Relaxation(Workspace work)
    {
        var request = work.Request;
        this.work = work;
        var isHeld = request.HoldsFreeJoints && work.Verdicts.IsReached;
        moving = request.Facts.Unlocked & ~(isHeld ? request.Redundancy.FreeJoints : 0);
        tolerance = request.Options.ToleranceFor(request.Facts.Size);
    }

    private Request Request => work.Request;

    public static bool IsSeedClose(Request request) =>
        request is { HasSeed: true, HoldsFreeJoints: false, Options.HasTolerance: true }
            && request.Tolerates(request.Residual(request.Reference));

    public static void ProposeFromSeed(Workspace work) => new Relaxation(work).FromSeed();

    /// <param name="method">The source of least-squares branches.</param>
    /// <param name="work">The solve.</param>
    /// <param name="costToBeat">That of the best exact solution, or infinity.</param>
    public static void Propose(Method method, Workspace work, double costToBeat)
    {
        var request = work.Request;
        if (costToBeat <= Judge.InexactCost(request, 0) || !request.MayBeInReach)
        {
            return;
        }

        Relaxation relaxation = new(work);
        method.ProposeMisses(work);
        relaxation.FromSeed();
        relaxation.FromList(work.Verdicts.Misses, costToBeat);
        relaxation.FromList(work.Verdicts.Outsiders, costToBeat);
        if (request.HasSeed && request.Redundancy.Dimension == 0)
        {
            relaxation.AlongValleys();
        }

        if (!work.Verdicts.IsReached)
        {
            relaxation.FromFreshStarts(method.Plan is { Placement.Block: not BlockKind.General } ? 0 : FewestFreshStarts);
        }
    }

    private void FromSeed()
    {
        Span<double> q = stackalloc double[Request.Count];
        Request.Reference.CopyTo(q);
        if (new ToleranceFit(Request, moving, IsBounded: true).Enter(q, Request.HasSeed ? SeedDamping : 0))
        {
            Offer(q);
        }
        else
        {
            Intake.AddMiss(work, q, Request.Error(q));
        }
    }

    private void FromList(VerdictList failures, double costToBeat)
    {
        // Each step near a singularity turns an error e in the pose into one of √e in the joints.
        var worthTrying = 0.05 + (10 * Math.Sqrt(tolerance));
        var starts = work.ScratchList;
        starts.CopyFrom(failures);
        for (var rank = 0; rank < starts.Count; rank++)
        {
            var q = starts[rank];
            Request.Fit(q, slack: Math.Min(worthTrying, 1));
            var isNear = starts.VerdictOf(rank).Cost < worthTrying;
            if (double.IsInfinity(costToBeat) ? isNear
                || !work.Verdicts.IsReached : isNear && Request.Distance(q) < costToBeat + 1)
            {
                From(q);
            }
        }
    }

    private void From(Span<double> q, bool isDirect = false)
    {
        Span<double> unbounded = stackalloc double[q.Length];
        q.CopyTo(unbounded);
        ToleranceFit fit = new(Request, moving, IsBounded: true);
        if (isDirect ? fit.EnterDirectly(q) : fit.Enter(q))
        {
            SlideToSeed(q);
            Offer(q);
            return;
        }

        Intake.AddMiss(work, q, Request.Error(q));

        // This tells a limit in the way from a goal out of reach.
        var verdicts = work.Verdicts;
        if (!verdicts.IsReached && verdicts.Outsiders.Count == 0
            && new ToleranceFit(Request, moving, IsBounded: false).Enter(unbounded))
        {
            Offer(unbounded);
        }
    }

    /// <summary>
    /// Beside a singularity, the tolerances turn an exact solution into a long valley that may lead toward the seed.
    /// </summary>
    private void AlongValleys()
    {
        var starts = work.ScratchList;
        starts.CopyFrom(work.Verdicts.Solutions);
        for (var rank = 0; rank < starts.Count; rank++)
        {
            if (starts.VerdictOf(rank).Outcome == Outcome.Exact && SlideToSeed(starts[rank]))
            {
                Offer(starts[rank]);
            }
        }
    }

    private void FromFreshStarts(int fewest)
    {
        var verdicts = work.Verdicts;
        Span<double> q = stackalloc double[Request.Count];
        for (var start = 1; start <= MostFreshStarts && !verdicts.IsReached && Request.Options.MayRescue; start++)
        {
            var isHopeless = verdicts.Misses.LeastCost > 0.02 + (3 * tolerance * Math.Max(1, Request.Facts.Size));
            if ((start > fewest && isHopeless) || verdicts.IsOutOfTime())
            {
                return;
            }

            MultiStart.Fill(Request, start, moving, Request.Reference, q);
            From(q, isDirect: start % 2 == 1);
        }
    }

    /// <summary>Returns whether it has moved.</summary>
    private bool SlideToSeed(Span<double> q)
    {
        var corrector = Corrector.WithinTolerances(work.Model, moving);
        var before = Request.SquaredDistance(q);
        work.Model.Measure(q);
        Descent.Run(corrector, q);
        return Request.SquaredDistance(q) < before;
    }

    /// <summary>Proposes a configuration that is inside the tolerances, unless the best fit is its neighbour.</summary>
    private void Offer(Span<double> q)
    {
        if (Request.Fit(q) > 0)
        {
            work.Verdicts.Add(q, Judge.Weigh(Request, q));
            return;
        }

        Span<double> best = stackalloc double[q.Length];
        q.CopyTo(best);
        var error = Request.Residual(q).Weighted(1 / Request.Facts.Size, 1).Length;
        var residual = new Polisher(Request, moving, IsBounded: true).Run(best);
        var worthwhile =
            NeighbourGap + (NeighbourGapPerError * error) + Math.Min(Request.Gap(q, Request.Reference), NeighbourGapInMotion);
        var isNeighbour = Request.Tolerates(residual) && Request.Gap(q, best) <= Math.Min(worthwhile, FarthestNeighbour);
        if (residual.LargerPart <= Precision.Exact)
        {
            Intake.AddFromIteration(work, best, moving);
        }

        if (!isNeighbour || residual.LargerPart > Precision.Exact)
        {
            var chosen = isNeighbour ? best : q;
            work.Verdicts.Add(chosen, Judge.Weigh(Request, chosen), SameMinimum);
        }
    }
}
