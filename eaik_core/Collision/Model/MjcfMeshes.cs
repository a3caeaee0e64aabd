using Eaik.Description;

namespace Eaik.Collision;

/// <summary>Makes what MuJoCo collides in place of a mesh: its convex hull, or a primitive that is fitted to it.</summary>
internal sealed class MjcfMeshes(MeshLibrary library)
{
    private readonly Dictionary<MjcfMesh, CollisionShape> hulls = [];
    private readonly Dictionary<MjcfMesh, InertiaBox> boxes = [];

    public CollisionShape HullOf(MjcfMesh asset) => hulls.TryGetValue(asset, out var hull)
        ? hull
        : hulls[asset] = Use(asset, mesh => library.Add(ConvexHull.Of(mesh.Vertices.ToArray())));

    /// <summary>The primitive with its size and its pose. The element's own size is the factor on the fit.</summary>
    public Visual Fit(Visual element, MjcfMesh asset)
    {
        if (!boxes.TryGetValue(asset, out var box))
        {
            boxes[asset] = box = Use(asset, mesh => InertiaBox.Of(
                asset.Inertia == "convex" || mesh.TriangleCount == 0 ? ConvexHull.Of(mesh.Vertices.ToArray()) : mesh,
                isSigned: asset.Inertia == "exact"));
        }

        var half = box.Half * element.Size.X;
        var radius = (half.X + half.Y) / 2;
        var size = element.Shape switch
        {
            VisualShape.Sphere => new Vec3(1, 1, 1) * ((half.X + half.Y + half.Z) / 3),
            VisualShape.Capsule => new(radius, radius, (2 * half.Z) - radius),
            VisualShape.Cylinder => new(radius, radius, 2 * half.Z),
            VisualShape.Ellipsoid => half,
            _ => half * 2,
        };
        return new(element.Origin * box.Pose, element.Shape, size, null, null);
    }

    private T Use<T>(MjcfMesh asset, Func<MeshBuilder, T> make)
    {
        T Placed(MeshBuilder mesh) => make(mesh.Move(asset.Frame.Inverse()).Scale(asset.Scale));
        if (asset.File is { } file)
        {
            return library.Use(file, Placed);
        }

        var inline = new MeshBuilder();
        Array.ForEach(asset.Vertices, inline.AddVertex);
        return Placed(inline);
    }
}
