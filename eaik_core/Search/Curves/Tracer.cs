namespace Eaik.Search;

/// <summary>How a step along a curve of solutions ended.</summary>
internal enum Stride
{
    Moved,

    /// <summary>A limit bars the way.</summary>
    Blocked,

    /// <summary>No solution lies ahead: the point is isolated, or curves meet there.</summary>
    Lost,
}

/// <summary>Follows a curve of solutions by its null space, step by step.</summary>
[SkipLocalsInit]
internal static class Tracer
{
    private const int MostHalvings = 6;

    /// <summary>
    /// Finds a unit direction along the solutions, whatever the limits. Each number gives another, where there are
    /// others.
    /// </summary>
    public static bool TryDirection(Corrector corrector, ReadOnlySpan<double> q, int number, Span<double> direction)
    {
        corrector.Model.Measure(q);
        corrector.Model.Factor(corrector.Moving, corrector.Damping);
        for (var attempt = 1; attempt <= 3; attempt++)
        {
            for (var i = 0; i < q.Length; i++)
            {
                direction[i] = MultiStart.Fraction((3 * number) + attempt, i) - 0.5;
            }

            corrector.Model.Project(direction, direction);
            if (Normalize(direction, 0.02))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Steps by up to a length, and ends on a limit where it meets one. The direction turns with the curve.
    /// </summary>
    public static Stride Step(Corrector corrector, Span<double> q, Span<double> direction, double length)
    {
        Span<double> along = stackalloc double[q.Length];
        Span<double> aim = stackalloc double[q.Length];
        Span<double> trial = stackalloc double[q.Length];
        corrector.Model.Measure(q);
        var held = corrector.Moving & ~corrector.Tangent(q, direction, along, out _);
        if (!Normalize(along, 0.05))
        {
            return held != 0 ? Stride.Blocked : Stride.Lost;
        }

        for (var halving = 0; halving <= MostHalvings; halving++)
        {
            var stopped = corrector.Advance(q, along, ref length, aim);
            aim.CopyTo(trial);
            if (corrector.Settle(trial, held | stopped) && corrector.Request.Gap(aim, trial) <= (0.2 * length) + 1e-9)
            {
                trial.CopyTo(q);
                along.CopyTo(direction);
                return Stride.Moved;
            }

            length /= 2;
        }

        return Stride.Lost;
    }

    /// <summary>Whether solutions lead on from this one, inside the windows.</summary>
    public static bool IsOnCurve(Corrector corrector, ReadOnlySpan<double> q)
    {
        Span<double> moved = stackalloc double[q.Length], direction = stackalloc double[q.Length];
        q.CopyTo(moved);
        return TryDirection(corrector, q, 0, direction) && Step(corrector, moved, direction, 0.1) == Stride.Moved
            && corrector.Request.Gap(q, moved) > 0.01;
    }

    private static bool Normalize(Span<double> row, double least)
    {
        var length = Math.Sqrt(Rows.Dot(row, row));
        Rows.Scale(row, 1 / length);
        return length > least;
    }
}
