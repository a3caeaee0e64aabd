using Eaik.Decomposition;

namespace Eaik.Numerics;

/// <summary>
/// Goes on where polishing only creeps: along a long, curved valley of small errors, as where two singularities meet or
/// an arm is all but degenerate. With the valley's fastest joint held, the rest settle to its floor. The error there is
/// a function of that one joint, whose zero a secant finds.
/// </summary>
[SkipLocalsInit]
internal static class ValleySearch
{
    /// <summary>Polishing that stalls nearer the goal than this, in arm sizes and radians, may be in such a valley.</summary>
    public const double Shallow = 2e-4;

    /// <summary>Enough to cross a turn in the longest steps, and then to close in.</summary>
    private const int MostSteps = 16;

    /// <summary>In radians of the held joint.</summary>
    private const double FirstStep = 0.03, LongestStep = 0.5, ShortestStep = 1e-4;

    /// <summary>A step that is no longer cut short and leaves this share of the error is beside a false minimum.</summary>
    private const double Plateau = 0.97;

    /// <summary>It goes on well below what is promised, since each step moves the joints far for a digit.</summary>
    private const double Enough = Precision.Exact / 1000;

    public static void Run(Polisher polisher, Span<double> q)
    {
        Span<double> way = stackalloc double[q.Length], trial = stackalloc double[q.Length];
        polisher.FindDirection(q, way);
        var (error, length, hasGained) = (double.NaN, FirstStep, false);
        for (var step = 0; step < MostSteps && !(error < Enough) && Math.Abs(length) > ShortestStep; step++)
        {
            var held = JointVectors.IndexOfLargest(way);
            if (way[held] == 0 || polisher.IsLate(step * polisher.Steps))
            {
                break;
            }

            var floor = polisher with { Moving = polisher.Moving & ~JointSet.Of(held), StartsCurved = true };
            error = step == 0 ? polisher.Problem.SizeOf(floor.Run(q)) : error;
            JointVectors.AddScaled(q, length / Math.Abs(way[held]), way, trial);
            var trialError = polisher.Problem.SizeOf(floor.Run(trial));
            if (!(trialError < error))
            {
                length /= hasGained ? 3 : -3;
                continue;
            }

            // Toward a double root, the root of the error is linear.
            var wanted = Math.Abs(length) / (Math.Sqrt(error / trialError) - 1);
            var isLevel = hasGained && trialError > Plateau * error;
            JointVectors.AddScaled(trial, -1, q, way);
            trial.CopyTo(q);
            (error, length, hasGained) = (trialError, isLevel ? 0 : Math.Min(wanted, LongestStep), true);
        }

        polisher.Run(q);
    }
}
