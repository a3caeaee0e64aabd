// moveit_msgs/Constraints and its parts.
namespace Eaik.Ros.Messages;

internal sealed class JointConstraint : IMessage
{
    public string JointName = "";
    public double Position;
    public double ToleranceAbove;
    public double ToleranceBelow;
    public double Weight;

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref JointName);
        cdr.Field(ref Position);
        cdr.Field(ref ToleranceAbove);
        cdr.Field(ref ToleranceBelow);
        cdr.Field(ref Weight);
    }
}

internal sealed class BoundingVolume : IMessage
{
    public SolidPrimitive[] Primitives = [];
    public PoseMsg[] PrimitivePoses = [];
    public Mesh[] Meshes = [];
    public PoseMsg[] MeshPoses = [];

    public void Transfer(CdrStream cdr)
    {
        cdr.Messages(ref Primitives);
        cdr.Messages(ref PrimitivePoses);
        cdr.Messages(ref Meshes);
        cdr.Messages(ref MeshPoses);
    }
}

internal sealed class PositionConstraint : IMessage
{
    public Header Header = new();
    public string LinkName = "";
    public Vector3Msg TargetPointOffset;
    public BoundingVolume ConstraintRegion = new();
    public double Weight;

    public void Transfer(CdrStream cdr)
    {
        Header.Transfer(cdr);
        cdr.Field(ref LinkName);
        TargetPointOffset.Transfer(cdr);
        ConstraintRegion.Transfer(cdr);
        cdr.Field(ref Weight);
    }
}

internal sealed class OrientationConstraint : IMessage
{
    public const byte XyzEulerAngles = 0;
    public const byte RotationVector = 1;

    public Header Header = new();
    public QuaternionMsg Orientation;
    public string LinkName = "";
    public double AbsoluteXAxisTolerance;
    public double AbsoluteYAxisTolerance;
    public double AbsoluteZAxisTolerance;
    public byte Parameterization;
    public double Weight;

    public void Transfer(CdrStream cdr)
    {
        Header.Transfer(cdr);
        Orientation.Transfer(cdr);
        cdr.Field(ref LinkName);
        cdr.Field(ref AbsoluteXAxisTolerance);
        cdr.Field(ref AbsoluteYAxisTolerance);
        cdr.Field(ref AbsoluteZAxisTolerance);
        cdr.Field(ref Parameterization);
        cdr.Field(ref Weight);
    }
}

internal sealed class VisibilityConstraint : IMessage
{
    public double TargetRadius;
    public PoseStamped TargetPose = new();
    public int ConeSides;
    public PoseStamped SensorPose = new();
    public double MaxViewAngle;
    public double MaxRangeAngle;
    public byte SensorViewDirection;
    public double Weight;

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref TargetRadius);
        TargetPose.Transfer(cdr);
        cdr.Field(ref ConeSides);
        SensorPose.Transfer(cdr);
        cdr.Field(ref MaxViewAngle);
        cdr.Field(ref MaxRangeAngle);
        cdr.Field(ref SensorViewDirection);
        cdr.Field(ref Weight);
    }
}

internal sealed class Constraints : IMessage
{
    public string Name = "";
    public JointConstraint[] JointConstraints = [];
    public PositionConstraint[] PositionConstraints = [];
    public OrientationConstraint[] OrientationConstraints = [];
    public VisibilityConstraint[] VisibilityConstraints = [];

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Name);
        cdr.Messages(ref JointConstraints);
        cdr.Messages(ref PositionConstraints);
        cdr.Messages(ref OrientationConstraints);
        cdr.Messages(ref VisibilityConstraints);
    }
}
