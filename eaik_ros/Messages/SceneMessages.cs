// moveit_msgs/PlanningScene and its parts.
namespace Eaik.Ros.Messages;

internal sealed class AllowedCollisionEntry : IMessage
{
    public bool[] Enabled = [];

    public void Transfer(CdrStream cdr) => cdr.Sequence(ref Enabled);
}

internal sealed class AllowedCollisionMatrix : IMessage
{
    public string[] EntryNames = [];
    public AllowedCollisionEntry[] EntryValues = [];
    public string[] DefaultEntryNames = [];
    public bool[] DefaultEntryValues = [];

    public void Transfer(CdrStream cdr)
    {
        cdr.Sequence(ref EntryNames);
        cdr.Messages(ref EntryValues);
        cdr.Sequence(ref DefaultEntryNames);
        cdr.Sequence(ref DefaultEntryValues);
    }
}

/// <summary>A link's padding or its scale: the two share a layout.</summary>
internal sealed class LinkValue : IMessage
{
    public string LinkName = "";
    public double Value;

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref LinkName);
        cdr.Field(ref Value);
    }
}

internal sealed class ObjectColor : IMessage
{
    public string Id = "";
    public float[] Color = new float[4];

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Id);
        cdr.Fixed(Color.AsSpan());
    }
}

internal sealed class Octomap : IMessage
{
    public Header Header = new();
    public bool Binary;
    public string Id = "";
    public double Resolution;
    public byte[] Data = [];

    public void Transfer(CdrStream cdr)
    {
        Header.Transfer(cdr);
        cdr.Field(ref Binary);
        cdr.Field(ref Id);
        cdr.Field(ref Resolution);
        cdr.Bytes(ref Data);
    }
}

internal sealed class OctomapWithPose : IMessage
{
    public Header Header = new();
    public PoseMsg Origin;
    public Octomap Octomap = new();

    public void Transfer(CdrStream cdr)
    {
        Header.Transfer(cdr);
        Origin.Transfer(cdr);
        Octomap.Transfer(cdr);
    }
}

internal sealed class PlanningSceneWorld : IMessage
{
    public CollisionObject[] CollisionObjects = [];
    public OctomapWithPose Octomap = new();

    public void Transfer(CdrStream cdr)
    {
        cdr.Messages(ref CollisionObjects);
        Octomap.Transfer(cdr);
    }
}

/// <summary>
/// Also the request of <c>ApplyPlanningScene</c> and the reply of <c>GetPlanningScene</c>, as their only field.
/// </summary>
internal sealed class PlanningSceneMsg : IMessage
{
    public string Name = "";
    public RobotStateMsg RobotState = new();
    public string RobotModelName = "";
    public TransformStamped[] FixedFrameTransforms = [];
    public AllowedCollisionMatrix AllowedCollisionMatrix = new();
    public LinkValue[] LinkPadding = [];
    public LinkValue[] LinkScale = [];
    public ObjectColor[] ObjectColors = [];
    public PlanningSceneWorld World = new();
    public bool IsDiff;

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Name);
        RobotState.Transfer(cdr);
        cdr.Field(ref RobotModelName);
        cdr.Messages(ref FixedFrameTransforms);
        AllowedCollisionMatrix.Transfer(cdr);
        cdr.Messages(ref LinkPadding);
        cdr.Messages(ref LinkScale);
        cdr.Messages(ref ObjectColors);
        World.Transfer(cdr);
        cdr.Field(ref IsDiff);
    }
}

/// <summary>The bits of <c>PlanningSceneComponents</c>.</summary>
[Flags]
internal enum SceneParts : uint
{
    Names = 1,
    State = 2,
    AttachedBodies = 4,
    ObjectIds = 8,
    ObjectShapes = 16,
    Octomap = 32,
    Frames = 64,
    Matrix = 128,
    Paddings = 256,
    Colors = 512,
    All = 1023,
}

internal sealed class GetPlanningSceneRequest : IMessage
{
    /// <summary>The <see cref="SceneParts"/> that are wanted. Zero means all.</summary>
    public uint Components;

    public void Transfer(CdrStream cdr) => cdr.Field(ref Components);
}

internal sealed class ApplyPlanningSceneResponse : IMessage
{
    public bool Success;

    public void Transfer(CdrStream cdr) => cdr.Field(ref Success);
}
