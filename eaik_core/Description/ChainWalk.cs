namespace Eaik.Description;

/// <summary>Forward kinematics from axis to axis. It rotates only the short steps between them, which rounds less than composing whole motions.</summary>
internal struct ChainWalk
{
    /// <summary>Where the last axis's point is now.</summary>
    public Vec3 Position;

    public Quat Rotation;

    /// <summary>Where that point is with every segment at zero.</summary>
    private Vec3 anchor;

    public static ChainWalk Start => new() { Rotation = Quat.Identity };

    public void Pass(in ChainSegment segment, double jointValue)
    {
        var (step, value) = (segment.Axis.Point - anchor, segment.ValueAt(jointValue));
        anchor = segment.Axis.Point;
        Position += Rotation * (segment.IsPrismatic ? step + (segment.Axis.Direction * value) : step);
        if (!segment.IsPrismatic)
        {
            Rotation *= Quat.FromAxisAngle(segment.Axis.Direction, value);
        }
    }

    public readonly Pose Reach(in Pose home) => new(Position + (Rotation * (home.Position - anchor)), Rotation * home.Orientation);
}
