using Eaik.Decomposition;

namespace Eaik.Search;

/// <summary>For a caller who names the free joint: locks it at the seed's value, then ever farther from there.</summary>
/// <param name="work">The solve.</param>
/// <param name="arm">The arm.</param>
/// <param name="joint">The joint that is stepped. Any other free joint stays at the seed's value.</param>
[SkipLocalsInit]
internal readonly struct LockSearch(Workspace work, LockedArm arm, int joint)
{
    /// <summary>The first pass's step, as a share of a turn or of a prismatic joint's range.</summary>
    private const double CoarseStep = 1.0 / 16;

    /// <summary>Each pass tries the values between those before.</summary>
    private const int Passes = 3;

    /// <summary>Halvings of the step back toward the seed's value, which keep a small move of the pose a small move of the joints.</summary>
    private const int Halvings = 3;

    /// <summary>A seed whose pose is this near, in metres and radians, is on the way to the target.</summary>
    private const double NearPose = 0.3;

    /// <summary>Returns false if no value that it tried reaches the goal, and there are others.</summary>
    public bool Propose()
    {
        var (request, verdicts) = (work.Request, work.Verdicts);
        if (request.AreFreeJointsFixed && arm.TryLock(work, request.Reference, out var part))
        {
            PlanBranches.ProposeAll(work, part, Scope.All);

            // Another value of the joint would be beyond the limit on its motion, which is not the same as out of reach.
            SelfMotion motion = new(work, arm);
            motion.Search(Scope.All).ProposeOutsider(motion);
            return true;
        }

        arm.Propose(work, request.Reference);
        FollowSeed();
        for (var pass = 0; pass < Passes && !verdicts.IsReached && !verdicts.IsCutShort; pass++)
        {
            StepOutward(pass);
        }

        return verdicts.IsReached || verdicts.IsCutShort;
    }

    /// <summary>Holding the joint is not worth a swing: along a path, a solution that is much nearer wins.</summary>
    private void FollowSeed()
    {
        var (request, nearest) = (work.Request, work.Verdicts.Solutions.LeastCost);
        if (!request.HasSeed || nearest < 0 || request.SeedError > NearPose)
        {
            return;
        }

        Span<double> q = stackalloc double[request.Count];
        request.Reference.CopyTo(q);
        if (Polisher.Inside(request, q, request.Facts.Unlocked) <= Precision.Exact && request.Distance(q) < nearest / 2)
        {
            Intake.Add(work, q, request.Facts.Unlocked);
        }
    }

    private void StepOutward(int pass)
    {
        var (lower, upper) = work.Request.SearchRange(joint);
        var centre = work.Request.Reference[joint];
        var coarse =
            CoarseStep * (work.Request.Facts.Prismatic.Has(joint) ? upper - lower : Math.Min(Math.Tau, 2 * (upper - lower)));
        var spacing = pass == 0 ? coarse : Math.ScaleB(coarse, 1 - pass);
        var first = pass == 0 ? spacing : spacing / 2;
        var farthest = Math.Max(upper - centre, centre - lower);
        for (var distance = first; distance - spacing < farthest && spacing > 0; distance += spacing)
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
                if (work.Verdicts.IsOutOfTime())
                {
                    return;
                }

                if (Reaches(centre + offset))
                {
                    StepBack(centre + offset, -side * Math.Min(first, Math.Abs(offset)));
                    return;
                }
            }
        }
    }

    /// <summary>Bisects between a value that reaches the pose and one nearer the seed that does not, and keeps the last that does.</summary>
    private void StepBack(double value, double toFailure)
    {
        for (var halving = 0; halving < Halvings; halving++)
        {
            toFailure /= 2;
            value += Reaches(value + toFailure) ? toFailure : 0;
        }

        if (work.Verdicts.Solutions.Count == 0)
        {
            Reaches(value);
        }
    }

    /// <summary>Replaces the solutions by those at one value of the joint.</summary>
    private bool Reaches(double value)
    {
        Span<double> values = stackalloc double[work.Request.Count];
        work.Request.Reference.CopyTo(values);
        values[joint] = work.Request.Windows[joint].Clamp(value);
        work.Verdicts.Solutions.Clear();
        arm.Propose(work, values);
        return work.Verdicts.Solutions.Count > 0;
    }
}
