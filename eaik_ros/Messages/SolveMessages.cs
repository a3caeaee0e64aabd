// The package's own interfaces: srv/Solve.srv and msg/.
namespace Eaik.Ros.Messages;

internal sealed class SolveRequest : IMessage
{
    public string GroupName = "";
    public string IkLinkName = "";
    public string FrameId = "";
    public JointState Seed = new();
    public PoseMsg[] Poses = [];

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref GroupName);
        cdr.Field(ref IkLinkName);
        cdr.Field(ref FrameId);
        Seed.Transfer(cdr);
        cdr.Messages(ref Poses);
    }
}

internal sealed class SolveResponse : IMessage
{
    public int ErrorCode;
    public string Message = "";
    public string[] JointNames = [];
    public PoseResult[] Results = [];

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref ErrorCode);
        cdr.Field(ref Message);
        cdr.Sequence(ref JointNames);
        cdr.Messages(ref Results);
    }
}

internal sealed class PoseResult : IMessage
{
    public const byte Solved = 0;
    public const byte OutOfReach = 1;
    public const byte OutsideLimits = 2;
    public const byte BadInput = 3;

    /// <summary>Sent only under the parameter that asks for it, since the first release had no name for it.</summary>
    public const byte Collision = 4;

    public byte Status;
    public bool Complete;
    public SolutionMsg[] Solutions = [];

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Status);
        cdr.Field(ref Complete);
        cdr.Messages(ref Solutions);
    }
}

internal sealed class SolutionMsg : IMessage
{
    public double[] Positions = [];
    public bool Exact;
    public bool Singular;
    public double PositionError;
    public double OrientationError;

    public void Transfer(CdrStream cdr)
    {
        cdr.Sequence(ref Positions);
        cdr.Field(ref Exact);
        cdr.Field(ref Singular);
        cdr.Field(ref PositionError);
        cdr.Field(ref OrientationError);
    }
}
