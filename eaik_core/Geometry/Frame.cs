namespace Eaik.Geometry;

/// <summary>A pose as three axes and an origin, the form that lanes compute in.</summary>
/// <remarks>They are fields, so that lanes broadcast them straight from memory.</remarks>
internal struct Frame(Vec3 x, Vec3 y, Vec3 z, Vec3 origin)
{
    public Vec3 X = x;
    public Vec3 Y = y;
    public Vec3 Z = z;
    public Vec3 Origin = origin;

    public static Frame From(in Pose pose) =>
        new(pose.Orientation * Vec3.UnitX, pose.Orientation * Vec3.UnitY, pose.Orientation * Vec3.UnitZ, pose.Position);

    /// <summary>The coordinates of an outer direction in this frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vec3 Local(Vec3 direction) => new(X.Dot(direction), Y.Dot(direction), Z.Dot(direction));

    /// <summary>Another frame, seen from this one.</summary>
    public readonly Frame Local(in Frame other) => new(Local(other.X), Local(other.Y), Local(other.Z), Local(other.Origin - Origin));

    public readonly Frame Inverse() => new(new(X.X, Y.X, Z.X), new(X.Y, Y.Y, Z.Y), new(X.Z, Y.Z, Z.Z), -Local(Origin));
}
