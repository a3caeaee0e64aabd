namespace Eaik.Geometry;

/// <summary>The way from one joint's frame to the next: a shift, then a twist about x, which is the two axes' common normal.</summary>
internal readonly struct LinkShape(Vec3 offset, double cos, double sin)
{
    public readonly Vec3 Offset = offset;
    public readonly double Cos = cos;
    public readonly double Sin = sin;

    /// <summary>The next joint's axis, seen from this link.</summary>
    public readonly Vec3 NextAxis = new(0, -sin, cos);

    /// <summary>This joint's axis, seen from the next joint's frame.</summary>
    public readonly Vec3 OwnAxis = new(0, sin, cos);

    public readonly double InverseSin = 1 / sin;
}
