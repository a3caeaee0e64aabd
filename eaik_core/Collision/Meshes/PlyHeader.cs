using Eaik.Description;

namespace Eaik.Collision;

/// <summary>One number of a PLY record; or, with a <paramref name="LengthType"/>, a list of them.</summary>
internal sealed record PlyProperty(string Name, ScalarType Type, ScalarType? LengthType);

/// <summary>A kind of PLY record, such as a vertex or a face, and how many the file holds.</summary>
internal sealed record PlyElement(string Name, int Count, List<PlyProperty> Properties);

/// <summary>The header of a PLY file.</summary>
internal sealed class PlyHeader
{
    /// <summary>Reads up to the data.</summary>
    public PlyHeader(ref FileHeader header)
    {
        if (!PlyReader.Begins(header))
        {
            throw new EaikException("not a PLY file, which begins with 'ply'");
        }

        header.NextLine();
        string? format = null;
        for (var words = header.NextLine(); words[0] != "end_header"; words = header.NextLine())
        {
            switch (words)
            {
                case ["format", "ascii" or "binary_little_endian" or "binary_big_endian", ..]:
                    format = words[1];
                    break;
                case ["element", var name, var count]:
                    Elements.Add(new(name, FileHeader.Count(count, $"element {Wording.Quote(name)}:"), []));
                    break;
                case ["property", "list", var length, var type, var name] when Elements.Count > 0:
                    Elements[^1].Properties.Add(new(name, TypeOf(type, header), TypeOf(length, header)));
                    break;
                case ["property", var type, var name] when Elements.Count > 0:
                    Elements[^1].Properties.Add(new(name, TypeOf(type, header), null));
                    break;
                case ["format" or "element" or "property", ..]:
                    throw header.Error($"{Wording.Quote(string.Join(' ', words))} is not valid in a PLY header");
                default:
                    // A comment, which some exporters write without that keyword.
                    break;
            }
        }

        IsText = (format ?? throw header.Error("the header has no format")) == "ascii";
        IsBigEndian = format == "binary_big_endian";
    }

    /// <summary>In the order of the data.</summary>
    public List<PlyElement> Elements { get; } = [];

    public bool IsText { get; }

    public bool IsBigEndian { get; }

    private static ScalarType TypeOf(string name, FileHeader header) => name switch
    {
        "char" or "int8" => ScalarType.Int8,
        "uchar" or "uint8" => ScalarType.UInt8,
        "short" or "int16" => ScalarType.Int16,
        "ushort" or "uint16" => ScalarType.UInt16,
        "int" or "int32" => ScalarType.Int32,
        "uint" or "uint32" => ScalarType.UInt32,
        "int64" => ScalarType.Int64,
        "uint64" => ScalarType.UInt64,
        "float" or "float32" => ScalarType.Float32,
        "double" or "float64" => ScalarType.Float64,
        _ => throw header.Error($"{Wording.Quote(name)} is no type of number"),
    };
}
