using System.Buffers.Binary;
using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// Reads binary and text STL. A file that was cut short is refused, since its missing part would count as free.
/// </summary>
internal static class StlReader
{
    private const int HeaderBytes = 84;
    private const int TriangleBytes = 50;

    public static MeshBuilder Read(ReadOnlySpan<byte> bytes)
    {
        // SolidWorks writes a header alone, without even a count, for a link that has no body.
        if (bytes.Length == HeaderBytes - sizeof(uint) && !bytes.ContainsAnyExcept((byte)0))
        {
            return new() { IsBlank = true };
        }

        // Many binary files start with "solid" too, so the length decides. A few bytes of padding are common.
        long count = bytes.Length >= HeaderBytes ? BinaryPrimitives.ReadUInt32LittleEndian(bytes[80..]) : -1;
        var room = (bytes.Length - HeaderBytes) / TriangleBytes;
        if (count >= 0 && room == count)
        {
            return ReadBinary(bytes[HeaderBytes..], (int)count);
        }

        var start = TextFile.Decode(bytes[..Math.Min(bytes.Length, 512)]);
        if (start.TrimStart().StartsWith("solid", StringComparison.OrdinalIgnoreCase) && !start.Contains('\0'))
        {
            return ReadText(new(TextFile.Decode(bytes).AsSpan().TrimEnd('\0')));
        }

        throw new EaikException(count < 0
            ? "too short to be STL"
            : $"not text STL; as binary STL it announces {count} triangles, but has room for {room}");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static MeshBuilder ReadBinary(ReadOnlySpan<byte> records, int count)
    {
        CollisionLimits.CheckTriangles(count);
        var mesh = new MeshBuilder { IsBlank = count == 0 };
        for (var i = 0; i < count; i++)
        {
            // The first twelve bytes are a normal.
            for (var corner = 1; corner <= 3; corner++)
            {
                var point = records[((TriangleBytes * i) + (12 * corner))..];
                mesh.AddVertex(new(
                    BinaryPrimitives.ReadSingleLittleEndian(point),
                    BinaryPrimitives.ReadSingleLittleEndian(point[4..]),
                    BinaryPrimitives.ReadSingleLittleEndian(point[8..])));
            }

            mesh.AddTriangle(3 * i, (3 * i) + 1, (3 * i) + 2);
        }

        return mesh;
    }

    private static MeshBuilder ReadText(Words words)
    {
        var mesh = new MeshBuilder();
        List<int> corners = [];
        var isClosed = false;
        for (var word = words.Next(); !word.IsEmpty; word = words.Next())
        {
            isClosed = Is(word, "endsolid") || (Is(word, "end") && Is(words.Peek(), "solid") && !words.Next().IsEmpty);
            if (Is(word, "vertex"))
            {
                corners.Add(mesh.VertexCount);
                mesh.AddVertex(words.Point());
            }
            else if (Is(word, "endloop") && corners.Count >= 3)
            {
                mesh.AddPolygon(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(corners));
                corners.Clear();
            }
            else if (corners.Count > 0 || Is(word, "endloop"))
            {
                throw words.Error("a facet needs three vertices and 'endloop'");
            }
            else if (Is(word, "normal"))
            {
                // Exporters write NaN in many spellings here.
                _ = (words.NextOnLine().Length, words.NextOnLine().Length, words.NextOnLine().Length);
            }
            else if (isClosed || word.StartsWith("solid", StringComparison.OrdinalIgnoreCase) || Is(word, "color"))
            {
                words.RestOfLine();
            }
            else if (!Is(word, "facet") && !Is(word, "outer") && !Is(word, "loop") && !Is(word, "endfacet"))
            {
                throw words.Error($"{Wording.Quote(word.ToString())} is not a word of STL");
            }
        }

        mesh.IsBlank = mesh.TriangleCount == 0;
        return isClosed ? mesh : throw words.Error("the file ends before 'endsolid'");
    }

    private static bool Is(ReadOnlySpan<char> word, string keyword) =>
        word.Equals(keyword, StringComparison.OrdinalIgnoreCase);
}
