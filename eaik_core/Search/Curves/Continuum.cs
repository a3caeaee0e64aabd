using Eaik.Decomposition;
using Eaik.Selection;
using Eaik.Solvers;
using Eaik.Subproblems;

namespace Eaik.Search;

/// <summary>The branches of a singular pose that leave joints free, as a curve along one of those joints.</summary>
/// <param name="work">The solve.</param>
/// <param name="part">The arm.</param>
/// <param name="frames">Its frames.</param>
/// <param name="settings">What counts as free.</param>
/// <param name="atSeed">The branches with their free joints at the seed's values.</param>
/// <param name="branches">A bit per branch that has a free joint.</param>
[SkipLocalsInit]
internal readonly ref struct Continuum(
    Workspace work, Subchain part, in JointFrames frames, GuardSettings settings, in BranchTable atSeed, int branches)
    : ICurve
{
    private readonly Subchain part = part;
    private readonly ref readonly JointFrames frames = ref frames;
    private readonly ref readonly BranchTable atSeed = ref atSeed;

    public double Looseness => 10 * part.Plan.Placement.Miss;

    /// <summary>
    /// Proposes a solution that iteration found. If it is singular it may lie on a continuum, which has no closed form
    /// here, so it first slides toward the seed. Returns whether it is singular.
    /// </summary>
    public static bool ProposeIfOnOne(Workspace work, Span<double> q, ulong moving)
    {
        var request = work.Request;
        if (!request.IsSingular(q))
        {
            Intake.Add(work, q, moving);
            return false;
        }

        if (Isolation.IsSure(work.Model, moving, q))
        {
            Intake.Add(work, q, moving);
            return true;
        }

        // A line of coaxial joints needs no iteration, and many candidates on it lead to one point.
        Span<double> slid = stackalloc double[q.Length];
        q.CopyTo(slid);
        if (Coaxial.TrySlide(work, slid, moving)
            && work.Verdicts.Solutions.FindNear(request, slid, Intake.SameMinimum) >= 0)
        {
            return true;
        }

        var hasSlid = Slide(work, slid, moving) && request.Gap(slid, q) > Duplicates.Distinct;
        if (hasSlid)
        {
            Intake.AddOnCurve(work, slid);
        }

        // From a double root, the slide can only have leapt to another solution.
        if (!hasSlid || !Tracer.IsOnCurve(new(work.Model, moving), q))
        {
            Intake.Add(work, q, moving);
        }

        return true;
    }

    public Doubt Propose(Scope scope)
    {
        // Each family that the lanes can sweep is a curve of its own.
        var (others, doubt) = (branches, Doubt.None);
        for (var rest = branches; rest != 0; rest &= rest - 1)
        {
            var branch = int.TrailingZeroCount(rest);
            if ((others >> branch & 1) != 0 && DrivenAxis(branch) is >= 0 and var axis)
            {
                var family = others & Crank.FamilyOf(frames, branch, axis);
                new Continuum(work, part, frames, settings, atSeed, family).Search(FreeJoints(frames, 1L << axis), scope);
                others &= ~family;
                doubt |= work.Verdicts.IsReached ? 0 : Doubt.NearSingular | Doubt.FalselyFree;
            }
        }

        return others == 0
            ? doubt
            : doubt | new Continuum(work, part, frames, settings, atSeed, others).ProposeBySlices(scope);
    }

    /// <summary>The chain's joints behind some of an arm's axes.</summary>
    public static ulong FreeJoints(in JointFrames frames, long axes)
    {
        var free = 0UL;
        for (var axis = 0; axis < frames.Count; axis++)
        {
            free |= (axes >> axis & 1) != 0 && frames.Joints[axis] >= 0 ? JointSet.Of(frames.Joints[axis]) : 0;
        }

        return free;
    }

    public void Cut(scoped ReadOnlySpan<double> values, Slice slice)
    {
        Unsafe.SkipInit(out BranchTable table);
        part.Guarded(work.Kernels, frames, values, settings, ref table);
        slice.FillFromShortfalls(table, frames, values, Looseness, branches);
    }

    public bool TryDrive(scoped ReadOnlySpan<double> values, int joint, Crank crank)
    {
        var branch = int.TrailingZeroCount(branches);
        if (DrivenAxis(branch) < 0)
        {
            return false;
        }

        crank.TurnFreeAxis(part.Plan, part.Target, atSeed, branch, DrivenAxis(branch));
        return true;
    }

    /// <summary>
    /// Moves a solution toward the seed, if it can be settled inside the windows. Otherwise it stays as it is.
    /// </summary>
    public static bool Slide(Workspace work, Span<double> q, ulong moving)
    {
        Span<double> slid = stackalloc double[q.Length];
        q.CopyTo(slid);
        work.Request.Fit(slid);
        var before = work.Request.IsInside(slid) ? work.Request.SquaredDistance(slid) : double.PositiveInfinity;

        // Beside a singularity, settling can chase the last digits away from the seed.
        var hasSlid = Descent.From(new(work.Model, moving), slid) == Landing.Settled
            && work.Request.SquaredDistance(slid) <= before + 1e-9;
        (hasSlid ? slid : q).CopyTo(q);
        return hasSlid;
    }

    /// <summary>
    /// The axis along which the lanes can sweep a branch, or -1. A wrist that is straight at the seed's value of that axis
    /// is a pole of the sweep, and no second free joint.
    /// </summary>
    private int DrivenAxis(int branch)
    {
        var axes = (int)atSeed.Tag[branch] & (frames.Block.IsThreeParallel() ? ~0 : ~(1 << 3));
        var isDriven = part.Plan.HasQuadraticSteps && int.IsPow2(axes) && Crank.CanTurn(frames, axes);
        return isDriven ? int.TrailingZeroCount(axes) : -1;
    }

    private Doubt ProposeBySlices(Scope scope)
    {
        var free = 0UL;
        for (var rest = branches; rest != 0; rest &= rest - 1)
        {
            free |= FreeJoints(frames, atSeed.Tag[int.TrailingZeroCount(rest)]);
        }

        var doubt = Doubt.NearSingular | ProposeAtSeed(scope);
        if (free != 0)
        {
            Search(free, scope);
        }

        return doubt;
    }

    private void Search(ulong free, Scope scope)
    {
        CurveSearch search = new(work, part.Moving, free, part.Values, scope);
        search.Run(this, Fineness.Coarse);
        if (!work.Verdicts.IsReached && work.Request.Options.MayRescue)
        {
            search.Run(this, Fineness.Fine);
            search.ProposeOutsider(this);
        }
    }

    /// <summary>
    /// The members with the free joints at the seed's values. They bound the sweep, and show whether the joints are
    /// truly free.
    /// </summary>
    private Doubt ProposeAtSeed(Scope scope)
    {
        var (request, doubt) = (work.Request, Doubt.None);
        Span<double> q = stackalloc double[request.Count], last = stackalloc double[request.Count];
        last.Fill(double.NaN);
        for (var rest = branches; rest != 0; rest &= rest - 1)
        {
            var branch = System.Numerics.BitOperations.TrailingZeroCount(rest);
            part.Values.CopyTo(q);
            var shortfall = atSeed.Cost[branch] + atSeed.CopyTo(branch, frames, q);
            if (q.SequenceEqual(last) || !(shortfall < 0.05 + (10 * Math.Sqrt(part.Plan.Placement.Miss))))
            {
                continue;
            }

            // Polishing an exact member would chase the last digits along the continuum, away from the seed.
            q.CopyTo(last);
            var error = request.Error(q);
            error = error <= Precision.Exact ? error : Polisher.Anywhere(request, q, part.Moving);
            if (!(error <= Precision.Exact))
            {
                Intake.AddMiss(work, q, error);
                doubt |= Doubt.FalselyFree | (error < 1e-4 ? Doubt.NearMiss : 0);
            }
            else if (request.Fit(q) > 0)
            {
                work.Verdicts.Add(q, Judge.Weigh(request, q));
            }
            else if (scope == Scope.All || request.Distance(q) < work.Verdicts.Solutions.LeastCost)
            {
                Slide(work, q, part.Moving);
                Intake.AddOnCurve(work, q);
            }
        }

        return doubt;
    }
}
