namespace Eaik.Collision;

/// <summary>The gap between a shape of the robot and another, or an obstacle's, in the root link's frame.</summary>
/// <param name="Bodies">Whose shapes they are, as a collision would name them.</param>
/// <param name="Gap">Between the shapes themselves, whatever the padding.</param>
/// <param name="Padding">At this distance the pair collides. Zero between parts of the robot.</param>
/// <param name="FirstFrame">The frame of the <see cref="Skeleton"/> that carries the first.</param>
/// <param name="SecondFrame">The same for the second; zero for an obstacle.</param>
internal readonly record struct Proximity(CollisionPair Bodies, Gap Gap, double Padding, int FirstFrame, int SecondFrame)
{
    public double Distance => Gap.Distance;

    public Vec3 FirstPoint => Gap.OnFirst;

    public Vec3 SecondPoint => Gap.OnSecond;

    public Vec3 Normal => Gap.Normal;

    /// <summary>Measures a part against another part. The frames are those of their bodies.</summary>
    public static bool TryMeasure(
        Part a, in Transform frameOfA, Part b, in Transform frameOfB, double cutoff, out Proximity found)
    {
        if (a.LinkIndex > b.LinkIndex)
        {
            return TryMeasure(b, frameOfB, a, frameOfA, cutoff, out found);
        }

        var own = frameOfA * a.Frame;
        var isNear = ShapeDistance.TryMeasure(
            a.Shape, b.Shape, own.Inverse() * frameOfB * b.Frame, cutoff, a.IsFixedTo(b), out var gap);
        found = isNear ? new(new(a.Name, b.Name), gap.In(own), 0, a.BodyFrame, b.BodyFrame) : default;
        return isNear;
    }

    public static bool TryMeasure(Part part, in Transform frame, in Obstacle obstacle, double cutoff, out Proximity found)
    {
        var own = frame * part.Frame;
        var isNear = ShapeDistance.TryMeasure(
            part.Shape, obstacle.Shape, own.Inverse() * obstacle.Frame, cutoff, hollow: false, out var gap);
        found = isNear ? new(new(part.Name, obstacle.Id), gap.In(own), part.Padding, part.BodyFrame, 0) : default;
        return isNear;
    }
}
