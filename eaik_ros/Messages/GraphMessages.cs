// rmw_dds_common: how a participant tells others of its nodes.
namespace Eaik.Ros.Messages;

internal sealed class Gid : IMessage
{
    public const int Size = 16;
    public const int HumbleSize = 24;

    public byte[] Data = [];

    public void Transfer(CdrStream cdr)
    {
        Array.Resize(ref Data, cdr.GidSize);
        cdr.Fixed(Data.AsSpan());
    }
}

internal sealed class NodeEntitiesInfo : IMessage
{
    public string NodeNamespace = "";
    public string NodeName = "";
    public Gid[] ReaderGidSeq = [];
    public Gid[] WriterGidSeq = [];

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref NodeNamespace);
        cdr.Field(ref NodeName);
        cdr.Messages(ref ReaderGidSeq);
        cdr.Messages(ref WriterGidSeq);
    }
}

internal sealed class ParticipantEntitiesInfo : IMessage
{
    public Gid Gid = new();
    public NodeEntitiesInfo[] NodeEntitiesInfoSeq = [];

    public void Transfer(CdrStream cdr)
    {
        Gid.Transfer(cdr);
        cdr.Messages(ref NodeEntitiesInfoSeq);
    }
}
