namespace Eaik.Collision;

internal enum ShapeKind
{
    Box,
    Sphere,
    Cylinder,
    Cone,
    Plane,
    Mesh,
    Capsule,
    Cloud,
}
