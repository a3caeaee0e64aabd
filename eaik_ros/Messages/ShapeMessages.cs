// shape_msgs.
namespace Eaik.Ros.Messages;

internal sealed class SolidPrimitive : IMessage
{
    public const byte Box = 1;
    public const byte Sphere = 2;
    public const byte Cylinder = 3;
    public const byte Cone = 4;

    public byte Type;
    public double[] Dimensions = [];
    public Polygon Polygon = new();

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Type);
        cdr.Sequence(ref Dimensions);
        Polygon.Transfer(cdr);
    }
}

internal sealed class MeshTriangle : IMessage
{
    public uint[] VertexIndices = new uint[3];

    public void Transfer(CdrStream cdr) => cdr.Fixed(VertexIndices.AsSpan());
}

internal sealed class Mesh : IMessage
{
    public MeshTriangle[] Triangles = [];
    public Vector3Msg[] Vertices = [];

    public void Transfer(CdrStream cdr)
    {
        cdr.Messages(ref Triangles);
        cdr.Messages(ref Vertices);
    }
}

internal sealed class PlaneMsg : IMessage
{
    public double[] Coef = new double[4];

    public void Transfer(CdrStream cdr) => cdr.Fixed(Coef.AsSpan());
}
