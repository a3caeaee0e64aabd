// rcl_interfaces/Log and diagnostic_msgs.
namespace Eaik.Ros.Messages;

internal sealed class LogMsg : IMessage
{
    public Time Stamp;
    public byte Level;
    public string Name = "";
    public string Msg = "";
    public string File = "";
    public string Function = "";
    public uint Line;

    public void Transfer(CdrStream cdr)
    {
        Stamp.Transfer(cdr);
        cdr.Field(ref Level);
        cdr.Field(ref Name);
        cdr.Field(ref Msg);
        cdr.Field(ref File);
        cdr.Field(ref Function);
        cdr.Field(ref Line);
    }
}

internal sealed class KeyValue : IMessage
{
    public string Key = "";
    public string Value = "";

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Key);
        cdr.Field(ref Value);
    }
}

internal sealed class DiagnosticStatus : IMessage
{
    public const byte Ok = 0;
    public const byte Warn = 1;

    public byte Level;
    public string Name = "";
    public string Message = "";
    public string HardwareId = "";
    public KeyValue[] Values = [];

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Level);
        cdr.Field(ref Name);
        cdr.Field(ref Message);
        cdr.Field(ref HardwareId);
        cdr.Messages(ref Values);
    }
}

internal sealed class DiagnosticArray : IMessage
{
    public Header Header = new();
    public DiagnosticStatus[] Status = [];

    public void Transfer(CdrStream cdr)
    {
        Header.Transfer(cdr);
        cdr.Messages(ref Status);
    }
}
