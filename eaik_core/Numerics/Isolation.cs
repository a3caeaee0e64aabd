using Eaik.Decomposition;
using Eaik.Geometry;

namespace Eaik.Numerics;

/// <summary>
/// Tells, from derivatives alone, that no curve of solutions passes through or close by a configuration.
/// </summary>
[SkipLocalsInit]
internal static class Isolation
{
    /// <summary>
    /// Between the strength of a singular way of moving, a little off its root, and that of a sound one.
    /// </summary>
    private const double Damping = 4e-3, Sound = 0.03;

    /// <summary>A singular way of moving that bends the tip off the goal by less may lead along a curve.</summary>
    private const double LeastCurvature = 0.02;

    /// <summary>Each round gains the ratio of a sound way's strength to the damping, squared.</summary>
    private const int InverseIterations = 3;

    /// <summary>A twist that is special for no arm.</summary>
    private static readonly Twist Generic = new(new(0.31, -0.47, 0.59), new(-0.23, 0.41, 0.37));

    /// <summary>
    /// True if the arm is regular there, or has one singular way of moving that bends the tip off the goal.
    /// </summary>
    public static bool IsSure(LocalModel model, ulong moving, ReadOnlySpan<double> q)
    {
        if (moving.Size() != 6 || !model.Problem.Goal.IsWholePose || model.Problem.HasWeights)
        {
            return false;
        }

        model.Measure(q);
        model.Factor(moving, Damping);
        var weakest = model.WeakestMotion();
        if (weakest > Sound)
        {
            return true;
        }

        // Inverse iteration gives the way that the tip cannot move, and the motion of the joints that fails to move it.
        var lost = Generic;
        Span<double> idle = stackalloc double[q.Length], bending = stackalloc double[q.Length];
        JointVectors.FillGeneric(idle);
        var growth = 0.0;
        for (var round = 0; round < InverseIterations; round++)
        {
            lost = model.ForceFor(lost);
            growth = lost.Length;
            lost = lost.Weighted(1 / growth, 1 / growth);
            model.Project(idle, idle);
        }

        model.Curvature(lost, idle, bending);
        var othersAreSound = (1 / (weakest * weakest)) - growth < 1 / (Sound * Sound);
        return othersAreSound
            && Math.Abs(JointVectors.Dot(idle, bending)) > LeastCurvature * JointVectors.Dot(idle, idle);
    }
}
