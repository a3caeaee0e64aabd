using System.Runtime.InteropServices;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Paths;

/// <summary>Seeds for the next pose of a path, for an arm with joints to spare.</summary>
internal static class PathStep
{
    /// <summary>The shortest step towards a pose, to first order, plus a self-motion of <paramref name="drift"/> away from the nearest limits.</summary>
    public static void Predict(Chain chain, IkGoal goal, in Pose pose, ReadOnlySpan<double> from, double drift, Span<double> to)
    {
        Span<Twist> columns = stackalloc Twist[from.Length];
        Span<double> away = stackalloc double[from.Length];
        var tip = chain.ForwardWithJacobian(from, MemoryMarshal.Cast<Twist, double>(columns));
        var strayed = default(Twist);
        for (var j = 0; j < from.Length; j++)
        {
            var joint = chain.Joints[j];
            columns[j] = joint.LockedAt is null ? goal.Noticed(columns[j], tip) : default;
            away[j] = joint.LockedAt is null ? (1 / (0.3 + Math.Abs(from[j] - joint.Lower))) - (1 / (0.3 + Math.Abs(joint.Upper - from[j]))) + 0.01 : 0;
            strayed = strayed.Plus(columns[j], away[j]);
        }

        // Self-motion is what is left of a move once its effect on the tip is taken back.
        Span<Twist> copy = stackalloc Twist[from.Length];
        columns.CopyTo(copy);
        DampedSystem.Solve(copy, strayed, 1e-5, isCurved: false, to);
        var largest = 1e-4;
        for (var j = 0; j < from.Length; j++)
        {
            largest = Math.Max(largest, Math.Abs(away[j] -= to[j]));
        }

        var residual = goal.Residual(tip, pose with { Orientation = pose.Orientation.Normalized() });
        DampedSystem.Solve(columns, residual, 1e-3 + (0.1 * residual.Length), isCurved: false, to);
        for (var j = 0; j < from.Length; j++)
        {
            to[j] += from[j] + (away[j] * drift / largest);
        }
    }
}
