using Eaik.Decomposition;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>The slices per turn of a sweep.</summary>
internal enum Fineness
{
    Coarse = 16,
    Medium = 24,
    Fine = 96,
    Dense = 384,
}

/// <summary>Proposes the points of a curve that are nearer the seed than their neighbours inside the limits.</summary>
/// <param name="work">The solve.</param>
/// <param name="moving">The joints that move along the curve.</param>
/// <param name="free">Those that name its points. With several, one is swept at a number of values of the others.</param>
/// <param name="values">The values of the joints that do not move.</param>
/// <param name="scope">Whether the best answer so far bounds the search.</param>
[SkipLocalsInit]
internal readonly ref struct CurveSearch(Workspace work, ulong moving, ulong free, ReadOnlySpan<double> values, Scope scope)
{
    /// <summary>Between the sweeps of a surface, a solution may be this far from every one.</summary>
    private const double SurfaceSlack = 0.15;

    /// <summary>With every sample's margin below this, none between them is positive.</summary>
    private const double HopelessMargin = -0.03;

    /// <summary>How far a start on a line that branches off may be from that line.</summary>
    private const double PoleSlack = 0.05;

    /// <summary>
    /// A curve that runs along a limit, a hair outside, gives a start at every chord. These bound the work.
    /// </summary>
    private const int MostStarts = 64, MostMisses = 12;

    private const int SweepsPerFreeJoint = 6;

    private const int OutsiderSamples = 21;

    private readonly ReadOnlySpan<double> values = values;

    /// <summary>No solution that is farther from the seed than this, by the root of the squares, can come first.</summary>
    private double Bound
    {
        get
        {
            var solutions = work.Verdicts.Solutions;
            if (scope == Scope.All || solutions.Count == 0)
            {
                return double.PositiveInfinity;
            }

            // Where the plain sum ranks, a weight below one counts for more under the root.
            var lightest = work.Request.RanksBySquares ? 1 : work.Request.LightestWeight;
            return solutions.LeastCost / Math.Sqrt(lightest);
        }
    }

    /// <summary>
    /// The starts come in the order of their promise, so the last of very many hardly change the nearest.
    /// </summary>
    private bool MayStopEarly => scope == Scope.Nearest && work.Verdicts.IsReached;

    /// <summary>Returns whether the sweep and every start had a clear outcome.</summary>
    public bool Run<TCurve>(in TCurve curve, Fineness fineness)
        where TCurve : struct, ICurve, allows ref struct
    {
        if (!(Bound > 0))
        {
            return true;
        }

        var others = free.Size() - 1;
        var sweeps = 1 + (others * SweepsPerFreeJoint * (fineness < Fineness.Fine ? 1 : 4));
        var isSure = others == 0;
        Span<double> template = stackalloc double[values.Length];
        for (var round = 0; round < sweeps; round++)
        {
            var swept = SweptJoint(round);
            values.CopyTo(template);
            for (var rest = round == 0 ? 0 : free & ~JointSet.Of(swept); rest != 0; rest &= rest - 1)
            {
                var (lower, upper) = RangeOf(
                    rest.First(), Bound, work.Request.HasSeed ? MultiStart.Spread(2 * round) : double.PositiveInfinity);
                template[rest.First()] = double.Lerp(lower, upper, MultiStart.Fraction(round, rest.Size()));
            }

            // Only a strip shows how far an inexact arm's solutions may be from its samples.
            var isDriven = curve.TryDrive(template, swept, work.LaneSweep.Crank);
            var tightens = scope == Scope.Nearest && work.Request.RanksBySquares && fineness == Fineness.Coarse
                && curve.Looseness < (isDriven ? 3e-3 : 1e-5);
            work.Starts.Reset(values.Length, Bound, curve.Looseness + (others > 0 ? SurfaceSlack : 0), tightens);
            var step = others > 0 ? Fineness.Coarse : fineness;
            if (isDriven)
            {
                work.LaneSweep.Cover(
                    template, CourseOf(swept, Bound, step), curve.Looseness, others > 0 ? SurfaceSlack : 0);
                if (scope == Scope.Nearest && !tightens)
                {
                    isSure &= Descend(most: 1);
                    work.Starts.Lower(Bound);
                }

                isSure &= work.LaneSweep.Refine();
            }
            else
            {
                if (tightens && Bound > 1)
                {
                    work.Sweep.Probe(curve, template);
                }

                isSure &= work.Sweep.Run(curve, template, CourseOf(swept, work.Starts.Bound, step));
            }

            isSure &= Descend();
        }

        return isSure;
    }

    /// <summary>
    /// Looks over whole turns for a point outside the limits, which tells a limit in the way from a goal out of reach.
    /// </summary>
    public void ProposeOutsider<TCurve>(in TCurve curve)
        where TCurve : struct, ICurve, allows ref struct
    {
        var (request, slice, largest) = (work.Request, work.Slice, double.NegativeInfinity);
        Span<double> template = stackalloc double[values.Length], best = stackalloc double[values.Length];
        values.CopyTo(best);
        if (work.Verdicts.Outsiders.Count == 0 && free.Size() == 1
            && curve.TryDrive(values, free.First(), work.LaneSweep.Crank))
        {
            var (middle, isPeriodic) = (values[free.First()], request.Facts.Periodic.Has(free.First()));
            var (reach, radiansPerUnit) = isPeriodic ? (Math.PI, 1) : (3 * request.Facts.Size, 3 / request.Facts.Size);
            ReachSurvey survey = new(work.LaneSweep.Crank, curve.Looseness, free.First(), best);
            if (survey.TryFind(middle - reach, middle + reach, radiansPerUnit))
            {
                ProposeAnywhere(best);
            }

            return;
        }

        var samples = OutsiderSamples * free.Size();
        for (var sample = 0; sample < samples && work.Verdicts.Outsiders.Count == 0 && !work.Verdicts.IsReached; sample++)
        {
            values.CopyTo(template);
            for (var rest = sample == 0 ? 0 : free; rest != 0; rest &= rest - 1)
            {
                var share = MultiStart.Fraction(sample, rest.Size()) - 0.5;
                template[rest.First()] += share * (request.Facts.Periodic.Has(rest.First()) ? Math.Tau : 6 * request.Facts.Size);
            }

            curve.Cut(template, slice);
            var before = largest;
            for (var point = 0; point < slice.Count; point++)
            {
                if (slice.MarginOf(point) > largest)
                {
                    largest = slice.MarginOf(point);
                    slice.CopyTo(point, best);
                }
            }

            if (largest > Math.Max(before, 0) || (sample == samples - 1 && largest > HopelessMargin))
            {
                ProposeAnywhere(best);
            }
        }
    }

    private void ProposeAnywhere(Span<double> q)
    {
        var error = work.Request.Error(q);
        error = error <= Precision.Exact ? error : Polisher.Anywhere(work.Request, q, moving);
        if (error <= Precision.Exact && work.Request.Fit(q) <= 0)
        {
            var misses = 0;
            Descend(q, ref misses);
        }
        else
        {
            work.Verdicts.Add(q, error <= Precision.Exact ? Judge.Weigh(work.Request, q) : new(Outcome.Misses, error));
        }
    }

    /// <summary>Each of several free joints takes its turn, since the curves along one may be short.</summary>
    private int SweptJoint(int round)
    {
        var rest = free;
        for (var skipped = round % free.Size(); skipped > 0; skipped--)
        {
            rest &= ~JointSet.Of(rest.Last());
        }

        return rest.Last();
    }

    /// <summary>A solution at some distance from the seed has each joint within that distance of the seed's.</summary>
    private (double Lower, double Upper) RangeOf(int joint, double bound, double most = double.PositiveInfinity)
    {
        var (lower, upper) = work.Request.SearchRange(joint);
        var (centre, reach) =
            (work.Request.Reference[joint], Math.Min(most, bound / Math.Sqrt(work.Request.Weights[joint])));
        return (Math.Max(lower, centre - reach), Math.Min(upper, centre + reach));
    }

    private SweepCourse CourseOf(int joint, double bound, Fineness fineness)
    {
        // A prismatic joint turns the others by about a radian over a third of the arm's length.
        var facts = work.Request.Facts;
        var radiansPerUnit = facts.Prismatic.Has(joint) ? 3 / facts.Size : 1;
        var (lower, upper) = RangeOf(joint, bound);
        var chords = Math.Ceiling((upper - lower) * radiansPerUnit / Math.Tau * (int)fineness);
        return new(joint, lower, upper, radiansPerUnit, (int)Math.Clamp(chords, 1, 8 * (int)fineness));
    }

    /// <summary>Returns false if a start came so near the goal that it may have missed a solution.</summary>
    private bool Descend(int most = MostStarts)
    {
        var (verdicts, isSure, misses) = (work.Verdicts, true, 0);
        Span<double> q = stackalloc double[values.Length];
        while (most > 0 && work.Starts.TryTake(Bound, q, out var reach))
        {
            var hasBranchedOff = reach == Starts.Pole && Coaxial.TryBranchOff(work, q, moving, free);
            if (hasBranchedOff ? IsPromising(q) : verdicts.Solutions.FindNear(work.Request, q, Math.Min(reach, 0.1)) < 0)
            {
                isSure &= Descend(q, ref misses);
                most -= MayStopEarly ? 1 : 0;
            }
        }

        return isSure;
    }

    /// <summary>Whether a start that is already about as near the seed as its curve gets may give a new answer.</summary>
    private bool IsPromising(Span<double> q) =>
        work.Request.Fit(q) < PoleSlack && Math.Sqrt(work.Request.SquaredDistance(q)) < Bound + PoleSlack
        && work.Verdicts.Solutions.FindNear(work.Request, q, Intake.SameMinimum) < 0;

    private bool Descend(Span<double> q, ref int misses)
    {
        if (free.Size() == 1 && Leap.TryPropose(work, q, moving))
        {
            return true;
        }

        Corrector corrector = new(work.Model, moving);
        var landing = Descent.From(corrector, q);

        // With no limit in the way, a start that stalls close to the goal is beside a singularity.
        // One that limits hold all but on the goal is beside a corner of them.
        var isWorthPolishing = landing != Landing.Settled
            && work.Model.Residual.Length < (landing == Landing.Stalled ? 0.03 : 0.01)
            && (misses++ < MostMisses || scope == Scope.All
                || (!work.Verdicts.IsReached && work.Model.Residual.Length < 1e-4));
        if (landing == Landing.Settled || (isWorthPolishing && Polish(q) && Descent.Run(corrector, q)))
        {
            Intake.AddOnCurve(work, q);
            return true;
        }

        var error = work.Request.Error(q);
        Intake.AddMiss(work, q, error);
        return error > 1e-6;
    }

    private bool Polish(Span<double> q)
    {
        Span<double> start = stackalloc double[q.Length];
        q.CopyTo(start);
        Polisher polisher = new(work.Request, moving, IsBounded: true);
        var error = Polisher.Inside(work.Request, q, moving);

        // An elbow that the pose all but fixes, and on its limit, leaves only a shallow valley to the solution.
        error = error is > Precision.Exact and < 2e-4 ? polisher.FollowValley(q) : error;
        error = error is > Precision.Exact and < 2e-5 ? ValleySecant.Follow(polisher, start, q) : error;
        work.Model.Measure(q);
        return error <= Precision.Exact && work.Request.IsInside(q);
    }
}
