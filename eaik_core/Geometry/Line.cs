namespace Eaik.Geometry;

/// <summary>A joint's axis: any point on it and its unit direction.</summary>
internal readonly record struct Line(Vec3 Point, Vec3 Direction)
{
    public static Line operator *(in Pose pose, in Line line) => new(pose * line.Point, pose.Orientation * line.Direction);

    public Line Reversed() => new(Point, -Direction);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Nearest(Vec3 point) => Point + (Direction * (point - Point).Dot(Direction));

    public double DistanceTo(Vec3 point) => (point - Point).Across(Direction).Length;

    /// <summary>The sine of the angle between the two directions.</summary>
    public double SineTo(in Line other) => Direction.Cross(other.Direction).Length;

    /// <summary>The point of this line nearest to another line, which must not be parallel to it.</summary>
    public Vec3 Nearest(in Line other)
    {
        var normal = Direction.Cross(other.Direction);
        return Point + (Direction * ((other.Point - Point).Cross(other.Direction).Dot(normal) / normal.Dot(normal)));
    }

    /// <summary>The motion that turns space about this line.</summary>
    public Pose Turn(double angle)
    {
        var rotation = Quat.FromAxisAngle(Direction, angle);
        return new(Point - (rotation * Point), rotation);
    }
}
