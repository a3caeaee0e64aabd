using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>A redundant arm's solutions for one goal, as a curve along its free joints.</summary>
[SkipLocalsInit]
internal readonly struct SelfMotion(Workspace work, LockedArm arm) : ICurve
{
    /// <summary>
    /// A start that a limit held this near the goal, in metres and radians, may have lain beside a narrow window.
    /// </summary>
    private const double NearMiss = 2e-3;

    /// <summary>
    /// The solutions turn back, and another curve of them runs, no nearer than about the least singular value over the
    /// tip's second derivatives. This stands for those.
    /// </summary>
    private const double CurvesApart = 1.25;

    private const int RescueStarts = 12, ScreenedStarts = 48, StartsBesideMargins = 4;

    public double Looseness => 3 * arm.Plan.Placement.Miss;

    /// <summary>Whether the slices have margins for the arm as written, which show what lies between them.</summary>
    public bool HasMargins => arm.KeepsBranches && arm.Plan is { IsExact: true, MeetsAnyPoseNearby: true };

    /// <summary>Otherwise a small loop of solutions can hide between slices.</summary>
    private bool IsSweptClosely =>
        arm.KeepsBranches && arm.Plan.Placement.Miss < 1e-3 && work.Request.Redundancy.Dimension == 1;

    public void Propose(Scope scope)
    {
        var (request, verdicts) = (work.Request, work.Verdicts);
        var isNear = request.HasSeed && request.SeedError < MultiStart.NearPose && verdicts.Solutions.LeastCost > 0;
        if (isNear && ProposeFromSeed() && scope == Scope.Nearest)
        {
            return;
        }

        if (!verdicts.IsReached && request.IsOverdue)
        {
            // However late it is, the seed's own lock values are tried.
            arm.Propose(work, request.Reference);
            if (!verdicts.IsReached && verdicts.IsOutOfTime())
            {
                return;
            }
        }

        if (!verdicts.IsReached && !arm.KeepsBranches && IsFarOutOfReach())
        {
            return;
        }

        // The search for the nearest looks closer around the seed, so a list starts with what it finds.
        if (scope == Scope.All && request.HasSeed && arm.KeepsBranches)
        {
            Search(Scope.Nearest).Run(this, Fineness.Coarse);
        }

        var search = Search(scope);
        var isClear = search.Run(this, arm.KeepsBranches ? Fineness.Coarse : Fineness.Medium);
        if (!verdicts.IsReached && !request.Options.SkipsRescue && !verdicts.IsOutOfTime())
        {
            Rescue(search, isClear && IsSweptClosely);
        }
        else if (verdicts.IsReached && request.HasSeed && !isClear && !request.Options.SkipsRescue)
        {
            // What the sweep may have missed matters only around the seed.
            var hasMargins = arm.KeepsBranches && request.Redundancy.Dimension == 1;
            NumericMethod.ProposeNearest(
                work, Scope.Nearest, hasMargins ? StartsBesideMargins : NumericMethod.MostStartsInBall);
        }
    }

    public CurveSearch Search(Scope scope) =>
        new(work, work.Request.Facts.Unlocked, work.Request.Redundancy.FreeJoints, work.Request.Reference, scope);

    public void Cut(scoped ReadOnlySpan<double> values, Slice slice)
    {
        if (!arm.TryLock(work, values, out var part))
        {
            slice.Reset(values.Length, SliceKind.Unnamed);
        }
        else if (part.Plan.Placement.Block == BlockKind.General)
        {
            CutGeneral(part, slice);
        }
        else
        {
            CutClosedForm(part, slice);
        }
    }

    public bool TryDrive(scoped ReadOnlySpan<double> values, int joint, Crank crank)
    {
        if (!arm.KeepsBranches || !arm.Plan.MeetsAnyPoseNearby)
        {
            return false;
        }

        var slides = work.Request.Facts.Prismatic.Has(joint);
        var (atZero, atQuarter) = (TargetAt(values, joint, 0), TargetAt(values, joint, Math.PI / 2));
        crank.MoveTarget(arm.Plan, atZero, atQuarter, TargetAt(values, joint, Math.PI), slides);
        return true;
    }

    private Pose TargetAt(scoped ReadOnlySpan<double> values, int joint, double value)
    {
        Span<double> moved = stackalloc double[values.Length];
        values.CopyTo(moved);
        moved[joint] = value;
        return arm.TargetAt(work.Request.Target, moved);
    }

    private static void CutGeneral(in Subchain part, Slice slice)
    {
        Span<double> angles = stackalloc double[6 * GeneralSixR.MaxCandidates];
        var count = GeneralBranches.Candidates(part, angles, out _);
        slice.Reset(part.Values.Length, SliceKind.Unnamed);
        Span<double> q = stackalloc double[part.Values.Length];
        part.Values.CopyTo(q);
        for (var row = 0; row < count; row++)
        {
            if (BranchTable.FromRows(angles.Slice(6 * row, 6)).CopyTo(0, part.Plan.Real, q) < GeneralBranches.PinnedLimit)
            {
                slice.Add(q, margin: 1);
            }
        }
    }

    private void CutClosedForm(in Subchain part, Slice slice)
    {
        Unsafe.SkipInit(out JointFrames room);
        Unsafe.SkipInit(out Aligned<BranchTable> tableRoom);
        ref var table = ref tableRoom.Value;
        ref readonly var frames = ref part.Frames(ref room);
        if (part.Plan.MeetsAnyPoseNearby)
        {
            work.Kernels.Clamped(frames, part.Target, ref table);
            slice.FillFromMargins(table, frames, part.Values, Looseness);
        }
        else
        {
            part.Guarded(work.Kernels, frames, part.Values, CarefulBranches.Strict, ref table);
            slice.FillFromShortfalls(table, frames, part.Values, Looseness, branches: 0xFF);
        }
    }

    /// <summary>Returns whether it has found a solution so near the seed that no other can be nearer.</summary>
    private bool ProposeFromSeed()
    {
        var request = work.Request;
        Span<double> q = stackalloc double[request.Count];
        request.Reference.CopyTo(q);
        if (request.Redundancy.Dimension == 1 && Leap.TryPropose(work, q, request.Facts.Unlocked))
        {
            return work.Verdicts.Solutions.Count == 1 && IsOnlyArcWithin(work.Verdicts.Solutions.LeastCost);
        }

        Corrector corrector = new(work.Model, work.Request.Facts.Unlocked);
        if (Descent.From(corrector, q) == Landing.Settled)
        {
            Intake.AddOnCurve(work, q);
        }

        return false;
    }

    /// <summary>
    /// Slices with no margins are dear, and prove nothing by being empty. Most starts reach a pose that is in reach, so
    /// many that all stay far from it say more. A tolerance or an approximation needs the misses that a sweep leaves.
    /// </summary>
    private bool IsFarOutOfReach()
    {
        MultiStart starts = new(work, work.Request.Facts.Unlocked, work.Request.Reference);
        return starts.CanScreen && !work.Request.Options.Relaxes && !starts.ComesNear(ScreenedStarts);
    }

    /// <summary>
    /// Whether the solutions this near the seed form one gentle arc, which no limit cuts. The model must be on it.
    /// </summary>
    private bool IsOnlyArcWithin(double distance)
    {
        var request = work.Request;
        var isPlain = request.RanksBySquares && request.Options.Weights.IsEmpty && request.Facts.Prismatic == 0;
        foreach (var window in request.Windows)
        {
            isPlain &= window.Violation(window.Reference) < -distance;
        }

        return isPlain && distance * CurvesApart < work.Model.WeakestMotion();
    }

    /// <summary>
    /// The first sweep found nothing inside the limits. Looks closer, unless the margins rule the goal out.
    /// </summary>
    private void Rescue(in CurveSearch search, bool isSure)
    {
        var (request, verdicts) = (work.Request, work.Verdicts);
        var cameClose = verdicts.Misses.LeastCost < NearMiss;

        // Where slices are dear, the starts below find a solution outside the limits for less.
        if (arm.KeepsBranches || request.Goal != IkGoal.Pose || !request.Options.MayRescue)
        {
            search.ProposeOutsider(this);
        }

        if (verdicts.IsReached || (isSure && !cameClose))
        {
            return;
        }

        // A singular pose has no margins to go by, and its free joints may be the way inside the limits.
        arm.Propose(work, request.Reference);
        isSure = arm.KeepsBranches && search.Run(this, Fineness.Fine) && IsSweptClosely;
        if (verdicts.IsReached || (isSure && verdicts.Misses.LeastCost > NearMiss / 10) || !request.Options.MayRescue)
        {
            return;
        }

        // Iteration inside the limits needs many starts, so first see whether the pose is in reach at all.
        if (verdicts.Outsiders.Count == 0)
        {
            new MultiStart(work, request.Facts.Unlocked, request.Reference).UntilFirst(RescueStarts);
        }

        if (verdicts.Outsiders.Count > 0 || verdicts.IsReached)
        {
            NumericMethod.ProposeNearest(work, Scope.Nearest);
        }
    }
}
