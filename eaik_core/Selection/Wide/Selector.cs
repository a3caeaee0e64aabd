using Eaik.Geometry;
using Eaik.Goals;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Wide;

internal sealed class Selector : LaneJudge
{
    public override bool Select(in Six<JointWindow> windows, double limitDoubt, ref BranchTable table) =>
        LaneSelection.Select(windows, limitDoubt, ref table);

    public override int Batch(in BatchGroup group) => BatchKernel.Solve(group);
}
