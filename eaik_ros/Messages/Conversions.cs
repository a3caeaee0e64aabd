namespace Eaik.Ros.Messages;

/// <summary>Between geometry messages and the library's types. What comes in is checked and normalised.</summary>
internal static class Conversions
{
    public static Vec3 ToVector(this Vector3Msg vector) => new(vector.X, vector.Y, vector.Z);

    public static Vector3Msg ToMessage(this Vec3 vector) => new() { X = vector.X, Y = vector.Y, Z = vector.Z };

    public static PoseMsg ToMessage(this Pose pose) => new()
    {
        Position = pose.Position.ToMessage(),
        Orientation = new() { X = pose.Orientation.X, Y = pose.Orientation.Y, Z = pose.Orientation.Z, W = pose.Orientation.W },
    };

    public static TransformMsg ToTransform(this Pose pose) => new() { Translation = pose.ToMessage().Position, Rotation = pose.ToMessage().Orientation };

    /// <returns>Null when a number is not finite or the quaternion is zero.</returns>
    public static Pose? ToPose(this PoseMsg pose) =>
        pose.Position.ToVector() is { IsFinite: true } position && pose.Orientation.ToRotation() is { } rotation ? new Pose(position, rotation) : null;

    /// <inheritdoc cref="ToPose(PoseMsg)"/>
    public static Pose? ToPose(this TransformMsg transform) => new PoseMsg { Position = transform.Translation, Orientation = transform.Rotation }.ToPose();

    /// <inheritdoc cref="ToPose(PoseMsg)"/>
    public static Quat? ToRotation(this QuaternionMsg q)
    {
        // Dividing by the largest component first keeps the squares from overflowing or vanishing.
        var largest = Math.Max(Math.Max(Math.Abs(q.X), Math.Abs(q.Y)), Math.Max(Math.Abs(q.Z), Math.Abs(q.W)));
        return largest > 0 && double.IsFinite(largest) ? new Quat(q.X / largest, q.Y / largest, q.Z / largest, q.W / largest).Normalized() : null;
    }
}
