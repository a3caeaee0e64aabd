using Eaik.Decomposition;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>A redundant or degenerate arm: locks its free joints at the seed's values, then ever farther from them.</summary>
[SkipLocalsInit]
internal sealed class LockSearch(ChainFacts facts, ulong moving, ulong free, IkGoal goal, double[] plannedValues, ulong named) : Method
{
    /// <summary>The first pass's step, as a share of a turn or of a slide's range.</summary>
    private const double CoarseStep = 1.0 / 16;

    /// <summary>Each pass tries the values between those before.</summary>
    private const int Passes = 3;

    /// <summary>Halvings of the step back toward the seed's value, which keep a small move of the pose a small move of the joints.</summary>
    private const int Halvings = 3;

    private readonly LockedArm arm = new(facts.Chain, moving, free, goal, plannedValues);

    private readonly ReachBound bounds = ReachBound.Of(facts);

    /// <summary>The joint that is stepped and sampled.</summary>
    private readonly int leading = named != 0 ? named.First() : free.First();

    public override ulong FreeJoints => free;

    public override Plan Plan => arm.Plan;

    public override void Solve(Workspace work)
    {
        var options = work.Request.Options;
        arm.Solve(work);
        if (options.HoldFreeJoints || work.WantsMisses)
        {
            work.Moving = options.HoldFreeJoints ? facts.Unlocked & ~free : facts.Unlocked;
            return;
        }

        CarefulSolver.FollowSeed(work, facts.Unlocked);
        if (!Delivery.IsSettled(work) && bounds.MayReach(work.Request.Target.Position))
        {
            Search(work);
        }

        if (!work.IsAccepted && options.SelfMotionSamples > 0)
        {
            Sample(work, options.SelfMotionSamples);
        }
    }

    private void Search(Workspace work)
    {
        var goesOn = work.Request.Options is { Accept: not null, Timeout: not null };
        for (var pass = 0; pass < Passes || (goesOn && work.SawRefusal && pass < 30); pass++)
        {
            work.KeepsOutsiders = pass > 0;
            if ((free.Size() == 1 ? StepOutward(work, pass) : Scatter(work, pass)) || work.HasTimedOut || SqueezeIn(work, pass == Passes - 1 ? int.MaxValue : 4))
            {
                return;
            }
        }

        work.Request.Reference.CopyTo(work.Template);

        // Iteration inside the limits needs many starts, so first see whether the pose is in reach at all.
        if (!work.SawOutside && !work.SawRefusal)
        {
            MultiStart.UntilFirst(work, 12);
        }

        if (work.SawOutside || work.SawRefusal || work.Found.Count > 0)
        {
            NumericMethod.FindOne(work);
        }
    }

    private bool StepOutward(Workspace work, int pass)
    {
        var (lower, upper) = work.Request.SearchRange(leading);
        var centre = work.Request.Reference[leading];
        var coarse = CoarseStep * (facts.Prismatic.Has(leading) ? upper - lower : Math.Min(Math.Tau, 2 * (upper - lower)));
        var spacing = pass == 0 ? coarse : Math.ScaleB(coarse, 1 - pass);
        for (var distance = pass == 0 ? spacing : spacing / 2; distance - spacing < Math.Max(upper - centre, centre - lower) && spacing > 0; distance += spacing)
        {
            for (var side = 1; side >= -1; side -= 2)
            {
                // The first pass ends on each limit itself.
                var room = side > 0 ? upper - centre : centre - lower;
                if (distance - (pass == 0 ? spacing : 0) >= room)
                {
                    continue;
                }

                var offset = side * Math.Min(distance, room);
                if (work.IsOutOfTime())
                {
                    return false;
                }

                if (Reaches(work, centre + offset))
                {
                    StepBack(work, centre + offset, -side * Math.Min(pass == 0 ? spacing : spacing / 2, Math.Abs(offset)));
                    if (Delivery.IsSettled(work))
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    /// <summary>Bisects between a value that reaches the pose and one nearer the seed that does not, and keeps the last that does.</summary>
    private void StepBack(Workspace work, double value, double toFailure)
    {
        for (var halving = 0; halving < Halvings && !work.SawRefusal; halving++)
        {
            toFailure /= 2;
            work.SwapFound();
            work.Found.Clear();
            if (Reaches(work, value + toFailure))
            {
                value += toFailure;
            }
            else
            {
                work.SwapFound();
            }
        }
    }

    /// <summary>Several free joints: points spread ever wider around the seed's values.</summary>
    private bool Scatter(Workspace work, int pass)
    {
        const int PerPass = 48;
        for (var sample = (pass * PerPass) + 1; sample <= (pass + 1) * PerPass && !work.IsOutOfTime(); sample++)
        {
            var spread = Math.Min(1, sample / 24.0);
            for (var rest = free; rest != 0; rest &= rest - 1)
            {
                var (lower, upper) = work.Request.SearchRange(rest.First());
                work.Template[rest.First()] = double.Lerp(work.Request.Reference[rest.First()], double.Lerp(lower, upper, MultiStart.Fraction(sample, rest.Size())), spread);
            }

            arm.Solve(work);
            if (Delivery.IsSettled(work))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A window of values narrower than the step lies next to the solutions that were least outside the limits.</summary>
    private bool SqueezeIn(Workspace work, int most)
    {
        Span<double> q = stackalloc double[facts.Count];
        for (var rank = 0; rank < Math.Min(work.Misses.Count, most) && work.Found.Count == 0; rank++)
        {
            work.Misses[rank].CopyTo(q);
            work.Request.Fit(q);
            if (Polisher.Inside(work.Request, q, facts.Unlocked) <= Precision.Exact)
            {
                work.Add(q, isRegular: false);
            }
        }

        return Delivery.IsSettled(work);
    }

    private void Sample(Workspace work, int count)
    {
        (work.Found.Count > 0 ? work.Found[0] : work.Request.Reference).CopyTo(work.Template);
        var (lower, upper) = work.Request.SearchRange(leading);
        for (var sample = 0; sample < count && !work.IsOutOfTime(); sample++)
        {
            Reaches(work, double.Lerp(lower, upper, (sample + 0.5) / count));
        }
    }

    private bool Reaches(Workspace work, double value)
    {
        work.Template[leading] = work.Request.Windows[leading].Clamp(value);
        arm.Solve(work);
        return work.Found.Count > 0;
    }
}
