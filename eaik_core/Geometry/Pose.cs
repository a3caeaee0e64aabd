namespace Eaik;

/// <summary>A frame's position and orientation in another frame.</summary>
/// <param name="Position">The origin, in metres.</param>
/// <param name="Orientation">The rotation. Solvers normalise it.</param>
public readonly partial record struct Pose(Vec3 Position, Quat Orientation)
{
    /// <summary>The frame itself.</summary>
    public static Pose Identity => new(default, Quat.Identity);

    /// <summary>The pose <paramref name="b"/>, given in the frame <paramref name="a"/>, in the frame that <paramref name="a"/> is given in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pose operator *(in Pose a, in Pose b) => new(a * b.Position, a.Orientation * b.Orientation);

    /// <summary>A point given in the frame <paramref name="a"/>, in the frame that <paramref name="a"/> is given in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(in Pose a, Vec3 point) => a.Position + (a.Orientation * point);

    /// <summary>The pose of the outer frame in this one.</summary>
    public Pose Inverse() => new(-(Orientation.Inverse() * Position), Orientation.Inverse());

    /// <summary>The distance in metres and the angle in radians between two poses.</summary>
    internal (double Position, double Rotation) ErrorTo(in Pose other) =>
        ((Position - other.Position).Length, (Orientation.Inverse() * other.Orientation).Angle);
}
