// MoveIt's kinematics services.
namespace Eaik.Ros.Messages;

internal sealed class PositionIkRequest : IMessage
{
    public string GroupName = "";
    public RobotStateMsg RobotState = new();
    public Constraints Constraints = new();
    public bool AvoidCollisions;
    public string IkLinkName = "";
    public PoseStamped PoseStamped = new();
    public string[] IkLinkNames = [];
    public PoseStamped[] PoseStampedVector = [];
    public Time Timeout;

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref GroupName);
        RobotState.Transfer(cdr);
        Constraints.Transfer(cdr);
        cdr.Field(ref AvoidCollisions);
        cdr.Field(ref IkLinkName);
        PoseStamped.Transfer(cdr);
        cdr.Sequence(ref IkLinkNames);
        cdr.Messages(ref PoseStampedVector);
        Timeout.Transfer(cdr);
    }
}

internal sealed class GetPositionIkRequest : IMessage
{
    public PositionIkRequest IkRequest = new();

    public void Transfer(CdrStream cdr) => IkRequest.Transfer(cdr);
}

internal sealed class GetPositionIkResponse : IMessage
{
    public RobotStateMsg Solution = new();
    public MoveItErrorCodes ErrorCode = new();

    public void Transfer(CdrStream cdr)
    {
        Solution.Transfer(cdr);
        ErrorCode.Transfer(cdr);
    }
}

internal sealed class GetPositionFkRequest : IMessage
{
    public Header Header = new();
    public string[] FkLinkNames = [];
    public RobotStateMsg RobotState = new();

    public void Transfer(CdrStream cdr)
    {
        Header.Transfer(cdr);
        cdr.Sequence(ref FkLinkNames);
        RobotState.Transfer(cdr);
    }
}

internal sealed class GetPositionFkResponse : IMessage
{
    public PoseStamped[] PoseStamped = [];
    public string[] FkLinkNames = [];
    public MoveItErrorCodes ErrorCode = new();

    public void Transfer(CdrStream cdr)
    {
        cdr.Messages(ref PoseStamped);
        cdr.Sequence(ref FkLinkNames);
        ErrorCode.Transfer(cdr);
    }
}
