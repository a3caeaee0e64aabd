using Eaik.Description;
using Eaik.Geometry;

namespace Eaik.Collision;

/// <summary>
/// Reads COLLADA: every geometry of its scene where the nodes place it, times the file's unit. As in ROS, up_axis
/// changes nothing.
/// </summary>
internal sealed class ColladaReader(ColladaFile file)
{
    private readonly MeshBuilder mesh = new();
    private readonly Dictionary<XmlTag, ColladaGeometry> geometries = [];
    private int visited;

    public static MeshBuilder Read(string text) => new ColladaReader(new(text)).ReadScene();

    /// <summary>Some exporters write this one number in the user's locale, with a decimal comma.</summary>
    private static double UnitOf(XmlTag? unit) => unit?["meter"] switch
    {
        null => 1,
        var text when Words.TryParse(text.Replace(',', '.'), out var metres) && metres > 0 => metres,
        var text => throw unit.Error($"the unit is {Wording.Quote(text)}; it must be more than zero metres"),
    };

    private MeshBuilder ReadScene()
    {
        var metres = mesh.Unit = UnitOf(file.Root.Child("asset")?.Child("unit"));
        var frame = Affine.Scaling(new(metres, metres, metres));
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
                frame = Affine.Compose(frame, step);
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
                return Affine.Identity with { Origin = words.Point() };
            case "scale":
                return Affine.Scaling(words.Point());
            case "rotate":
                var (axis, angle) = (words.Point(), double.DegreesToRadians(words.Number()));
                return angle == 0 ? Affine.Identity : Frame.From(new(default, Quat.FromAxisAngle(axis.Normalized(), angle)));
            case "matrix":
                var numbers = new double[16];
                foreach (ref var number in numbers.AsSpan())
                {
                    number = words.Number();
                }

                return Affine.FromMatrix((row, column) => numbers[(4 * row) + column])
                    ?? throw tag.Error("a matrix's last row must be 0 0 0 1");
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
            mesh.AddVertex(Affine.Apply(frame, position));
        }

        foreach (var face in geometry.Faces)
        {
            mesh.AddPolygon(Array.ConvertAll(face, corner => first + corner));
        }
    }
}
