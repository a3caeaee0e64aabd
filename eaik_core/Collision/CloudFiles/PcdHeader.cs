using Eaik.Description;

namespace Eaik.Collision;

/// <summary>A field of a PCD file's points, which holds <paramref name="Count"/> numbers.</summary>
internal sealed record PcdField(string Name, ScalarType Type, int Count)
{
    public int Bytes => new ScalarField(Type, 0).Size * Count;
}

/// <summary>The header of a PCD file. VIEWPOINT says where the sensor was, and moves no point.</summary>
internal sealed class PcdHeader
{
    /// <summary>Of one point. The longest descriptors of the Point Cloud Library have 1,980.</summary>
    private const int MostNumbers = 10_000;

    private static readonly string[] Keywords =
        ["VERSION", "FIELDS", "COLUMNS", "SIZE", "TYPE", "COUNT", "WIDTH", "HEIGHT", "VIEWPOINT", "POINTS", "DATA"];

    private readonly Dictionary<string, string[]> entries = [];

    /// <summary>Reads up to the data.</summary>
    public PcdHeader(ref FileHeader header)
    {
        while (!entries.ContainsKey("DATA"))
        {
            var words = header.NextLine();
            var keyword = words[0].ToUpperInvariant();
            if (Keywords.Contains(keyword))
            {
                entries[keyword] = words[1..];
            }
            else if (keyword[0] != '#')
            {
                throw entries.Count == 0
                    ? new EaikException("not a PCD file, a PLY file or an octomap")
                    : header.Error($"{Wording.Quote(words[0])} is not a word of a PCD header");
            }
        }

        Fields = ReadFields();
        Height = Number("HEIGHT") ?? 1;
        Width = Number("WIDTH") ?? Number("POINTS") ?? throw new EaikException("the header has no WIDTH and no POINTS");
        CollisionLimits.CheckPoints((long)Width * Height);
        if (Number("POINTS") is { } points && points != Points)
        {
            throw new EaikException($"the header announces {points} points, but also {Width} by {Height}");
        }
    }

    public PcdField[] Fields { get; }

    public int Width { get; }

    public int Height { get; }

    public int Points => Width * Height;

    /// <summary>How the data is stored, in lower case.</summary>
    public string Storage => string.Join(' ', entries["DATA"]).ToLowerInvariant();

    private static ScalarType TypeOf(string letter, string size) => (letter.ToUpperInvariant() + size) switch
    {
        "I1" => ScalarType.Int8,
        "I2" => ScalarType.Int16,
        "I4" => ScalarType.Int32,
        "I8" => ScalarType.Int64,
        "U1" => ScalarType.UInt8,
        "U2" => ScalarType.UInt16,
        "U4" => ScalarType.UInt32,
        "U8" => ScalarType.UInt64,
        "F4" => ScalarType.Float32,
        "F8" => ScalarType.Float64,
        _ => throw new EaikException($"TYPE {Wording.Quote(letter)} with SIZE {Wording.Quote(size)} is no type of number"),
    };

    private int? Number(string keyword) =>
        entries.TryGetValue(keyword, out var words) ? FileHeader.Count(string.Join(' ', words), keyword) : null;

    private PcdField[] ReadFields()
    {
        var names = entries.GetValueOrDefault("FIELDS") ?? entries.GetValueOrDefault("COLUMNS") ?? [];
        string[] Column(string keyword, string absent) => entries.GetValueOrDefault(keyword) switch
        {
            null => Array.ConvertAll(names, _ => absent),
            var words when words.Length == names.Length => words,
            var words => throw new EaikException($"{keyword} has {words.Length} entries for {names.Length} fields"),
        };
        var (types, sizes, counts) = (Column("TYPE", "F"), Column("SIZE", "4"), Column("COUNT", "1"));
        PcdField Field(string name, int i) => new(name, TypeOf(types[i], sizes[i]), FileHeader.Count(counts[i], "COUNT"));
        PcdField[] fields = [.. names.Select(Field)];
        CollisionLimits.Check(fields.Sum(field => (long)field.Count), MostNumbers, "numbers in one point");
        return fields;
    }
}
