using Eaik.Decomposition;

namespace Eaik.Solvers;

internal static class GeneralPlans
{
    /// <summary>The plan's general solver, made on first use: an inexact arm needs it only near a singularity.</summary>
    public static GeneralSixR General(this Plan plan) =>
        (GeneralSixR)(plan.Prepared ??= new GeneralSixR(plan.Arm.Axes, plan.Arm.Home, plan.Neighbour?.General()));
}
