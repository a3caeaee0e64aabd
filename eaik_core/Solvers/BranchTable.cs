using Eaik.Decomposition;
using Eaik.Geometry;

namespace Eaik.Solvers;

/// <summary>What the lanes found for one pose: eight branches of six angles.</summary>
internal struct BranchTable
{
    /// <summary>Joint values by axis, then branch.</summary>
    public Six<Eight<double>> Angles;

    /// <summary>The distance from the seed, after selection. Guarded: the least-squares residual.</summary>
    public Eight<double> Cost;

    /// <summary>The place in the order of nearness, after selection. Guarded: a bit per axis that the pose leaves free.</summary>
    public Eight<long> Tag;

    /// <summary>
    /// Guarded: how far the branch is from a singularity, squared. Each mode gives the sign a meaning.
    /// </summary>
    public Eight<double> Margin;

    /// <summary>Guarded: the square of the shortest vector that fixes one of the branch's angles.</summary>
    public Eight<double> Lever;

    /// <summary>A bit per branch that reaches the pose.</summary>
    public int Solved;

    /// <summary>A bit per branch that is also inside the limits, after selection.</summary>
    public int Inside;

    /// <summary>A bit per branch inside the limits that is so near the seed that the seed may reach the pose.</summary>
    public int NearSeed;

    /// <summary>A table of up to eight rows of six angles.</summary>
    public static BranchTable FromRows(ReadOnlySpan<double> rows)
    {
        BranchTable table = default;
        for (var i = 0; i < rows.Length; i++)
        {
            table.Angles[i % 6][i / 6] = rows[i];
        }

        return table;
    }

    /// <summary>Whether an earlier branch has the same tag, and the same angles on some axes, given as a bit each.</summary>
    public readonly bool Repeats(int branch, int axes)
    {
        for (var earlier = 0; earlier < branch; earlier++)
        {
            var isSame = Tag[earlier] == Tag[branch];
            for (var rest = axes; rest != 0 && isSame; rest &= rest - 1)
            {
                ref readonly var angles = ref Angles[int.TrailingZeroCount(rest)];
                isSame = angles[earlier] == angles[branch];
            }

            if (isSame)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Copies a branch into a joint vector, and returns how far its pinned axis is from zero.</summary>
    public readonly double CopyTo(int branch, in JointFrames arm, Span<double> q)
    {
        var pinned = 0.0;
        for (var axis = 0; axis < arm.Count; axis++)
        {
            if (arm.Joints[axis] >= 0)
            {
                q[arm.Joints[axis]] = Angles[axis][branch];
            }
            else if (arm.Joints[axis] == Arm.Pinned)
            {
                pinned = Math.Abs(Angles[axis][branch]);
            }
        }

        return pinned;
    }
}
