using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>One solve off the fast path, from the seed's check to the caller's buffer.</summary>
internal static class Dispatch
{
    public static void Solve(Method method, Workspace work)
    {
        var options = work.Request.Options;
        work.AddSeed();

        // Nothing is nearer than a seed that reaches the goal.
        if (work.Found.Count == 0 || !options.NearestOnly || options.Accept is not null)
        {
            method.Solve(work);
        }

        if (Delivery.IsSettled(work))
        {
            Delivery.Write(work, IkStatus.Solved);
            return;
        }

        var hasTolerance = options.PositionTolerance > 0 || options.RotationTolerance > 0;
        var failure = Delivery.StatusOfFailure(work);
        if (failure != IkStatus.Refused && (hasTolerance || options.Approximate))
        {
            if (method.Plan is not null)
            {
                work.WantsMisses = true;
                work.Request.Reference.CopyTo(work.Template);
                method.Solve(work);
            }

            if (hasTolerance)
            {
                Relaxation.Add(work, withinTolerances: true);
            }

            if (Delivery.IsSettled(work))
            {
                Delivery.Write(work, IkStatus.Solved);
                return;
            }

            if (options.Approximate && !work.SawRefusal)
            {
                Relaxation.Add(work, withinTolerances: false);

                // Least squares can stumble on a solution that a search had missed.
                var isExact = work.Found.Count > 0 && !work.Found.TraitsOf(0).HasFlag(SolutionTraits.Inexact);
                if (isExact)
                {
                    work.Found.DropInexact();
                }

                failure = Delivery.IsSettled(work) && isExact ? IkStatus.Solved : failure;
            }
        }

        Delivery.Write(work, work.SawRefusal && work.Found.Count == 0 ? IkStatus.Refused : failure);
    }
}
