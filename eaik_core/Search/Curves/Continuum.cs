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
/// <param name="branches">A bit per branch that has a free joint.</param>
[SkipLocalsInit]
internal readonly ref struct Continuum(
    Workspace work, Subchain part, in JointFrames frames, GuardSettings settings, int branches) : ICurve
{
    private readonly Subchain part = part;
    private readonly ref readonly JointFrames frames = ref frames;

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

        Span<double> slid = stackalloc double[q.Length];
        q.CopyTo(slid);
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

    /// <param name="atSeed">The branches with their free joints at the seed's values.</param>
    /// <param name="scope">What is wanted.</param>
    public Doubt Propose(in BranchTable atSeed, Scope scope)
    {
        var free = 0UL;
        for (var rest = branches; rest != 0; rest &= rest - 1)
        {
            free |= FreeJoints(frames, atSeed.Tag[int.TrailingZeroCount(rest)]);
        }

        var doubt = ProposeAtSeed(atSeed, scope);
        if (free != 0)
        {
            CurveSearch search = new(work, part.Moving, free, part.Values, scope);
            search.Run(this, Fineness.Coarse);
            if (!work.Verdicts.IsReached && work.Request.Options.MayRescue)
            {
                search.Run(this, Fineness.Fine);
                search.ProposeOutsider(this);
            }
        }

        return doubt;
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
    /// The members with the free joints at the seed's values. They bound the sweep, and show whether the joints are
    /// truly free.
    /// </summary>
    private Doubt ProposeAtSeed(in BranchTable table, Scope scope)
    {
        var (request, doubt) = (work.Request, Doubt.None);
        Span<double> q = stackalloc double[request.Count], last = stackalloc double[request.Count];
        last.Fill(double.NaN);
        for (var rest = branches; rest != 0; rest &= rest - 1)
        {
            var branch = System.Numerics.BitOperations.TrailingZeroCount(rest);
            part.Values.CopyTo(q);
            var shortfall = table.Cost[branch] + table.CopyTo(branch, frames, q);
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
