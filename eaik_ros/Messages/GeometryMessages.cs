// geometry_msgs and tf2_msgs. The suffix Msg tells a message from the library's type of the same name.
namespace Eaik.Ros.Messages;

/// <summary>A vector or a point: the two share a layout.</summary>
internal struct Vector3Msg : IMessage
{
    public double X;
    public double Y;
    public double Z;

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref X);
        cdr.Field(ref Y);
        cdr.Field(ref Z);
    }
}

internal struct Point32 : IMessage
{
    public float X;
    public float Y;
    public float Z;

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref X);
        cdr.Field(ref Y);
        cdr.Field(ref Z);
    }
}

internal struct QuaternionMsg : IMessage
{
    public double X;
    public double Y;
    public double Z;
    public double W;

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref X);
        cdr.Field(ref Y);
        cdr.Field(ref Z);
        cdr.Field(ref W);
    }
}

internal struct PoseMsg : IMessage
{
    public Vector3Msg Position;
    public QuaternionMsg Orientation;

    public void Transfer(CdrStream cdr)
    {
        Position.Transfer(cdr);
        Orientation.Transfer(cdr);
    }
}

internal sealed class PoseStamped : IMessage
{
    public Header Header = new();
    public PoseMsg Pose;

    public void Transfer(CdrStream cdr)
    {
        Header.Transfer(cdr);
        Pose.Transfer(cdr);
    }
}

internal struct TransformMsg : IMessage
{
    public Vector3Msg Translation;
    public QuaternionMsg Rotation;

    public void Transfer(CdrStream cdr)
    {
        Translation.Transfer(cdr);
        Rotation.Transfer(cdr);
    }
}

internal sealed class TransformStamped : IMessage
{
    public Header Header = new();
    public string ChildFrameId = "";
    public TransformMsg Transform;

    public void Transfer(CdrStream cdr)
    {
        Header.Transfer(cdr);
        cdr.Field(ref ChildFrameId);
        Transform.Transfer(cdr);
    }
}

internal sealed class TfMessage : IMessage
{
    public TransformStamped[] Transforms = [];

    public void Transfer(CdrStream cdr) => cdr.Messages(ref Transforms);
}

internal sealed class Twist : IMessage
{
    public Vector3Msg Linear;
    public Vector3Msg Angular;

    public void Transfer(CdrStream cdr)
    {
        Linear.Transfer(cdr);
        Angular.Transfer(cdr);
    }
}

internal sealed class Wrench : IMessage
{
    public Vector3Msg Force;
    public Vector3Msg Torque;

    public void Transfer(CdrStream cdr)
    {
        Force.Transfer(cdr);
        Torque.Transfer(cdr);
    }
}

internal sealed class Polygon : IMessage
{
    public Point32[] Points = [];

    public void Transfer(CdrStream cdr) => cdr.Messages(ref Points);
}
