// builtin_interfaces, std_msgs and rosgraph_msgs.
namespace Eaik.Ros.Messages;

/// <summary>A time or a duration: the two share a layout.</summary>
internal struct Time : IMessage
{
    public int Sec;
    public uint Nanosec;

    public readonly long Nanoseconds => (Sec * 1_000_000_000L) + Nanosec;

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Sec);
        cdr.Field(ref Nanosec);
    }
}

internal sealed class Header : IMessage
{
    public Time Stamp;
    public string FrameId = "";

    public void Transfer(CdrStream cdr)
    {
        Stamp.Transfer(cdr);
        cdr.Field(ref FrameId);
    }
}

internal sealed class StringMsg : IMessage
{
    public string Data = "";

    public void Transfer(CdrStream cdr) => cdr.Field(ref Data);
}

internal sealed class ClockMsg : IMessage
{
    public Time Clock;

    public void Transfer(CdrStream cdr) => Clock.Transfer(cdr);
}
