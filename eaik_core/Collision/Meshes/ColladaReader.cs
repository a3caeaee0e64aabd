using Eaik.Description;
using Eaik.Geometry;

namespace Eaik.Collision;

/// <summary>
/// Reads COLLADA: every geometry of its scene where the nodes place it, times the file's unit. As in ROS, up_axis
/// changes nothing.
/// </summary>
internal sealed class ColladaReader(ColladaFile file)
{
    private static readonly Frame Identity = Frame.From(Pose.Identity);

    private readonly MeshBuilder mesh = new();
    private readonly Dictionary<XmlTag, ColladaGeometry> geometries = [];
    private int visited;

    public static MeshBuilder Read(string text) => new ColladaReader(new(text)).ReadScene();

    private static Vec3 Turn(in Frame frame, Vec3 v) => (frame.X * v.X) + (frame.Y * v.Y) + (frame.Z * v.Z);

    private static Frame Scaling(Vec3 by) => new(Vec3.UnitX * by.X, Vec3.UnitY * by.Y, Vec3.UnitZ * by.Z, default);

    private MeshBuilder ReadScene()
    {
        var unit = file.Root.Child("asset")?.Child("unit");
        var metres = unit?.Number("meter", 1) ?? 1;
        var frame = metres > 0
            ? Scaling(new(metres, metres, metres))
            : throw unit!.Error("the unit must be more than zero metres");
        var scene = file.Root.Child("scene")?.Child("instance_visual_scene") is { } chosen
            ? file.Follow(chosen, "url", "visual_scene")
            : file.Root.Child("library_visual_scenes")?.Child("visual_scene");
        if (scene is not null)
        {
            AddNode(scene, frame, 0);
            return mesh;
        }

        foreach (var geometry in file.Root.All("library_geometries").SelectMany(library => library.All("geometry")))
        {
            AddGeometry(geometry, frame);
        }

        return mesh;
    }

    private void AddNode(XmlTag node, Frame frame, int depth)
    {
        // Nodes may instantiate each other, in a cycle or many times over.
        CollisionLimits.Check(depth, XmlFile.MaxMjcfDepth, "levels of nodes");
        CollisionLimits.Check(visited += 1 + node.Children.Count, XmlFile.MaxElements, "elements in the scene");
        foreach (var child in node.Children)
        {
            if (StepOf(child) is { } step)
            {
                frame = new(
                    Turn(frame, step.X),
                    Turn(frame, step.Y),
                    Turn(frame, step.Z),
                    frame.Origin + Turn(frame, step.Origin));
            }
        }

        foreach (var child in node.Children)
        {
            switch (child.Name)
            {
                case "node" or "instance_node":
                    AddNode(child.Name == "node" ? child : file.Follow(child, "url", "node"), frame, depth + 1);
                    break;
                case "instance_geometry":
                    AddGeometry(file.Follow(child, "url", "geometry"), frame);
                    break;
                case "instance_controller":
                    throw child.Error("skinned and morphed meshes are not read; export the mesh without its armature");
            }
        }
    }

    /// <summary>The affine map that an element of a node stands for, if any.</summary>
    private Frame? StepOf(XmlTag tag)
    {
        var words = file.WordsOf(tag);
        switch (tag.Name)
        {
            case "translate":
                return Identity with { Origin = words.Point() };
            case "scale":
                return Scaling(words.Point());
            case "rotate":
                var (axis, angle) = (words.Point(), double.DegreesToRadians(words.Number()));
                return angle == 0 ? Identity : Frame.From(new(default, Quat.FromAxisAngle(axis.Normalized(), angle)));
            case "matrix":
                var (top, x) = (words.Point(), words.Number());
                var (middle, y) = (words.Point(), words.Number());
                var (bottom, z) = (words.Point(), words.Number());

                // Inverse transposes, which makes columns of the rows.
                var rows = new Frame(top, middle, bottom, default);
                return words.Point().Length < 1e-6 && Math.Abs(words.Number() - 1) < 1e-6
                    ? rows.Inverse() with { Origin = new(x, y, z) }
                    : throw tag.Error("a matrix's last row must be 0 0 0 1");
            case "skew" or "lookat":
                throw tag.Error($"<{tag.Name}> is not read; export the mesh with its transforms as matrices");
            default:
                return null;
        }
    }

    private void AddGeometry(XmlTag tag, in Frame frame)
    {
        if (!geometries.TryGetValue(tag, out var geometry))
        {
            geometries[tag] = geometry = new(file, tag);
        }

        var first = mesh.VertexCount;
        foreach (var position in geometry.Positions)
        {
            mesh.AddVertex(frame.Origin + Turn(frame, position));
        }

        foreach (var face in geometry.Faces)
        {
            mesh.AddPolygon(Array.ConvertAll(face, corner => first + corner));
        }
    }
}
