// sensor_msgs/PointCloud2.
namespace Eaik.Ros.Messages;

internal sealed class PointField : IMessage
{
    public const byte Int8 = 1;
    public const byte Float32 = 7;
    public const byte Float64 = 8;

    public string Name = "";
    public uint Offset;
    public byte Datatype;
    public uint Count;

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Name);
        cdr.Field(ref Offset);
        cdr.Field(ref Datatype);
        cdr.Field(ref Count);
    }
}

internal sealed class PointCloud2 : IMessage
{
    public Header Header = new();
    public uint Height;
    public uint Width;
    public PointField[] Fields = [];
    public bool IsBigendian;
    public uint PointStep;
    public uint RowStep;
    public byte[] Data = [];
    public bool IsDense;

    public void Transfer(CdrStream cdr)
    {
        Header.Transfer(cdr);
        cdr.Field(ref Height);
        cdr.Field(ref Width);
        cdr.Messages(ref Fields);
        cdr.Field(ref IsBigendian);
        cdr.Field(ref PointStep);
        cdr.Field(ref RowStep);
        cdr.Bytes(ref Data);
        cdr.Field(ref IsDense);
    }
}
