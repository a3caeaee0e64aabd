using System.Runtime.InteropServices;
using Eaik.Geometry;

namespace Eaik.Decomposition;

/// <summary>In how many independent ways joints can move the tip, away from singular poses.</summary>
[SkipLocalsInit]
internal static class Mobility
{
    /// <summary>A way of moving weaker than this makes closed forms lose their digits.</summary>
    public const double Sound = 1e-4;

    /// <summary>A way of moving weaker than this is rounding's doing.</summary>
    public const double Absent = 1e-8;

    /// <summary>One probe can be singular by chance; three are not.</summary>
    private const int Probes = 3;

    /// <summary>A joint value that is special for no arm.</summary>
    public static double Probe(int probe, int joint)
    {
        var phase = (joint + 1 + (7 * probe)) * 0.7548776662466927;
        return (0.5 + (0.8 * (phase - Math.Floor(phase)))) * ((joint + probe) % 3 == 1 ? -1 : 1);
    }

    /// <summary>Whether the first <paramref name="count"/> axes each move a frame at <paramref name="point"/> in a way of their own.</summary>
    public static bool IsSound(in Arm arm, int count, IkGoal goal, Vec3 point, double tolerance = Sound)
    {
        Span<Twist> columns = stackalloc Twist[6];
        for (var probe = 0; probe < Probes; probe++)
        {
            var motion = Pose.Identity;
            for (var i = 0; i < count; i++)
            {
                // A quaternion from a half-angle tangent needs no sine.
                var axis = motion * arm.Axes[i];
                var tangent = Probe(probe, i) * 0.6;
                var scale = 1 / Math.Sqrt(1 + (tangent * tangent));
                var vector = arm.Axes[i].Direction * (tangent * scale);
                Quat turn = new(vector.X, vector.Y, vector.Z, scale);
                motion *= new Pose(arm.Axes[i].Point - (turn * arm.Axes[i].Point), turn);
                columns[i] = new(axis.Point, axis.Direction);
            }

            var tip = motion * point;
            foreach (ref var column in columns[..count])
            {
                column = goal.Noticed(new(column.Angular.Cross(tip - column.Linear) * (1 / arm.Size), column.Angular), motion);
            }

            if (Twist.Rank(columns[..count], tolerance) == count)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The rank of some of a chain's joints, with its locked joints at their values.</summary>
    public static int Rank(ChainFacts facts, ulong joints, IkGoal goal, double tolerance)
    {
        Span<double> q = stackalloc double[facts.Count];
        var rank = 0;
        for (var probe = 0; probe < Probes && rank < Math.Min(joints.Size(), goal.Dimension()); probe++)
        {
            FillProbe(facts, probe, q);
            rank = Math.Max(rank, RankAt(facts, q, joints, goal, tolerance));
        }

        return rank;
    }

    public static void FillProbe(ChainFacts facts, int probe, Span<double> q)
    {
        for (var i = 0; i < q.Length; i++)
        {
            q[i] = facts.Unlocked.Has(i) ? Probe(probe, i) * (facts.Prismatic.Has(i) ? 0.3 * facts.Size : 1) : facts.Rest[i];
        }
    }

    /// <summary>The logarithm of Yoshikawa's measure, the product of the Jacobian's singular values, plus a constant of the chain.</summary>
    public static double LogManipulability(ChainFacts facts, ReadOnlySpan<double> q, IkGoal goal, double floor = 1e-6)
    {
        // A small multiple of the identity below the Jacobian gives each value that is always zero the same factor.
        Span<Twist> columns = stackalloc Twist[facts.Count];
        FillColumns(facts, q, facts.Unlocked, goal, columns);
        var sum = 0.0;
        for (var k = 0; k < columns.Length; k++)
        {
            var norm = Math.Sqrt((floor * floor) + columns[k].Dot(columns[k]));
            sum += Math.Log(norm);
            foreach (ref var other in columns[(k + 1)..])
            {
                other = other.Plus(columns[k], -columns[k].Dot(other) / (norm * (floor + norm)));
            }
        }

        return sum;
    }

    public static int RankAt(ChainFacts facts, ReadOnlySpan<double> q, ulong joints, IkGoal goal, double tolerance)
    {
        Span<Twist> columns = stackalloc Twist[facts.Count];
        FillColumns(facts, q, joints, goal, columns);
        return Twist.Rank(columns, tolerance);
    }

    private static void FillColumns(ChainFacts facts, ReadOnlySpan<double> q, ulong joints, IkGoal goal, Span<Twist> columns)
    {
        var tip = facts.Chain.ForwardWithJacobian(q, MemoryMarshal.Cast<Twist, double>(columns));
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i] = joints.Has(i) ? goal.Noticed(columns[i], tip).Weighted(facts.Prismatic.Has(i) ? 1 : 1 / facts.Size, 1) : default;
        }
    }
}
