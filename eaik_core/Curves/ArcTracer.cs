using Eaik.Decomposition;
using Eaik.Goals;
using Eaik.Numerics;

namespace Eaik.Curves;

internal sealed record Arc(List<double[]> Points, bool IsClosed);

/// <summary>Traces each arc of solutions from limit to limit, or once around.</summary>
internal sealed class ArcTracer(LocalModel model)
{
    /// <summary>Euclidean. With its correction, a step moves no joint by more than 0.05.</summary>
    private const double Step = 0.04;

    /// <summary>A solution this near the line between two points of an arc lies on that arc.</summary>
    private const double OnArc = 4e-3;

    /// <summary>The same for an arc's first point, and for how far it may be past the end of a chord.</summary>
    private const double OnPoint = 1e-6, PastEnd = 1e-4;

    /// <summary>It ends an arc that never comes round, as along a prismatic joint with no limits.</summary>
    private const int MostPoints = 5000;

    private readonly Problem problem = model.Problem;

    /// <summary>An idle joint makes the arcs only where no other is to spare.</summary>
    private readonly Corrector corrector =
        new(model, model.Problem.Redundancy.Dimension > 0 ? model.Problem.Moving : model.Problem.Facts.Unlocked);

    public List<Arc> Arcs { get; } = [];

    /// <summary>False once an arc has met a singularity, where others may branch off.</summary>
    public bool IsSure { get; private set; } = true;

    /// <summary>Adds the arc through a solution, unless it is known.</summary>
    public void Cover(ReadOnlySpan<double> solution, bool isExact)
    {
        var (start, heading) = (solution.ToArray(), new double[solution.Length]);
        if (Arcs.Exists(arc => Holds(arc, start)))
        {
            return;
        }

        IsSure &= !problem.IsSingular(start);
        if (!isExact || !Continuation.TryDirection(corrector, start, 0, heading))
        {
            Arcs.Add(new([start], IsClosed: false));
            return;
        }

        var (ahead, isClosed) = Trace(start, [.. heading]);
        JointVectors.Scale(heading, -1);
        var behind = isClosed ? [[start]] : Trace(start, heading).Pieces;
        if (ahead.Count > 1 && isClosed && ahead[^1][^1].SequenceEqual(start))
        {
            (behind, ahead) = ([[.. Enumerable.Reverse(ahead[^1])]], ahead[..^1]);
            isClosed = false;
        }

        Arcs.Add(new([.. Enumerable.Reverse(behind[0]), .. ahead[0].Skip(1)], isClosed && ahead.Count == 1));
        Arcs.AddRange(ahead.Skip(1).Concat(behind.Skip(1)).Select(piece => new Arc(piece, IsClosed: false)));
    }

    /// <summary>A joint whose limits span a turn ends a piece there, and the curve goes on a whole turn back.</summary>
    private (List<List<double[]>> Pieces, bool IsClosed) Trace(double[] start, double[] heading)
    {
        List<List<double[]>> pieces = [[start]];
        var travel = 0.0;
        for (var count = 0; count < MostPoints && !problem.Budget.IsSpent(); count++)
        {
            var last = pieces[^1][^1];
            double[] q = [.. last];
            var stride = Continuation.Step(corrector, q, heading, Step);
            if (stride != StepResult.Moved)
            {
                IsSure &= stride == StepResult.Blocked;
                if (stride == StepResult.Lost || !TurnBack(q))
                {
                    return (pieces, false);
                }

                pieces.Add([q]);
                continue;
            }

            IsSure &= !problem.IsSingular(q);
            if (travel > 2 * Step && DistanceFromChord(start, last, q) < OnArc)
            {
                pieces[^1].Add(
                    [.. start.Select((value, i) => value + (Math.Tau * Math.Round((last[i] - value) / Math.Tau)))]);
                problem.Clamp(pieces[^1][^1]);
                return (pieces, true);
            }

            travel += problem.Gap(last, q);
            pieces[^1].Add(q);
        }

        IsSure = false;
        return (pieces, false);
    }

    /// <summary>Moves a joint that rests on a limit a whole turn away from it, if its window has room.</summary>
    private bool TurnBack(double[] q)
    {
        for (var rest = problem.Facts.Periodic; rest != 0; rest &= rest - 1)
        {
            var (joint, window) = (rest.First(), problem.Windows[rest.First()]);
            if (window.Upper - window.Lower >= Math.Tau && window.Violation(q[joint]) >= 0)
            {
                q[joint] = window.Clamp(q[joint] + (q[joint] >= window.Upper ? -Math.Tau : Math.Tau));
                return true;
            }
        }

        return false;
    }

    private bool Holds(Arc arc, double[] q) =>
        Enumerable.Range(0, arc.Points.Count).Any(
            i => DistanceFromChord(q, arc.Points[Math.Max(i - 1, 0)], arc.Points[i]) < (i > 0 ? OnArc : OnPoint));

    /// <summary>Whole turns aside.</summary>
    private double DistanceFromChord(double[] q, double[] from, double[] to)
    {
        if (problem.Gap(from, q, 2 * Step) >= 2 * Step)
        {
            return double.PositiveInfinity;
        }

        Span<double> offset = stackalloc double[q.Length], along = stackalloc double[q.Length];
        for (var i = 0; i < q.Length; i++)
        {
            (offset[i], along[i]) = (problem.Difference(i, from[i], q[i]), to[i] - from[i]);
        }

        // A point past the end of a chord is not on it, however near: a limit may lie between them.
        var share = JointVectors.Dot(offset, along) / (JointVectors.Dot(along, along) + Precision.Tiny);
        var beyond = Math.Max(-share, share - 1) * JointVectors.Largest(along);
        JointVectors.AddScaled(offset, -Math.Clamp(share, 0, 1), along, offset);
        return JointVectors.Largest(offset) + (beyond > PastEnd ? OnArc : 0);
    }
}
