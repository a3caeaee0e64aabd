using Eaik.Decomposition;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// Finds a double root at the end of a long, curved valley, where two singularities meet and polishing only creeps. With
/// the valley's fastest joint held, the rest settle to the floor, and the root of the error there is linear in that joint.
/// </summary>
[SkipLocalsInit]
internal static class ValleySecant
{
    private const int MostSteps = 8;
    private const double FirstStep = 0.03, LongestStep = 0.5;

    /// <summary>Goes on the way from one configuration to a better one, which it improves. Returns its error.</summary>
    public static double Follow(Polisher polisher, ReadOnlySpan<double> from, Span<double> q)
    {
        Span<double> way = stackalloc double[q.Length], trial = stackalloc double[q.Length];
        Rows.AddScaled(q, -1, from, way);
        var held = 0;
        for (var i = 1; i < q.Length; i++)
        {
            held = Math.Abs(way[i]) > Math.Abs(way[held]) ? i : held;
        }

        polisher = polisher with { Moving = polisher.Moving & ~JointSet.Of(held) };
        var (error, length) = (polisher.Run(q).LargerPart, FirstStep);
        for (var step = 0; step < MostSteps && error > Precision.Exact / 1000 && way[held] != 0; step++)
        {
            Rows.AddScaled(q, length / Math.Abs(way[held]), way, trial);
            var trialError = polisher.Run(trial).LargerPart;
            if (!(trialError < error))
            {
                length /= -3;
                continue;
            }

            Rows.AddScaled(trial, -1, q, way);
            trial.CopyTo(q);
            length = Math.Min(LongestStep, Math.Abs(way[held]) / (Math.Sqrt(error / trialError) - 1));
            error = trialError;
        }

        return error;
    }
}
