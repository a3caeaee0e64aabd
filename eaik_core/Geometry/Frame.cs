namespace Eaik.Geometry;

/// <summary>A pose as three axes and an origin, the form that lanes compute in.</summary>
internal record struct Frame(Vec3 X, Vec3 Y, Vec3 Z, Vec3 Origin)
{
    // Fields, so that lanes broadcast them straight from memory.
    public Vec3 X = X;
    public Vec3 Y = Y;
    public Vec3 Z = Z;
    public Vec3 Origin = Origin;

    public static Frame From(in Pose pose) =>
        new(pose.Orientation * Vec3.UnitX, pose.Orientation * Vec3.UnitY, pose.Orientation * Vec3.UnitZ, pose.Position);

    /// <summary>The coordinates of an outer direction in this frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vec3 Local(Vec3 direction) => new(X.Dot(direction), Y.Dot(direction), Z.Dot(direction));

    /// <summary>Another frame, seen from this one.</summary>
    public readonly Frame Local(in Frame other) =>
        new(Local(other.X), Local(other.Y), Local(other.Z), Local(other.Origin - Origin));

    public readonly Frame Inverse() => new(new(X.X, Y.X, Z.X), new(X.Y, Y.Y, Z.Y), new(X.Z, Y.Z, Z.Z), -Local(Origin));
}
