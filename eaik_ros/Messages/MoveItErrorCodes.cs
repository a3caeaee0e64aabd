namespace Eaik.Ros.Messages;

/// <summary>The outcome of a MoveIt request. It ends every reply that has it, which lets one layout serve all distributions.</summary>
internal sealed class MoveItErrorCodes : IMessage
{
    public const int Success = 1;
    public const int InvalidGroupName = -15;
    public const int InvalidRobotState = -17;
    public const int InvalidLinkName = -18;
    public const int FrameTransformFailure = -21;
    public const int NoIkSolution = -31;

    /// <summary>The request could not be read or taken on.</summary>
    public const int Failure = 99999;

    public int Val;
    public string Message = "";
    public string Source = "";

    public static string NameOf(int code) => code switch
    {
        Success => "SUCCESS",
        InvalidGroupName => "INVALID_GROUP_NAME",
        InvalidRobotState => "INVALID_ROBOT_STATE",
        InvalidLinkName => "INVALID_LINK_NAME",
        FrameTransformFailure => "FRAME_TRANSFORM_FAILURE",
        NoIkSolution => "NO_IK_SOLUTION",
        _ => "FAILURE",
    };

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Val);
        if (!cdr.EndsAsOnHumble)
        {
            cdr.Field(ref Message);
            cdr.Field(ref Source);
        }
    }
}
