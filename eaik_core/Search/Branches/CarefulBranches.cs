using Eaik.Decomposition;
using Eaik.Solvers;
using Eaik.Subproblems;

namespace Eaik.Search;

/// <summary>Why the careful path's branches may not be all.</summary>
[Flags]
internal enum Doubt
{
    None = 0,
    NearSingular = 1,

    /// <summary>A branch came close to the pose without reaching it.</summary>
    NearMiss = 2,

    /// <summary>A joint seemed free, but its branch misses the pose.</summary>
    FalselyFree = 4,
}

/// <summary>
/// Poses near a singularity, and every pose of a short arm: least-squares branches, polished on the chain as written.
/// </summary>
[SkipLocalsInit]
internal static class CarefulBranches
{
    /// <summary>A free joint then costs less than half of the promised 1e-9, whatever its value.</summary>
    private const double FreeRadius = 2e-10;

    /// <summary>Below this, a radius is rounding alone.</summary>
    private const double NoiseRadius = 1e-14;

    /// <summary>No joint counts as free unless it surely is.</summary>
    public static GuardSettings Strict => new(NoiseRadius, 0);

    public static Doubt Propose(Workspace work, in Subchain part, in JointFrames frames, Scope scope)
    {
        var doubt = Pass(work, part, frames, new(FreeRadius / frames.Lever, 0), scope);
        if (doubt.HasFlag(Doubt.FalselyFree))
        {
            doubt |= Pass(work, part, frames, Strict, scope);
        }

        if (doubt.HasFlag(Doubt.NearSingular) && !part.Plan.IsExact)
        {
            doubt |= Pass(work, part, frames, new(NoiseRadius, 4 * part.Plan.Placement.Miss), scope);
        }

        return doubt;
    }

    private static Doubt Pass(Workspace work, in Subchain part, in JointFrames frames, GuardSettings settings, Scope scope)
    {
        Unsafe.SkipInit(out BranchTable table);
        part.Guarded(work.Kernels, frames, part.Values, settings, ref table);
        Span<double> q = stackalloc double[work.Request.Count];
        var (doubt, curves) = (Doubt.None, 0);
        for (var branch = 0; branch < 8; branch++)
        {
            var free = Continuum.FreeJoints(frames, table.Tag[branch]);
            var isDelicate = table.Tag[branch] != 0 || !(table.Margin[branch] > frames.Safe);
            part.Values.CopyTo(q);
            var shortfall = table.Cost[branch] + table.CopyTo(branch, frames, q);
            if (table.Tag[branch] == 0)
            {
                doubt |= isDelicate ? Doubt.NearSingular : 0;
                doubt |= RepeatsEarlier(table, frames.Count, branch)
                    ? 0
                    : ProposeIsolated(work, part, q, shortfall, isDelicate);
            }
            else if (!IsLine(part, frames, table.Tag[branch]) || !Coaxial.TryPropose(work, q, free.First(), part.Moving))
            {
                curves |= 1 << branch;
            }
        }

        if (curves != 0)
        {
            doubt |= Doubt.NearSingular | new Continuum(work, part, frames, settings, curves).Propose(table, scope);
        }

        return doubt;
    }

    /// <summary>
    /// Whether the only free axis is the first of a spherical wrist, which nothing after it but the last makes up for.
    /// </summary>
    private static bool IsLine(in Subchain part, in JointFrames frames, long freeAxes) =>
        freeAxes == 1 << 3 && part.Plan is { IsSquare: true, IsExact: true } && !frames.Block.IsThreeParallel();

    private static Doubt ProposeIsolated(
        Workspace work, in Subchain part, Span<double> q, double shortfall, bool isDelicate)
    {
        if (!isDelicate && shortfall < 1e-12 && part.Plan is { IsExact: true, IsSquare: true })
        {
            Intake.AddProved(work, q, part.Moving);
            return Doubt.None;
        }

        // Each step near a singularity turns an error e in the pose or the geometry into one of √e.
        var worthPolishing = (isDelicate ? 0.05 : 1e-3) + (10 * Math.Sqrt(part.Plan.Placement.Miss));
        if (!(shortfall < worthPolishing))
        {
            Intake.AddMiss(work, q, shortfall);
            return Doubt.None;
        }

        var error = Polisher.Anywhere(work.Request, q, part.Moving);
        if (!(error <= Precision.Exact))
        {
            Intake.AddMiss(work, q, error);
            return error < 1e-4 ? Doubt.NearMiss : Doubt.None;
        }

        // At a double root, rounding grows to its square root, which can hide a free joint from the steps after it.
        if (isDelicate
            && Mobility.RankAt(work.Request.Facts, q, part.Moving, work.Request.Goal, 1e-4) < part.Moving.Size() - 1)
        {
            Continuum.ProposeIfOnOne(work, q, part.Moving);
        }
        else
        {
            Intake.Add(work, q, part.Moving);
        }

        return Doubt.None;
    }

    /// <summary>Whether an earlier branch differs from this one only in a sign that made no difference.</summary>
    private static bool RepeatsEarlier(in BranchTable table, int axes, int branch)
    {
        for (var earlier = 0; earlier < branch; earlier++)
        {
            var axis = 0;
            while (axis < axes && table.Angles[axis][earlier] == table.Angles[axis][branch])
            {
                axis++;
            }

            if (axis == axes)
            {
                return true;
            }
        }

        return false;
    }
}
