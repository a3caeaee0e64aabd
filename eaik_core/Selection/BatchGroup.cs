using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Goals;

namespace Eaik.Selection;

/// <summary>As many poses as there are lanes, and where their answers go.</summary>
internal ref struct BatchGroup
{
    public Plan Plan;
    public RowWriter Writer;
    public ReadOnlySpan<Pose> Poses;
    public Span<double> Joints;
    public Span<IkOutcome> Outcomes;

    /// <summary>The numbers in <see cref="Joints"/> per pose.</summary>
    public int Share;

    /// <summary>The most solutions to write per pose.</summary>
    public int Rows;

    /// <summary>Whether there are limits or a seed to select by.</summary>
    public bool Selects;

    public Six<JointWindow> Windows;
    public Clearance Clearance;
}
