using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;
using Eaik.Subproblems;

namespace Eaik.Search;

/// <summary>
/// The joints that a plan solves for, the values of the others, and the pose that is left for the plan's arm.
/// </summary>
internal readonly ref struct Subchain(Plan plan, Pose target, ulong moving, ReadOnlySpan<double> values)
{
    public readonly Plan Plan = plan;
    public readonly Pose Target = target;
    public readonly ulong Moving = moving;

    /// <summary>
    /// A whole joint vector, of which the moving joints' entries stand in where the pose leaves them free.
    /// </summary>
    public readonly ReadOnlySpan<double> Values = values;

    /// <summary>
    /// The frames that the plan's block solves. A shifted arm's depend on the pose, and are built in the room given.
    /// </summary>
    public ref readonly JointFrames Frames(ref JointFrames room)
    {
        if (Plan.Placement.Shift == 0)
        {
            return ref Plan.Ideal;
        }

        Plan.BuildShifted(Target, ref room);
        return ref room;
    }

    /// <summary>Writes a branch as a whole joint vector, and returns how far its pinned axis is from zero.</summary>
    public double CopyBranch(in BranchTable table, int branch, in JointFrames frames, scoped Span<double> q)
    {
        Values.CopyTo(q);
        return table.CopyTo(branch, frames, q);
    }

    /// <summary>The least-squares answer of each branch.</summary>
    public void Guarded(LaneKernels kernels, in JointFrames frames, GuardSettings settings, ref BranchTable table)
    {
        Six<double> fallback = default;
        for (var axis = 0; axis < frames.Count; axis++)
        {
            fallback[axis] = frames.Joints[axis] < 0 ? 0 : Values[frames.Joints[axis]];
        }

        kernels.Guarded(frames, Target, fallback, settings, ref table);
    }
}
