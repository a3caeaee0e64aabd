using Eaik.Decomposition;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>Iteration from a fixed sequence of starts, so that the same request always gets the same answer.</summary>
/// <param name="work">The solve.</param>
/// <param name="moving">The joints that it may move.</param>
/// <param name="values">The values of the others.</param>
[SkipLocalsInit]
internal readonly ref struct MultiStart(Workspace work, ulong moving, ReadOnlySpan<double> values)
{
    /// <summary>
    /// From a seed whose pose is this near, in metres and radians, iteration tends to find the nearest solution.
    /// </summary>
    public const double NearPose = 1.2;

    private const int StartsPerNearMiss = 24;

    private const double NearMiss = 3e-3;

    private const int ScreenedPerStart = 3, SwarmSteps = 18, MostPolishes = 4;

    /// <summary>A start that the lanes leave this near the goal, in arm sizes and radians, may yet reach it.</summary>
    private const double Promising = 0.015;

    /// <summary>A start that stalls nearer the goal than this may be on the floor of a valley that leads there.</summary>
    private const double ShallowValley = 1e-4;

    private readonly ReadOnlySpan<double> values = values;

    /// <summary>For an arm that is all but degenerate, on which plain iteration stalls everywhere.</summary>
    public bool FollowsValleys { get; init; }

    /// <summary>Whether <see cref="Swarm"/> serves the goal.</summary>
    public bool CanScreen => work.Request.Goal == IkGoal.Pose;

    /// <summary>A point of a low-discrepancy sequence, from 0 to 1. Each joint steps by the root of a prime of its own.</summary>
    public static double Fraction(int sample, int joint)
    {
        ReadOnlySpan<int> primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
        var value = 0.5 + (sample * Math.Sqrt(primes[joint % 16] * (1 + (58 * (joint / 16)))));
        return value - Math.Floor(value);
    }

    /// <summary>
    /// How far from the seed to draw a sample, in radians: the nearest solution is wanted, so near ones come first.
    /// </summary>
    public static double Spread(int sample) => 0.3 * Math.Pow(1.2, sample);

    /// <summary>
    /// Start 0 is the seed. No joint of another is farther from the seed's than <paramref name="reach"/>.
    /// </summary>
    public static void Fill(
        Request request,
        int start,
        ulong moving,
        ReadOnlySpan<double> values,
        Span<double> q,
        double reach = double.PositiveInfinity)
    {
        for (var joint = 0; joint < q.Length; joint++)
        {
            var centre = request.Reference[joint];
            var (lower, upper) = request.SearchRange(joint);
            var drawn = double.Lerp(
                Math.Max(lower, centre - reach), Math.Min(upper, centre + reach), Fraction(start, joint));
            q[joint] = !moving.Has(joint) ? values[joint] : start == 0 ? centre : drawn;
        }
    }

    /// <summary>Returns whether that start reached the goal, inside the limits or not.</summary>
    public bool Try(int start, bool isBounded, double reach = double.PositiveInfinity)
    {
        Span<double> q = stackalloc double[work.Request.Count];
        Fill(work.Request, start, moving, values, q, reach);
        return TryFrom(q, isBounded);
    }

    /// <summary>Until a start reaches the goal, whatever the limits.</summary>
    public void UntilFirst(int starts)
    {
        if (!(CanScreen ? Screen(ScreenedPerStart * starts, isBounded: false) : TryInTurn(starts)))
        {
            AroundNearMisses(isBounded: false);
        }
    }

    /// <summary>
    /// Runs many starts on lanes, and polishes only those that come near. Returns whether one reached the goal, or time
    /// ran out.
    /// </summary>
    public bool Screen(int starts, bool isBounded)
    {
        Span<double> q = stackalloc double[work.Request.Count];
        for (var (first, polishes) = (0, 0); first < starts && !work.Verdicts.IsOutOfTime(); first += Swarm.Starts)
        {
            RunSwarm(first, isBounded);
            for (var lane = 0; lane < Swarm.Starts; lane++)
            {
                work.Swarm.CopyTo(lane, q);
                var error = work.Swarm.ErrorOf(lane);

                // Just out of reach, nearly every start ends beside the same miss.
                if (!(error < Promising && (polishes++ < MostPolishes || error < work.Verdicts.Misses.LeastCost / 2)))
                {
                    Intake.AddMiss(work, q, error * Math.Max(1, work.Request.Facts.Size));
                }
                else if (TryFrom(q, isBounded))
                {
                    return true;
                }
            }
        }

        return work.Verdicts.IsCutShort;
    }

    /// <summary>
    /// The same for four starts inside the limits and within a reach of the seed, and with every one that comes near.
    /// </summary>
    public void TryFour(int first, double reach)
    {
        Span<double> q = stackalloc double[work.Request.Count];
        RunSwarm(first, isBounded: true, reach);
        for (var lane = 0; lane < Swarm.Starts; lane++)
        {
            work.Swarm.CopyTo(lane, q);
            if (work.Swarm.ErrorOf(lane) < Promising)
            {
                TryFrom(q, isBounded: true);
            }
        }
    }

    /// <summary>Whether any of many starts comes near the goal, whatever the limits.</summary>
    public bool ComesNear(int starts)
    {
        for (var first = 0; first < starts; first += Swarm.Starts)
        {
            RunSwarm(first, isBounded: false);
            for (var lane = 0; lane < Swarm.Starts; lane++)
            {
                if (work.Swarm.ErrorOf(lane) < Promising)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>From each solution outside the limits, which a continuum may join to one inside.</summary>
    public void FromOutsiders()
    {
        var outsiders = work.ScratchList;
        outsiders.CopyFrom(work.Verdicts.Outsiders);
        for (var rank = 0; rank < outsiders.Count; rank++)
        {
            TryFrom(outsiders[rank], isBounded: true);
        }
    }

    /// <summary>Where singularities meet, a shallow false minimum can lie beside the solution and catch nearly every start.</summary>
    public void AroundNearMisses(bool isBounded)
    {
        var misses = work.Verdicts.Misses;
        Span<double> q = stackalloc double[work.Request.Count];
        for (var start = 0; start < 3 * StartsPerNearMiss && !work.Verdicts.IsOutOfTime(); start += Swarm.Starts)
        {
            var rank = start / Swarm.Starts % 3;
            var error = rank < misses.Count ? misses.VerdictOf(rank).Cost : double.PositiveInfinity;
            if (error > NearMiss)
            {
                continue;
            }

            for (var lane = 0; lane < Swarm.Starts; lane++)
            {
                for (var joint = 0; joint < q.Length; joint++)
                {
                    var offset = (Fraction(start + lane + 1, joint) - 0.5) * (1 + (start / StartsPerNearMiss));
                    q[joint] = misses[rank][joint] + (moving.Has(joint) ? offset : 0);
                }

                work.Swarm.Set(lane, q);
            }

            // The lanes are fine enough to tell a start that gets well below a miss of some size.
            var isScreened = CanScreen && error > ShallowValley;
            if (isScreened)
            {
                work.Swarm.Run(moving, isBounded, 2 * SwarmSteps, enough: error / 10);
            }

            for (var lane = 0; lane < Swarm.Starts; lane++)
            {
                work.Swarm.CopyTo(lane, q);
                var isPromising = !isScreened
                    || work.Swarm.ErrorOf(lane) * Math.Max(1, work.Request.Facts.Size) < 0.8 * error;
                if (isPromising && TryFrom(q, isBounded))
                {
                    return;
                }
            }
        }
    }

    private bool TryInTurn(int starts)
    {
        for (var start = 0; start < starts; start++)
        {
            if (Try(start, isBounded: false) || work.Verdicts.IsOutOfTime())
            {
                return true;
            }
        }

        return false;
    }

    private void RunSwarm(int first, bool isBounded, double reach = double.PositiveInfinity)
    {
        Span<double> q = stackalloc double[work.Request.Count];
        for (var lane = 0; lane < Swarm.Starts; lane++)
        {
            Fill(work.Request, first + lane, moving, values, q, reach);
            work.Swarm.Set(lane, q);
        }

        work.Swarm.Run(moving, isBounded, SwarmSteps, enough: 1e-4);
    }

    private bool TryFrom(Span<double> q, bool isBounded)
    {
        var request = work.Request;
        request.Fit(q);

        // With joints to spare, Newton's method mostly gets there in a third of the steps.
        Span<double> settled = stackalloc double[q.Length];
        q.CopyTo(settled);
        if (isBounded && request.RanksBySquares && Descent.From(new(work.Model, moving), settled) == Landing.Settled)
        {
            Intake.AddOnCurve(work, settled);
            return true;
        }

        var error = isBounded ? Polisher.Inside(request, q, moving) : Polisher.Anywhere(request, q, moving);
        if (FollowsValleys && error is > Precision.Exact and < ShallowValley)
        {
            error = new Polisher(request, moving, isBounded).FollowValley(q);
        }

        if (!(error <= Precision.Exact))
        {
            Intake.AddMiss(work, q, error);
            return false;
        }

        Intake.AddFromIteration(work, q, moving);
        return true;
    }
}
