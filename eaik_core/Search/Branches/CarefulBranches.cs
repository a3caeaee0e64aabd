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

    /// <summary>A squared lever that is shorter may hide a free joint.</summary>
    private const double ShortLever = 1e-6;

    /// <summary>With a squared lever this short, the least error in the geometry decides a joint's value.</summary>
    private const double AllButFree = 1e-15;

    /// <summary>No joint counts as free unless it surely is.</summary>
    public static GuardSettings Strict => new(NoiseRadius, 0);

    public static Doubt Propose(Workspace work, in Subchain part, in JointFrames frames, Scope scope)
    {
        var doubt = Pass(work, part, frames, new(FreeRadius / frames.Lever, 0), scope);
        if (doubt.HasFlag(Doubt.FalselyFree))
        {
            doubt |= Pass(work, part, frames, Strict, scope);
        }

        if (doubt.HasFlag(Doubt.NearSingular) && !part.Plan.IsAllButExact)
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
        for (var turn = 0; turn < 16; turn++)
        {
            // The isolated solutions come first, since they are cheap and bound the search along a continuum.
            var branch = turn % 8;
            if ((table.Tag[branch] == 0) != (turn < 8))
            {
                continue;
            }

            // Four parallel axes take both elbows along.
            var isFourBar = table.Tag[branch] == 1 << 5 && frames.Block.IsThreeParallel() && part.Plan.HasQuadraticSteps;
            if (EarlierWithSame(table, branch, isFourBar ? 0b010001 : (1 << frames.Count) - 1) is >= 0 and var earlier)
            {
                curves |= (curves >> earlier & 1) << branch;
                continue;
            }

            part.Values.CopyTo(q);
            var shortfall = table.Cost[branch] + table.CopyTo(branch, frames, q);
            if (table.Tag[branch] == 0)
            {
                doubt |= ProposeIsolated(work, part, frames, q, new(shortfall, table.Margin[branch], table.Lever[branch]));
            }
            else if (isFourBar
                ? !new FourBarSearch(work, q, part.Moving, scope).TryPropose(Continuum.FreeJoints(frames, 0b101110))
                : !(shortfall < Precision.Exact && TryProposeCoaxial(work, part, frames, q, table.Tag[branch])))
            {
                curves |= 1 << branch;
            }
        }

        return curves == 0 ? doubt : doubt | new Continuum(work, part, frames, settings, table, curves).Propose(scope);
    }

    private static bool TryProposeCoaxial(
        Workspace work, in Subchain part, in JointFrames frames, ReadOnlySpan<double> q, long freeAxes)
    {
        // A line that bends the wrist or the elbow can pass through a singularity, where another branches off.
        var bending = Continuum.FreeJoints(frames, frames.Block.IsThreeParallel() ? 0b010100 : 0b010000);
        return part.Plan.HasQuadraticSteps
            && Coaxial.TryPropose(work, q, Continuum.FreeJoints(frames, freeAxes), part.Moving, bending);
    }

    private static Doubt ProposeIsolated(
        Workspace work, in Subchain part, in JointFrames frames, Span<double> q, Steps steps)
    {
        var isDelicate = !(steps.Margin > frames.Safe);
        var isPlain = part.Plan.HasQuadraticSteps && steps.Lever > ShortLever;
        if (part.Plan is { IsExact: true, IsSquare: true } && !isDelicate && steps.Shortfall < 1e-12)
        {
            Intake.AddProved(work, q, part.Moving);
            return Doubt.None;
        }

        if (part.Plan.IsExact && isPlain && -steps.Margin > frames.Safe && steps.Shortfall * frames.Lever < 1e-13)
        {
            Intake.AddProved(work, q, part.Moving, isSingular: true);
            return Doubt.None;
        }

        // Each step near a singularity turns an error e in the pose or the geometry into one of √e.
        var doubt = isDelicate && !isPlain ? Doubt.NearSingular : Doubt.None;
        var isProvedAbsent = part.Plan is { IsExact: true, IsSquare: true } && !isDelicate && steps.Shortfall > 1e-8;
        if (isProvedAbsent || !(steps.Shortfall < (isDelicate ? 0.05 : 1e-3) + (10 * Math.Sqrt(part.Plan.Placement.Miss))))
        {
            Intake.AddMiss(work, q, steps.Shortfall);
            return doubt;
        }

        // Where a double root falls short by rounding, no iteration gets nearer.
        var error = isPlain && steps.Shortfall < Precision.Exact ? work.Request.Error(q) : 1;
        error = error <= Math.Min(1e-14 + (3 * steps.Shortfall * frames.Lever), Precision.Exact)
            ? error
            : Polisher.Anywhere(work.Request, q, part.Moving);
        if (!(error <= Precision.Exact))
        {
            Intake.AddMiss(work, q, error);
            return error < 1e-4 ? Doubt.NearMiss | (isDelicate ? Doubt.NearSingular : 0) : doubt;
        }

        // At a double root, rounding grows to its square root, which can hide a free joint from the steps after it.
        if (doubt != Doubt.None
            && ((steps.Lever < AllButFree && !part.Plan.IsExact)
                || Mobility.RankAt(work.Request.Facts, q, part.Moving, work.Request.Goal, 1e-4) < part.Moving.Size() - 1))
        {
            Continuum.ProposeIfOnOne(work, q, part.Moving);
        }
        else
        {
            Intake.Add(work, q, part.Moving);
        }

        return doubt;
    }

    /// <summary>
    /// The first earlier branch of the same kind that differs from this one in none of some axes; or -1.
    /// </summary>
    private static int EarlierWithSame(in BranchTable table, int branch, int axes)
    {
        for (var earlier = 0; earlier < branch; earlier++)
        {
            var rest = axes;
            for (; rest != 0 && table.Tag[earlier] == table.Tag[branch]; rest &= rest - 1)
            {
                ref readonly var angles = ref table.Angles[int.TrailingZeroCount(rest)];
                if (angles[earlier] != angles[branch])
                {
                    break;
                }
            }

            if (rest == 0)
            {
                return earlier;
            }
        }

        return -1;
    }

    /// <summary>What the guarded steps found of a branch, as in <see cref="BranchTable"/>.</summary>
    private readonly record struct Steps(double Shortfall, double Margin, double Lever);
}
