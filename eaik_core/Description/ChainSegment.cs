using Eaik.Geometry;

namespace Eaik.Description;

/// <summary>One moving axis of a chain. It moves by Multiplier * q[Joint] + Offset, so a mimic joint is a segment without an entry of its own.</summary>
/// <param name="Axis">In the base frame, with every segment at zero.</param>
/// <param name="IsPrismatic">Whether it slides along the axis or turns about it.</param>
/// <param name="Joint">The index of the joint that drives it.</param>
/// <param name="Multiplier">1 unless it mimics.</param>
/// <param name="Offset">0 unless it mimics.</param>
internal readonly record struct ChainSegment(Line Axis, bool IsPrismatic, int Joint, double Multiplier = 1, double Offset = 0)
{
    public double ValueAt(double jointValue) => (Multiplier * jointValue) + Offset;

    /// <summary>The motion of everything beyond the segment, for the driving joint's value.</summary>
    public Pose Motion(double jointValue)
    {
        var value = ValueAt(jointValue);
        return IsPrismatic ? new(Axis.Direction * value, Quat.Identity) : Axis.Turn(value);
    }
}
