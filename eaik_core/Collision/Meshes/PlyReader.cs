using System.Runtime.InteropServices;
using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// Reads text and binary PLY, as a mesh or as a cloud of its vertices. A file that holds more or less than its header
/// announces is refused.
/// </summary>
internal ref struct PlyReader
{
    private readonly PlyHeader header;
    private readonly List<int> corners = [];
    private ReadOnlySpan<byte> bytes;
    private Words words;

    private PlyReader(FileHeader file)
    {
        header = new(ref file);
        words = header.IsText ? file.RestAsText() : default;
        bytes = header.IsText ? [] : file.Rest;
    }

    private readonly PlyElement Vertices => header.Elements.FindAll(element => element.Name == "vertex") is [var only]
        ? only
        : throw new EaikException("the header needs one element 'vertex'");

    public static bool Begins(FileHeader file) =>
        file.NextLine() is [var magic] && magic.Equals("ply", StringComparison.OrdinalIgnoreCase);

    public static Vec3[] ReadPoints(FileHeader file)
    {
        var reader = new PlyReader(file);
        var points = new DepthFilter(reader.Vertices.Count);
        reader.ReadElements(points.Add, null);
        return points.ToArray();
    }

    public static MeshBuilder ReadMesh(FileHeader file)
    {
        var reader = new PlyReader(file);
        var mesh = new MeshBuilder();
        reader.ReadElements(mesh.AddVertex, mesh);
        return mesh.TriangleCount == 0 && mesh.VertexCount > 0
            ? throw new EaikException("the file has vertices but no face: it is a point cloud, not a mesh")
            : mesh;
    }

    private static int Column(PlyElement element, bool isList, params string[] names) =>
        element.Properties.FindIndex(property => names.Contains(property.Name) && property.LengthType is null != isList)
            is >= 0 and var column
            ? column
            : throw new EaikException($"the element '{element.Name}' has no property '{names[0]}'");

    private void ReadElements(Action<Vec3> addVertex, MeshBuilder? mesh)
    {
        var vertices = Vertices;
        foreach (var element in header.Elements.Where(element => element.Count > 0))
        {
            if (element == vertices)
            {
                ReadVertices(element, addVertex);
            }
            else if (element.Name is "face" or "tristrips" && mesh is not null)
            {
                ReadFaces(element, mesh);
            }
            else if (element.Properties.Count > 0)
            {
                for (var i = 0; i < element.Count; i++)
                {
                    ReadRecord(element, [], -1);
                }
            }
        }

        if (!FileHeader.IsPadding(bytes) || !words.Next().IsEmpty)
        {
            throw Error("the file holds more than its header announces");
        }
    }

    private void ReadVertices(PlyElement element, Action<Vec3> add)
    {
        var (x, y, z) = (Column(element, false, "x"), Column(element, false, "y"), Column(element, false, "z"));
        var row = new double[element.Properties.Count];
        for (var i = 0; i < element.Count; i++)
        {
            ReadRecord(element, row, -1);
            add(new(row[x], row[y], row[z]));
        }
    }

    private void ReadFaces(PlyElement element, MeshBuilder mesh)
    {
        var (column, isStrips) = (Column(element, true, "vertex_indices", "vertex_index"), element.Name == "tristrips");
        for (var i = 0; i < element.Count; i++)
        {
            ReadRecord(element, [], column);
            var all = CollectionsMarshal.AsSpan(corners);

            // Strips are parted by -1.
            if (mesh.VertexCount == 0 || all.ContainsAnyExceptInRange(isStrips ? -1 : 0, mesh.VertexCount - 1))
            {
                throw Error($"face {i + 1} has a corner that is not one of the {mesh.VertexCount} vertices above it");
            }

            if (isStrips)
            {
                foreach (var strip in ((ReadOnlySpan<int>)all).Split(-1))
                {
                    mesh.AddStrip(all[strip]);
                }
            }
            else
            {
                mesh.AddPolygon(all.Length >= 3 ? all : throw Error($"face {i + 1} has fewer than three corners"));
            }
        }
    }

    /// <summary>Keeps the single numbers in the row, if there is one, and the list of one column as the corners.</summary>
    private void ReadRecord(PlyElement element, scoped Span<double> row, int cornerColumn)
    {
        corners.Clear();
        for (var column = 0; column < element.Properties.Count; column++)
        {
            var property = element.Properties[column];
            if (property.LengthType is not { } lengthType)
            {
                var value = Next(property.Type, element);
                if (!row.IsEmpty)
                {
                    row[column] = value;
                }

                continue;
            }

            var length = NextWhole(lengthType, element);
            CollisionLimits.CheckVertices(length >= 0 ? length : throw Error($"a list cannot have {length} entries"));
            for (var i = 0; i < length; i++)
            {
                if (column == cornerColumn)
                {
                    corners.Add(NextWhole(property.Type, element));
                }
                else
                {
                    Next(property.Type, element);
                }
            }
        }
    }

    private int NextWhole(ScalarType type, PlyElement element) =>
        Next(type, element) is var value && double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
            ? (int)value
            : throw Error(FormattableString.Invariant($"{value} is not a count or an index"));

    private double Next(ScalarType type, PlyElement element)
    {
        if (header.IsText)
        {
            return words.Next() is [_, ..] word ? words.Measurement(word) : throw CutShort(element);
        }

        var field = new ScalarField(type, 0);
        var value = field.Size <= bytes.Length ? field.Read(bytes, header.IsBigEndian) : throw CutShort(element);
        bytes = bytes[field.Size..];
        return value;
    }

    private readonly EaikException CutShort(PlyElement element) =>
        Error($"the file ends within the {element.Count} records of its element {Wording.Quote(element.Name)}");

    private readonly EaikException Error(string cause) => header.IsText ? words.Error(cause) : new(cause);
}
