using Eaik.Decomposition;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>A closed form, a regular pose and plain options: from the lanes straight into the caller's buffer.</summary>
internal abstract class FastPath
{
    /// <summary>Null for an arm that has none.</summary>
    public static FastPath? For(ChainFacts facts, Method method, LaneKernels kernels) => method switch
    {
        _ when facts.Chain.HasCrossedLimits => null,
        DirectMethod { Plan.Placement.Block: BlockKind.General } => null,
        DirectMethod { Slide: < 0, Plan: { IsSquare: true, Placement.Shift: 0 } plan } =>
            new SixAxisShortcut(facts, plan, kernels),
        DirectMethod { Plan: { IsSquare: false, IsExact: true }, HasExactSlide: true } direct =>
            new ShortArmShortcut(facts, direct, kernels),
        _ => null,
    };

    /// <summary>Returns false where the general path must decide.</summary>
    public abstract bool TrySolve(in Pose pose, ReadOnlySpan<double> seed, IkOptions options, IkSolutions answer);

    /// <summary>Beside a singularity or a limit, the tolerances may hold an answer that is much nearer the seed than any exact one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Clearance ClearanceFor(ChainFacts facts, in JointFrames arm, ReadOnlySpan<double> seed, IkOptions options)
    {
        if (seed.IsEmpty || !options.HasTolerance)
        {
            return new(arm.Safe, Precision.LimitDoubt);
        }

        var tolerance = options.ToleranceFor(facts.Size);
        return new(arm.Safe + (100 * tolerance), Precision.LimitDoubt + (3 * Math.Sqrt(tolerance)));
    }

    /// <summary>From a bit per branch that reaches the pose, and per branch that is also inside the limits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static IkStatus StatusOf(int solved, int inside) =>
        inside != 0 ? IkStatus.Solved : solved != 0 ? IkStatus.OutsideLimits : IkStatus.OutOfReach;
}
