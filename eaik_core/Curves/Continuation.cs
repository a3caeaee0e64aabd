using Eaik.Numerics;

namespace Eaik.Curves;

/// <summary>How a step along a curve of solutions ended.</summary>
internal enum StepResult
{
    Moved,

    /// <summary>A limit bars the way.</summary>
    Blocked,

    /// <summary>No solution lies ahead: the point is isolated, or curves meet there.</summary>
    Lost,
}

/// <summary>Follows a curve of solutions step by step: along its null space, and then back onto it.</summary>
[SkipLocalsInit]
internal static class Continuation
{
    /// <summary>A curve that turns more sharply than within 1/64 of a step has met a singularity.</summary>
    private const int MostHalvings = 6;

    /// <summary>One direction of the sequence can be across the solutions by chance; three are not.</summary>
    private const int Attempts = 3;

    /// <summary>What is left of a direction that leads along no solutions is damping's leak, and less than these.</summary>
    private const double LeastGenericPart = 0.02, LeastOwnPart = 0.05;

    /// <summary>A correction of more than this share of the step may have reached another curve.</summary>
    private const double LongestCorrection = 0.2;

    /// <summary>A step of the first length that gets as far as the second is no double root's rounding.</summary>
    private const double ProbeStep = 0.1, LeastProbeMotion = 0.01;

    /// <summary>
    /// Finds a unit direction along the solutions, whatever the limits. Each number gives another, where there are
    /// others.
    /// </summary>
    public static bool TryDirection(Corrector corrector, ReadOnlySpan<double> q, int number, Span<double> direction)
    {
        corrector.Model.Measure(q);
        corrector.Model.Factor(corrector.Moving, corrector.Damping);
        for (var attempt = 1; attempt <= Attempts; attempt++)
        {
            for (var i = 0; i < q.Length; i++)
            {
                direction[i] = StartSequence.Fraction((Attempts * number) + attempt, i) - 0.5;
            }

            corrector.Model.Project(direction, direction);
            if (Normalize(direction, LeastGenericPart))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Steps by up to a length, and ends on a limit where it meets one. The direction turns with the curve.
    /// </summary>
    public static StepResult Step(Corrector corrector, Span<double> q, Span<double> direction, double length)
    {
        Span<double> along = stackalloc double[q.Length];
        Span<double> aim = stackalloc double[q.Length];
        Span<double> trial = stackalloc double[q.Length];
        corrector.Model.Measure(q);
        var held = corrector.Moving & ~corrector.Tangent(q, direction, along, out _);
        if (!Normalize(along, LeastOwnPart))
        {
            return held != 0 ? StepResult.Blocked : StepResult.Lost;
        }

        for (var halving = 0; halving <= MostHalvings; halving++)
        {
            var stopped = corrector.Advance(q, along, ref length, aim);
            aim.CopyTo(trial);
            if (corrector.Settle(trial, held | stopped)
                && corrector.Problem.Gap(aim, trial) <= (LongestCorrection * length) + Precision.Exact)
            {
                trial.CopyTo(q);
                along.CopyTo(direction);
                return StepResult.Moved;
            }

            length /= 2;
        }

        return StepResult.Lost;
    }

    /// <summary>Whether solutions lead on from this one, inside the windows.</summary>
    public static bool IsOnCurve(Corrector corrector, ReadOnlySpan<double> q)
    {
        Span<double> moved = stackalloc double[q.Length], direction = stackalloc double[q.Length];
        q.CopyTo(moved);
        return TryDirection(corrector, q, 0, direction)
            && Step(corrector, moved, direction, ProbeStep) == StepResult.Moved
            && corrector.Problem.Gap(q, moved) > LeastProbeMotion;
    }

    private static bool Normalize(Span<double> row, double least)
    {
        var length = Math.Sqrt(JointVectors.Dot(row, row));
        JointVectors.Scale(row, 1 / length);
        return length > least;
    }
}
