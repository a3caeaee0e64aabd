using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// Reads the .scene text that RViz exports: a name, objects that each start with "* id", and a closing dot. Newer files
/// give each object a pose and subframes; older ones do not.
/// </summary>
internal static class SceneText
{
    /// <summary>Whether a line is a dot alone, or starts with a star and a space. Neither is valid YAML or JSON.</summary>
    public static bool Handles(string text)
    {
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (line.Trim() is "." or ['*', ' ' or '\t', ..])
            {
                return true;
            }
        }

        return false;
    }

    public static Scene Read(string text, string source, MeshLibrary meshes)
    {
        var words = new Words(text, $"{source}:");
        var draft = new SceneDraft();
        if (words.Peek() is not ("*" or "."))
        {
            words.Next();
            words.RestOfLine();
        }

        try
        {
            for (var marker = words.Next(); marker is not "."; marker = words.Next())
            {
                draft.Add(marker is "*" ? ReadObject(ref words, meshes) : throw words.Error(marker.IsEmpty
                    ? "the file ends before its closing dot"
                    : $"expected '* name' or the closing dot, not {Wording.Quote(marker.ToString())}"));
            }

            return words.Next().IsEmpty ? draft.AddTo(Scene.Empty) : throw words.Error("text follows the closing dot");
        }
        catch (EaikException error) when (!error.Message.StartsWith($"{source}:", StringComparison.Ordinal))
        {
            throw words.Error(error.Message);
        }
    }

    private static SceneObject ReadObject(ref Words words, MeshLibrary meshes)
    {
        var id = Wording.OneLine(words.RestOfLine().ToString());
        var ahead = words;
        ahead.Next();
        var hasPose = !ahead.NextOnLine().IsEmpty;
        var pose = hasPose ? ReadPose(ref words) : Pose.Identity;
        var count = words.Count();
        CollisionLimits.Check(count, CollisionLimits.SceneShapes, "shapes in one scene");
        List<PlacedShape> shapes = [];
        while (shapes.Count < count)
        {
            shapes.Add(new(ReadShape(ref words, meshes), ReadPose(ref words)));

            // Its colour.
            _ = (words.Point(), words.Number());
        }

        for (var subframes = hasPose ? words.Count() : 0; subframes > 0; subframes--)
        {
            words.Next();
            ReadPose(ref words);
        }

        return new(id, pose, shapes);
    }

    private static Pose ReadPose(ref Words words) =>
        new(words.Point(), new(words.Number(), words.Number(), words.Number(), words.Number()));

    private static CollisionShape ReadShape(ref Words words, MeshLibrary meshes) =>
        words.Next().ToString().ToLowerInvariant() switch
        {
            "box" => CollisionShape.Box(words.Number(), words.Number(), words.Number()),
            "sphere" => CollisionShape.Sphere(words.Number()),
            "cylinder" => CollisionShape.Cylinder(words.Number(), words.Number()),
            "cone" => CollisionShape.Cone(words.Number(), words.Number()),
            "plane" => CollisionShape.Plane(words.Number(), words.Number(), words.Number(), words.Number()),
            "mesh" => meshes.Add(ReadMesh(ref words)),
            var other =>
                throw words.Error($"a shape is a box, sphere, cylinder, cone, plane or mesh, not {Wording.Quote(other)}"),
        };

    private static MeshBuilder ReadMesh(ref Words words)
    {
        var (vertices, triangles) = (words.Count(), words.Count());
        CollisionLimits.CheckVertices(vertices);
        CollisionLimits.CheckTriangles(triangles);
        var mesh = new MeshBuilder();
        while (mesh.VertexCount < vertices)
        {
            mesh.AddVertex(words.Point());
        }

        while (mesh.TriangleCount < triangles)
        {
            mesh.AddTriangle(words.Count(), words.Count(), words.Count());
        }

        return mesh;
    }
}
