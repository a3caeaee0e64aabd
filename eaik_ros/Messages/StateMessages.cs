// moveit_msgs/RobotState and its parts.
namespace Eaik.Ros.Messages;

internal sealed class JointState : IMessage
{
    public Header Header = new();
    public string[] Name = [];
    public double[] Position = [];
    public double[] Velocity = [];
    public double[] Effort = [];

    public void Transfer(CdrStream cdr)
    {
        Header.Transfer(cdr);
        cdr.Sequence(ref Name);
        cdr.Sequence(ref Position);
        cdr.Sequence(ref Velocity);
        cdr.Sequence(ref Effort);
    }
}

internal sealed class MultiDofJointState : IMessage
{
    public Header Header = new();
    public string[] JointNames = [];
    public TransformMsg[] Transforms = [];
    public Twist[] Twist = [];
    public Wrench[] Wrench = [];

    public void Transfer(CdrStream cdr)
    {
        Header.Transfer(cdr);
        cdr.Sequence(ref JointNames);
        cdr.Messages(ref Transforms);
        cdr.Messages(ref Twist);
        cdr.Messages(ref Wrench);
    }
}

internal sealed class JointTrajectoryPoint : IMessage
{
    public double[] Positions = [];
    public double[] Velocities = [];
    public double[] Accelerations = [];
    public double[] Effort = [];
    public Time TimeFromStart;

    public void Transfer(CdrStream cdr)
    {
        cdr.Sequence(ref Positions);
        cdr.Sequence(ref Velocities);
        cdr.Sequence(ref Accelerations);
        cdr.Sequence(ref Effort);
        TimeFromStart.Transfer(cdr);
    }
}

internal sealed class JointTrajectory : IMessage
{
    public Header Header = new();
    public string[] JointNames = [];
    public JointTrajectoryPoint[] Points = [];

    public void Transfer(CdrStream cdr)
    {
        Header.Transfer(cdr);
        cdr.Sequence(ref JointNames);
        cdr.Messages(ref Points);
    }
}

internal sealed class ObjectType : IMessage
{
    public string Key = "";
    public string Db = "";

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Key);
        cdr.Field(ref Db);
    }
}

internal sealed class CollisionObject : IMessage
{
    public const byte Add = 0;
    public const byte Remove = 1;
    public const byte Append = 2;
    public const byte Move = 3;

    public Header Header = new();
    public PoseMsg Pose;
    public string Id = "";
    public ObjectType Type = new();
    public SolidPrimitive[] Primitives = [];
    public PoseMsg[] PrimitivePoses = [];
    public Mesh[] Meshes = [];
    public PoseMsg[] MeshPoses = [];
    public PlaneMsg[] Planes = [];
    public PoseMsg[] PlanePoses = [];
    public string[] SubframeNames = [];
    public PoseMsg[] SubframePoses = [];
    public byte Operation;

    public void Transfer(CdrStream cdr)
    {
        Header.Transfer(cdr);
        Pose.Transfer(cdr);
        cdr.Field(ref Id);
        Type.Transfer(cdr);
        cdr.Messages(ref Primitives);
        cdr.Messages(ref PrimitivePoses);
        cdr.Messages(ref Meshes);
        cdr.Messages(ref MeshPoses);
        cdr.Messages(ref Planes);
        cdr.Messages(ref PlanePoses);
        cdr.Sequence(ref SubframeNames);
        cdr.Messages(ref SubframePoses);
        cdr.Field(ref Operation);
    }
}

internal sealed class AttachedCollisionObject : IMessage
{
    public string LinkName = "";
    public CollisionObject Object = new();
    public string[] TouchLinks = [];
    public JointTrajectory DetachPosture = new();
    public double Weight;

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref LinkName);
        Object.Transfer(cdr);
        cdr.Sequence(ref TouchLinks);
        DetachPosture.Transfer(cdr);
        cdr.Field(ref Weight);
    }
}

internal sealed class RobotStateMsg : IMessage
{
    public JointState JointState = new();
    public MultiDofJointState MultiDofJointState = new();
    public AttachedCollisionObject[] AttachedCollisionObjects = [];
    public bool IsDiff;

    /// <summary>
    /// As in MoveIt, a state that is no diff drops the bodies that were attached before, unless it names no joints.
    /// </summary>
    public bool ReplacesAttachedBodies => !IsDiff && JointState.Name.Length + MultiDofJointState.JointNames.Length > 0;

    public void Transfer(CdrStream cdr)
    {
        JointState.Transfer(cdr);
        MultiDofJointState.Transfer(cdr);
        cdr.Messages(ref AttachedCollisionObjects);
        cdr.Field(ref IsDiff);
    }
}
