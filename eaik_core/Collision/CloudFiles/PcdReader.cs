using System.Buffers.Binary;
using Eaik.Description;

namespace Eaik.Collision;

/// <summary>Reads the x, y and z of the Point Cloud Library's files: text, binary and compressed.</summary>
internal static class PcdReader
{
    public static Vec3[] Read(FileHeader file)
    {
        var header = new PcdHeader(ref file);
        return header.Storage switch
        {
            "ascii" => ReadText(header, file.RestAsText()),
            "binary" => ReadBinary(header, file.Rest),
            "binary_compressed" => ReadCompressed(header, file.Rest),
            var other => throw file.Error($"DATA is {Wording.Quote(other)}, not ascii, binary or binary_compressed"),
        };
    }

    /// <summary>The places of x, y and z among the fields.</summary>
    private static int[] Axes(PcdField[] fields) => Array.ConvertAll(["x", "y", "z"], name =>
    {
        bool IsAxis(PcdField field) => field.Count > 0 && field.Name.Equals(name, StringComparison.OrdinalIgnoreCase);
        var at = Array.FindIndex(fields, IsAxis);
        return at >= 0 ? at : throw new EaikException($"the points have no field {name}");
    });

    /// <summary>The types of x, y and z, each with the sum of the sizes of the fields before it.</summary>
    private static ScalarField[] Coordinates(PcdField[] fields, Func<PcdField, int> size) =>
        Array.ConvertAll(Axes(fields), at => new ScalarField(fields[at].Type, fields[..at].Sum(size)));

    private static Vec3[] ReadText(PcdHeader header, Words words)
    {
        var columns = Coordinates(header.Fields, field => field.Count);
        var (x, y, z) = (columns[0].Offset, columns[1].Offset, columns[2].Offset);
        var row = new double[header.Fields.Sum(field => field.Count)];
        var points = new DepthFilter(header.Points, isOrganised: header.Height > 1);
        for (var point = 0; point < header.Points; point++)
        {
            var count = 0;
            for (var word = words.Next(); !word.IsEmpty; word = words.NextOnLine(), count++)
            {
                if (count == x || count == y || count == z)
                {
                    row[count] = words.Measurement(word);
                }
            }

            if (count != row.Length)
            {
                throw words.Error(count == 0
                    ? $"the file ends after {point} of its {header.Points} points"
                    : $"a point has {row.Length} numbers, but this line has {count}");
            }

            points.Add(new(row[x], row[y], row[z]));
        }

        return words.Next().IsEmpty ? points.ToArray() : throw words.Error(Surplus(header));
    }

    private static Vec3[] ReadBinary(PcdHeader header, ReadOnlySpan<byte> data)
    {
        var fields = Coordinates(header.Fields, field => field.Bytes);
        var layout = new PointLayout(fields[0], fields[1], fields[2], header.Fields.Sum(field => field.Bytes));
        var points = layout.Read(data, header.Width, header.Height, (long)header.Width * layout.PointStep);
        return FileHeader.IsPadding(data[(header.Points * layout.PointStep)..])
            ? points
            : throw new EaikException(Surplus(header));
    }

    /// <summary>Unpacked, the data holds one field of every point, then the next. Fields named _ are left out.</summary>
    private static Vec3[] ReadCompressed(PcdHeader header, ReadOnlySpan<byte> data)
    {
        var stored = Array.FindAll(header.Fields, field => field.Name != "_");
        var fields = Coordinates(stored, field => field.Bytes);
        var size = (long)header.Points * stored.Sum(field => field.Bytes);
        CollisionLimits.Check(size, CollisionLimits.CloudFileBytes, "unpacked bytes");
        var unpacked = size == 0 ? [] : Unpack(data, (int)size);
        var steps = Array.ConvertAll(Axes(stored), at => stored[at].Bytes);
        double Coordinate(int axis, int point) =>
            (fields[axis] with { Offset = (fields[axis].Offset * header.Points) + (point * steps[axis]) })
                .Read(unpacked, isBigEndian: false);
        var points = new DepthFilter(header.Points, isOrganised: header.Height > 1);
        for (var point = 0; point < header.Points; point++)
        {
            points.Add(new(Coordinate(0, point), Coordinate(1, point), Coordinate(2, point)));
        }

        return points.ToArray();
    }

    /// <summary>The data begins with its packed and its unpacked size.</summary>
    private static byte[] Unpack(ReadOnlySpan<byte> data, int size)
    {
        const int Sizes = 2 * sizeof(uint);
        if (data.Length < Sizes || BinaryPrimitives.ReadUInt32LittleEndian(data) > data.Length - Sizes)
        {
            throw new EaikException("the file ends within its compressed data");
        }

        var announced = BinaryPrimitives.ReadUInt32LittleEndian(data[sizeof(uint)..]);
        return announced == size
            ? Lzf.Unpack(data.Slice(Sizes, BinaryPrimitives.ReadInt32LittleEndian(data)), size)
            : throw new EaikException($"the points need {size} bytes, but the compressed data holds {announced}");
    }

    private static string Surplus(PcdHeader header) => $"the file holds more than the {header.Points} points of its header";
}
