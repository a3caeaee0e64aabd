using Eaik.Description;

namespace Eaik.Collision;

/// <summary>The points and faces of one COLLADA geometry.</summary>
internal sealed class ColladaGeometry
{
    private readonly ColladaFile file;

    public ColladaGeometry(ColladaFile file, XmlTag geometry)
    {
        this.file = file;
        var mesh = ColladaFile.Child(geometry, "mesh");
        var position = Input(ColladaFile.Child(mesh, "vertices"), "POSITION");
        ReadPositions(file.Follow(position, "source", "source"));
        string[] others = ["source", "vertices", "lines", "linestrips", "extra"];
        foreach (var faces in mesh.Children.Where(tag => !others.Contains(tag.Name)))
        {
            ReadFaces(faces);
        }
    }

    public List<Vec3> Positions { get; } = [];

    /// <summary>Each has three or more indices into <see cref="Positions"/>.</summary>
    public List<int[]> Faces { get; } = [];

    private static XmlTag Input(XmlTag owner, string semantic) =>
        owner.All("input").Find(input => input["semantic"] == semantic)
            ?? throw owner.Error($"<{owner.Name}> has no {semantic} input");

    private static int Whole(XmlTag tag, string attribute, int absent) =>
        tag.Number(attribute, absent) is >= 0 and <= 1e8 and var value && double.IsInteger(value)
            ? (int)value
            : throw tag.Error($"<{tag.Name}> needs a whole number as its {attribute}");

    private static IEnumerable<int[]> Fan(int[] run) =>
        run.Skip(2).Select((corner, i) => new[] { run[0], run[i + 1], corner });

    private static IEnumerable<int[]> Strip(int[] run) =>
        run.Skip(2).Select((corner, i) => new[] { run[i + (i % 2)], run[i + 1 - (i % 2)], corner });

    private void ReadPositions(XmlTag source)
    {
        var accessor = ColladaFile.Child(ColladaFile.Child(source, "technique_common"), "accessor");
        var (count, stride) = (Whole(accessor, "count", -1), Whole(accessor, "stride", 1));
        CollisionLimits.CheckVertices(count);
        if (stride < 3)
        {
            throw accessor.Error("positions need a stride of three or more");
        }

        var words = file.WordsOf(ColladaFile.Child(source, "float_array"));
        for (var skipped = Whole(accessor, "offset", 0); Positions.Count < count; skipped = stride - 3)
        {
            for (var i = 0; i < skipped; i++)
            {
                words.Number();
            }

            Positions.Add(words.Point());
        }
    }

    private void ReadFaces(XmlTag faces)
    {
        var count = Whole(faces, "count", 0);
        if (count == 0 && faces.Child("p") is null)
        {
            return;
        }

        // A face with holes is taken whole, which can add a collision but not hide one.
        var offset = Whole(Input(faces, "VERTEX"), "offset", 0);
        var stride = faces.All("input").Max(input => Whole(input, "offset", 0)) + 1;
        List<XmlTag> lists = [.. faces.All("p"), .. faces.All("ph").Select(holed => ColladaFile.Child(holed, "p"))];
        var runs = lists.ConvertAll(list => ReadCorners(list, offset, stride));
        var found = faces.Name switch
        {
            "triangles" => runs.SelectMany(run => run.Chunk(3)),
            "polylist" => Split([.. runs.SelectMany(run => run)], ColladaFile.Child(faces, "vcount")),
            "polygons" => runs,
            "trifans" => runs.SelectMany(Fan),
            "tristrips" => runs.SelectMany(Strip),
            _ => throw faces.Error($"{Wording.Quote(faces.Name)} is no kind of face"),
        };
        var before = Faces.Count;
        foreach (var face in found)
        {
            CollisionLimits.CheckTriangles(Faces.Count + 1);
            Faces.Add(face.Length >= 3 ? face : throw faces.Error("a face needs three corners"));
        }

        if (Faces.Count - before < count)
        {
            throw faces.Error($"<{faces.Name}> announces {count} faces, but holds {Faces.Count - before}");
        }
    }

    private int[] ReadCorners(XmlTag list, int offset, int stride)
    {
        List<int> corners = [];
        var words = file.WordsOf(list);
        while (!words.Peek().IsEmpty)
        {
            CollisionLimits.CheckTriangles(corners.Count / 3);
            for (var i = 0; i < stride; i++)
            {
                if (i == offset)
                {
                    var corner = words.Count();
                    corners.Add(
                        corner < Positions.Count
                            ? corner
                            : throw words.Error($"index {corner} is past the {Positions.Count} positions"));
                }
                else if (words.Next().IsEmpty)
                {
                    throw words.Error("the last corner lacks an index");
                }
            }
        }

        return [.. corners];
    }

    private List<int[]> Split(ReadOnlySpan<int> corners, XmlTag sizes)
    {
        List<int[]> faces = [];
        for (var words = file.WordsOf(sizes); !corners.IsEmpty; corners = corners[faces[^1].Length..])
        {
            var size = words.Count();
            faces.Add(
                size > 0 && size <= corners.Length
                    ? corners[..size].ToArray()
                    : throw words.Error("<vcount> does not match <p>"));
        }

        return faces;
    }
}
