using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>The stages that solve a plan. Each claims every solution only where its margins vouch for that.</summary>
[SkipLocalsInit]
internal static class ClosedForm
{
    /// <summary>
    /// An arm that is nearer than this to an ideal one has all but a continuum where that has one. Elimination sees only
    /// some points of it.
    /// </summary>
    private const double NearlyIdeal = 1e-6;

    /// <summary>The roots of a step are held apart by this many times the arm's miss.</summary>
    private const double SpreadPerMiss = 4;

    /// <summary>A branch that falls short by less is a solution, and no miss.</summary>
    private const double NoShortfall = 10 * Precision.Rounding;

    public static Coverage Regular(Workspace work) =>
        work.IsPastFastPath ? Coverage.None : OfferRegular(work, Part(work, stackalloc double[work.Request.Count]));

    public static Coverage Guarded(Workspace work) =>
        GuardedBranches.Offer(work, Part(work, stackalloc double[work.Request.Count]), spread: 0);

    /// <summary>A double root of the ideal arm can be two solutions of the real one.</summary>
    public static Coverage WithSplitRoots(Workspace work)
    {
        var part = Part(work, stackalloc double[work.Request.Count]);
        GuardedBranches.Offer(work, part, SpreadPerMiss * part.Plan.Placement.Miss);
        return Coverage.None;
    }

    public static Coverage ByElimination(Workspace work)
    {
        var part = Part(work, stackalloc double[work.Request.Count]);
        var coverage = EliminationRoots.Offer(work, part);
        return part.Plan.Placement is { Block: BlockKind.General } or { Miss: > NearlyIdeal } ? coverage : Coverage.None;
    }

    /// <summary>The solutions at some lock values, with no second opinion: the next values are cheaper than that.</summary>
    public static Coverage OfferOnce(Workspace work, in Subchain part) =>
        part.Plan.Placement.Block == BlockKind.General ? EliminationRoots.Offer(work, part)
        : OfferRegular(work, part) is not Coverage.None and var coverage ? coverage
        : GuardedBranches.Offer(work, part, spread: 0);

    /// <summary>Offers the least-squares answers of the branches that do not exist, which the lanes pass over.</summary>
    public static void OfferMisses(Workspace work)
    {
        Span<double> values = stackalloc double[work.Request.Count], q = stackalloc double[work.Request.Count];
        if (!work.Method.TrySubchain(work, values, out var part) || part.Plan.Placement.Block == BlockKind.General)
        {
            return;
        }

        Unsafe.SkipInit(out JointFrames room);
        Unsafe.SkipInit(out BranchTable table);
        ref readonly var frames = ref part.Frames(ref room);
        part.Guarded(work.Engine.Kernels, frames, new(GuardedBranches.NoiseRadius, 0), ref table);
        for (var branch = 0; branch < 8; branch++)
        {
            var shortfall = table.Cost[branch] + part.CopyBranch(table, branch, frames, q);
            if (shortfall > NoShortfall || !part.Plan.IsExact)
            {
                work.Judge.OfferMiss(q, shortfall);
            }
        }
    }

    /// <summary>Offers the branches that the lanes have solved.</summary>
    public static void OfferSolved(
        Workspace work, in BranchTable table, in JointFrames arm, in Subchain part, Regularity regularity)
    {
        Span<double> q = stackalloc double[work.Request.Count];
        for (var rest = table.Solved; rest != 0; rest &= rest - 1)
        {
            part.CopyBranch(table, int.TrailingZeroCount(rest), arm, q);
            work.Judge.OfferProved(q, part.Moving, regularity);
        }
    }

    private static Subchain Part(Workspace work, Span<double> values) =>
        ((DirectMethod)work.Method).Part(work.Request, values);

    private static Coverage OfferRegular(Workspace work, in Subchain part)
    {
        if (!part.Plan.HasDecisiveMargins)
        {
            return Coverage.None;
        }

        Unsafe.SkipInit(out JointFrames framesRoom);
        Unsafe.SkipInit(out Aligned<BranchTable> tableRoom);
        ref var table = ref tableRoom.Value;
        ref readonly var frames = ref part.Frames(ref framesRoom);
        var isSure = part.Plan.IsExact
            ? work.Engine.Kernels.Regular(frames, part.Target, frames.Safe, ref table)
            : work.Engine.Kernels.Refined(part.Plan, part.Target, ref table);
        if (!isSure)
        {
            return Coverage.None;
        }

        OfferSolved(work, table, frames, part, Regularity.Regular);
        return Coverage.Anywhere;
    }
}
