using Eaik.Geometry;
using Eaik.Selection;

namespace Eaik.Solvers;

/// <summary>When nothing is exact: the configurations inside the limits that come nearest the goal.</summary>
[SkipLocalsInit]
internal static class Relaxation
{
    private const int FreshStarts = 8;

    /// <summary>Least-squares minima are flat, so two nearer than this are one.</summary>
    private const double SameMinimum = 1e-2;

    /// <summary>Adds those within the tolerances, nearest the seed first; or else every one, least error first.</summary>
    public static void Add(Workspace work, bool withinTolerances)
    {
        var request = work.Request;
        Span<double> q = stackalloc double[request.Count];
        for (var start = 0; start <= work.Misses.Count + FreshStarts; start++)
        {
            if (start > work.Misses.Count && (work.Found.Count > 0 || work.IsOutOfTime()))
            {
                return;
            }

            if (start < work.Misses.Count)
            {
                work.Misses[start].CopyTo(q);
            }
            else
            {
                MultiStart.Fill(work, start - work.Misses.Count, q);
            }

            request.Fit(q);
            var residual = withinTolerances ? Balance(work, q) : new Polisher(request, work.Moving, true, request.Facts.Size, 1e-7).Run(q);
            if (request.Fit(q) <= 0 && (withinTolerances ? Excess(request.Options, residual) is ( <= 1, <= 1) : double.IsFinite(residual.Length)) && !Repeats(work, q))
            {
                var traits = (residual.LargerPart <= Precision.Exact ? default : SolutionTraits.Inexact) | (request.IsSingular(q) ? SolutionTraits.Singular : default);
                work.Found.Add(q, withinTolerances ? request.Distance(q) : Math.Round(residual.Weighted(1 / request.Facts.Size, 1).Length, 6) + (1e-9 * request.Distance(q)), traits);
            }
        }
    }

    /// <summary>The errors as multiples of their tolerances.</summary>
    private static (double Position, double Rotation) Excess(IkOptions options, in Twist residual) =>
        (residual.Linear.Length / Math.Max(options.PositionTolerance, Precision.Exact), residual.Angular.Length / Math.Max(options.RotationTolerance, Precision.Exact));

    /// <summary>Shifts weight to whichever error is over its tolerance, for as long as the other has room.</summary>
    private static Twist Balance(Workspace work, Span<double> q)
    {
        var lever = work.Request.Facts.Size;
        for (var round = 0; ; round++)
        {
            var residual = new Polisher(work.Request, work.Moving, true, lever, 1e-4).Run(q);
            var (position, rotation) = Excess(work.Request.Options, residual);
            if (round == 7 || position <= 1 == rotation <= 1)
            {
                return residual;
            }

            lever *= Math.Clamp(Math.Sqrt(rotation / position), 0.1, 10);
        }
    }

    private static bool Repeats(Workspace work, ReadOnlySpan<double> q)
    {
        for (var rank = 0; rank < work.Found.Count; rank++)
        {
            if (work.Request.Gap(work.Found[rank], q) < SameMinimum)
            {
                return true;
            }
        }

        return false;
    }
}
