using System.Globalization;
using System.Runtime.InteropServices;
using Eaik.Description;

namespace Eaik.Collision;

/// <summary>Reads the vertices and faces of Wavefront OBJ. Materials, normals, lines and groups enclose nothing.</summary>
internal static class ObjReader
{
    public static MeshBuilder Read(string text)
    {
        var mesh = new MeshBuilder();
        var words = new Words(text);
        List<int> corners = [];
        for (var word = words.Next(); !word.IsEmpty; word = words.Next())
        {
            if (word is "v" or "V")
            {
                var (x, y, z) =
                    (words.Number(Next(ref words)), words.Number(Next(ref words)), words.Number(Next(ref words)));
                mesh.AddVertex(new(x, y, z));
            }
            else if (word is "f" or "F" or "fo")
            {
                ReadCorners(ref words, mesh.VertexCount, corners);
                mesh.AddPolygon(CollectionsMarshal.AsSpan(corners));
            }
            else if (word is "surf")
            {
                throw words.Error("free-form surfaces are not read; export the mesh as polygons");
            }
            else if (word[0] != '#' && (!char.IsAsciiLetter(word[0]) || (word.Length > 1 && !char.IsAsciiLetter(word[1]))))
            {
                throw words.Error($"{Wording.Quote(word.ToString())} is not a statement of OBJ");
            }

            while (words.RestOfLine() is [.., '\\'] && word is "vn" or "vt" or "l" or "g")
            {
                words.Next();
            }
        }

        return mesh;
    }

    /// <summary>The statement's next word. A backslash continues it on the next line.</summary>
    private static ReadOnlySpan<char> Next(scoped ref Words words)
    {
        var word = words.NextOnLine();
        return word is "\\" ? words.Next() : word;
    }

    private static void ReadCorners(ref Words words, int vertices, List<int> corners)
    {
        corners.Clear();
        for (var word = Next(ref words); word is [not '#', ..]; word = Next(ref words))
        {
            // v, v/vt, v//vn or v/vt/vn, counted from one or back from the last vertex.
            var vertex = word.IndexOfAny('/', '#') is >= 0 and var end ? word[..end] : word;
            if (!int.TryParse(vertex, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var index)
                || index == 0 || index > vertices || index < -vertices)
            {
                throw words.Error($"{Wording.Quote(word.ToString())} is not one of the {vertices} vertices above it");
            }

            CollisionLimits.CheckTriangles(corners.Count);
            corners.Add(index > 0 ? index - 1 : vertices + index);
            if (word.Contains('#'))
            {
                break;
            }
        }

        if (corners.Count < 3)
        {
            throw words.Error("a face needs three corners");
        }
    }
}
