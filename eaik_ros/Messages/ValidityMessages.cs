// moveit_msgs/GetStateValidity, which the node both serves and calls.
namespace Eaik.Ros.Messages;

internal sealed class GetStateValidityRequest : IMessage
{
    public RobotStateMsg RobotState = new();
    public string GroupName = "";
    public Constraints Constraints = new();

    public void Transfer(CdrStream cdr)
    {
        RobotState.Transfer(cdr);
        cdr.Field(ref GroupName);
        Constraints.Transfer(cdr);
    }
}

internal sealed class GetStateValidityResponse : IMessage
{
    public bool Valid;
    public ContactInformation[] Contacts = [];
    public CostSource[] CostSources = [];
    public ConstraintEvalResult[] ConstraintResult = [];

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Valid);
        cdr.Messages(ref Contacts);
        cdr.Messages(ref CostSources);
        cdr.Messages(ref ConstraintResult);
    }
}

internal sealed class ContactInformation : IMessage
{
    public const uint RobotLink = 0;
    public const uint WorldObject = 1;
    public const uint RobotAttached = 2;

    public Header Header = new();
    public Vector3Msg Position;
    public Vector3Msg Normal;
    public double Depth;
    public string ContactBody1 = "";
    public uint BodyType1;
    public string ContactBody2 = "";
    public uint BodyType2;

    public void Transfer(CdrStream cdr)
    {
        Header.Transfer(cdr);
        Position.Transfer(cdr);
        Normal.Transfer(cdr);
        cdr.Field(ref Depth);
        cdr.Field(ref ContactBody1);
        cdr.Field(ref BodyType1);
        cdr.Field(ref ContactBody2);
        cdr.Field(ref BodyType2);
    }
}

internal struct CostSource : IMessage
{
    public double CostDensity;
    public Vector3Msg AabbMin;
    public Vector3Msg AabbMax;

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref CostDensity);
        AabbMin.Transfer(cdr);
        AabbMax.Transfer(cdr);
    }
}

internal struct ConstraintEvalResult : IMessage
{
    public bool Result;
    public double Distance;

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Result);
        cdr.Field(ref Distance);
    }
}
