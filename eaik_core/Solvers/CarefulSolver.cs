using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;

namespace Eaik.Solvers;

/// <summary>Poses near a singularity, and every pose of a short arm: least-squares branches, each verified on the chain as written.</summary>
[SkipLocalsInit]
internal ref struct CarefulSolver(Plan plan, in JointFrames frames, in Pose target, Workspace work)
{
    /// <summary>A seed whose pose is this near, in metres and radians, is on the way to the target.</summary>
    private const double NearPose = 0.3;

    /// <summary>A free joint then costs less than half of the promised 1e-9, whatever its value.</summary>
    private const double FreeRadius = 2e-10;

    /// <summary>Below this, a radius is rounding alone.</summary>
    private const double NoiseRadius = 1e-14;

    private readonly ref readonly JointFrames frames = ref frames;
    private readonly ref readonly Pose target = ref target;
    private bool freeBranchFailed;
    private bool isNearSingular;

    /// <summary>Whether a branch came close to the pose without reaching it.</summary>
    public bool SawNearMiss { get; private set; }

    /// <summary>After a doubtful solve: follows the seed if that is much nearer than any solution, and searches if there is none.</summary>
    public static void Rescue(Workspace work, bool maySearch = true)
    {
        FollowSeed(work, work.Moving);
        if (maySearch && work.Found.Count == 0 && !work.SawOutside)
        {
            MultiStart.UntilFirst(work, 24);
        }
    }

    /// <summary>Along a path, the solution next to the last one matters most, and iteration from the seed finds just that.</summary>
    public static void FollowSeed(Workspace work, ulong moving)
    {
        var request = work.Request;
        var nearest = work.Found.Count > 0 ? work.Found.CostOf(0) : double.PositiveInfinity;
        if (!request.HasSeed || nearest < 0 || work.SeedError > NearPose)
        {
            return;
        }

        Span<double> q = stackalloc double[request.Count];
        for (var i = 0; i < q.Length; i++)
        {
            q[i] = moving.Has(i) ? request.Reference[i] : work.Template[i];
        }

        if (Polisher.Inside(request, q, moving) <= Precision.Exact && request.Distance(q) < nearest / 2)
        {
            work.Add(q, isRegular: false);
        }
    }

    /// <summary>Returns whether the pose is near a singularity.</summary>
    public bool Solve()
    {
        Pass(new(FreeRadius / frames.Lever, 0));
        if (freeBranchFailed)
        {
            Pass(new(NoiseRadius, 0));
        }

        if (isNearSingular && !plan.IsExact)
        {
            Pass(new(NoiseRadius, 4 * plan.Placement.Miss));
        }

        return isNearSingular;
    }

    private void Pass(GuardSettings settings)
    {
        var request = work.Request;
        Six<double> fallback = default;
        for (var axis = 0; axis < frames.Count; axis++)
        {
            fallback[axis] = frames.Joints[axis] < 0 ? 0 : request.Reference[frames.Joints[axis]];
        }

        Unsafe.SkipInit(out BranchTable table);
        work.Kernels.Guarded(frames, target, fallback, settings, ref table);

        Span<double> q = stackalloc double[request.Count];
        for (var branch = 0; branch < 8; branch++)
        {
            var isFree = table.Tag[branch] != 0;
            var isDelicate = isFree || !(table.Margin[branch] > frames.Safe);
            isNearSingular |= isDelicate;

            // Each step near a singularity turns an error e in the pose or the geometry into one of √e.
            var worthPolishing = (isDelicate ? 0.05 : 1e-3) + (10 * Math.Sqrt(plan.Placement.Miss));
            if (Twins(table, branch) is not 0 and var twins && (!isFree || StayTwins(fallback, settings, branch, twins)))
            {
                continue;
            }

            work.Template.CopyTo(q);
            var shortfall = isFree
                ? new Continuum(frames, target, settings, work, branch).NearestMember(fallback, table.Tag[branch], q)
                : table.Cost[branch] + table.CopyTo(branch, frames, q);
            if (!isDelicate && shortfall < 1e-12 && plan is { IsExact: true, IsSquare: true })
            {
                work.Add(q, isRegular: true);
                continue;
            }

            var error = shortfall;
            if (shortfall < worthPolishing)
            {
                // Polishing would chase the last digits along the continuum, away from the seed.
                error = request.Error(q);
                error = error <= (isFree ? Precision.Exact : 4e-15) ? error : Polisher.Anywhere(request, q, work.Moving);
                SawNearMiss |= error is > Precision.Exact and < 1e-4;
                freeBranchFailed |= isFree && !(error <= Precision.Exact);
            }

            if (shortfall < worthPolishing && error <= Precision.Exact)
            {
                work.Add(q, isRegular: false);
            }
            else if (double.IsFinite(error))
            {
                work.AddMiss(q, error);
            }
        }
    }

    /// <summary>Whether two branches are one at another place on their continuum too.</summary>
    private readonly bool StayTwins(Six<double> fallback, GuardSettings settings, int branch, int twins)
    {
        foreach (ref var value in fallback)
        {
            value += 0.7;
        }

        Unsafe.SkipInit(out BranchTable table);
        work.Kernels.Guarded(frames, target, fallback, settings, ref table);
        return table.Cost[branch] < Precision.Exact && (Twins(table, branch) & twins) != 0;
    }

    /// <summary>A bit per earlier branch that differs from this one only in a sign that made no difference.</summary>
    private readonly int Twins(in BranchTable table, int branch)
    {
        var twins = 0;
        for (var earlier = 0; earlier < branch; earlier++)
        {
            var axis = 0;
            while (axis < frames.Count && table.Angles[axis][earlier] == table.Angles[axis][branch])
            {
                axis++;
            }

            twins |= axis == frames.Count ? 1 << earlier : 0;
        }

        return twins;
    }
}
