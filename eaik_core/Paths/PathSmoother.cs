using Eaik.Curves;
using Eaik.Numerics;

namespace Eaik.Paths;

/// <summary>
/// Shortens a path that was found among samples, by shifting all its points along the self-motion at once.
/// Reweighted least squares proposes the shifts, and the search picks among their multiples, so no bound or filter is
/// broken.
/// </summary>
internal sealed class PathSmoother(PathRequest path, double[] firstMove)
{
    private const int MostRounds = 16;

    /// <summary>A round that saves less than this share of the motion is idle.</summary>
    private const double LeastGain = 1e-3;

    private const double LongestShift = 0.3;

    private static readonly double[] Multiples = [0.25, 1, 3];

    public IkPath Run(IkPath found)
    {
        var dimension = Math.Max(1, path.Engine.MethodFor(path.Options).Redundancy.Dimension);
        for (int round = 0, idle = 0; round < MostRounds * dimension && idle < 2 * dimension; round++)
        {
            double[][] rows = [.. Enumerable.Range(0, found.Count).Select(pose => found[pose].ToArray())];
            double[][] directions = [.. rows.Select((q, pose) => Direction(pose, q, round))];
            var shifts = Shifts(rows, directions, softness: round % 2 == 0 ? 0.3 : 0.03);
            double[][][] choices = [.. rows.Select((q, pose) => Choices(pose, q, directions[pose], shifts[pose]))];
            var shifted = new PathSearch(path, pose => choices[pose], firstMove, isThorough: false).Run();
            var isBetter = shifted.Count == found.Count
                && shifted.Jumps.Count <= found.Jumps.Count && shifted.Motion < found.Motion;
            idle = isBetter && shifted.Motion < (1 - LeastGain) * found.Motion ? 0 : idle + 1;
            found = isBetter ? shifted.AsSampled() : found;
        }

        return found;
    }

    /// <summary>A unit direction along the solutions; zero where there is none.</summary>
    private double[] Direction(int pose, double[] q, int round)
    {
        path.Options.PathCheckpoint?.Invoke();
        var direction = new double[q.Length];
        using var work = path.Engine.Open(path.Poses[pose], q, path.Unfiltered);
        var exists = Continuation.TryDirection(PathMoves.CorrectorAt(work, q), q, round, direction);
        return exists ? direction : new double[q.Length];
    }

    private double[][] Choices(int pose, double[] q, double[] direction, double shift)
    {
        path.Options.PathCheckpoint?.Invoke();
        List<double[]> choices = [q];
        using var work = path.Engine.Open(path.Poses[pose], q, path.Unfiltered);
        foreach (var multiple in Math.Abs(shift) > 1e-9 ? Multiples : [])
        {
            double[] moved = [.. q], heading = [.. direction];
            JointVectors.Scale(heading, Math.Sign(shift));
            if (Continuation.Step(PathMoves.CorrectorAt(work, q), moved, heading, multiple * Math.Abs(shift))
                == StepResult.Moved)
            {
                choices.Add(moved);
            }
        }

        return [.. choices];
    }

    /// <summary>
    /// Minimises the squared steps, each joint's divided by its present size plus a share of the step's: a tridiagonal
    /// system.
    /// </summary>
    private double[] Shifts(double[][] rows, double[][] directions, double softness)
    {
        double[] diagonal = new double[rows.Length], before = new double[rows.Length], shifts = new double[rows.Length];
        var still = new double[path.Start.Length];
        for (var pose = path.HasStart ? 0 : 1; pose < rows.Length; pose++)
        {
            var (from, earlier, own) = pose == 0
                ? (path.Start, still, directions[0])
                : (rows[pose - 1], directions[pose - 1], directions[pose]);
            var floor = 1e-9 + (softness * path.Motion(from, rows[pose]) / from.Length);
            for (var j = 0; j < from.Length; j++)
            {
                var step = rows[pose][j] - from[j];
                var weight = path.Weights[j] / (Math.Abs(step) + floor);
                diagonal[pose] += weight * own[j] * own[j];
                shifts[pose] -= weight * own[j] * step;
                before[pose] -= weight * own[j] * earlier[j];
                diagonal[Math.Max(pose - 1, 0)] += weight * earlier[j] * earlier[j];
                shifts[Math.Max(pose - 1, 0)] += weight * earlier[j] * step;
            }
        }

        SolveTridiagonal(diagonal, before, shifts);
        JointVectors.Scale(shifts, Math.Min(1, LongestShift / JointVectors.Largest(shifts)));
        return shifts;
    }

    /// <summary>
    /// A symmetric system, in place. A trace of damping keeps a point that cannot move, or a path that is free to, at
    /// rest.
    /// </summary>
    private static void SolveTridiagonal(double[] diagonal, double[] before, double[] values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            var share = i == 0 ? 0 : before[i] / diagonal[i - 1];
            diagonal[i] = (diagonal[i] * (1 + 1e-9)) + 1e-9 - (share * before[i]);
            values[i] -= i == 0 ? 0 : share * values[i - 1];
        }

        for (var i = values.Length - 1; i >= 0; i--)
        {
            values[i] = (values[i] - (i + 1 < values.Length ? before[i + 1] * values[i + 1] : 0)) / diagonal[i];
        }
    }
}
