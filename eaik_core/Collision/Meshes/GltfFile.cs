using System.Buffers.Binary;
using Eaik.Description;

namespace Eaik.Collision;

/// <summary>The JSON of a glTF 2 file, binary or text, and the numbers in its buffers. Its keys are in lower case.</summary>
internal sealed class GltfFile
{
    private const int FileHeaderBytes = 12, ChunkHeaderBytes = 8;

    private readonly Dictionary<DataNode, byte[]> buffers = [];
    private readonly Func<string, byte[]> readNeighbour;

    /// <summary>The buffer that a binary file has in itself.</summary>
    private readonly byte[]? embedded;

    private long bufferBytes;

    public GltfFile(byte[] bytes, Func<string, byte[]> readNeighbour)
    {
        this.readNeighbour = readNeighbour;
        ReadOnlySpan<byte> json = bytes;
        if (json.StartsWith("glTF"u8))
        {
            var rest = json[Math.Min(FileHeaderBytes, json.Length)..];
            json = NextChunk(ref rest);
            embedded = rest.IsEmpty ? null : NextChunk(ref rest).ToArray();
        }

        Root = DataReader.Read(TextFile.Decode(json).TrimEnd('\0'), "glTF", "glTF");
        if (Root.Required("asset").Required("version").Text is not ['2', ..] and var version)
        {
            throw new EaikException($"this is glTF {Wording.Quote(version)}, but only version 2 is read");
        }
    }

    public DataNode Root { get; }

    /// <summary>The entry of a top-level list that an index names.</summary>
    public DataNode Entry(string list, DataNode index) =>
        Root.ItemsOf(list).ElementAtOrDefault(index.Index) ?? throw index.Error($"'{list}' has no entry {index.Index}");

    /// <summary>The numbers of an accessor whose elements have one or three.</summary>
    public double[] Numbers(DataNode index, int width)
    {
        var accessor = Entry("accessors", index);
        var count = accessor.Required("count").Index;
        CollisionLimits.CheckVertices(count);
        if (accessor.Required("type").Text != (width == 1 ? "SCALAR" : "VEC3"))
        {
            throw accessor.Error($"accessor {index.Index} has the wrong type for {Wording.Quote(index.Key)}");
        }

        if (accessor["sparse"] is not null || accessor["bufferview"] is null)
        {
            throw accessor.Error("sparse and compressed accessors are not read; export the mesh without compression");
        }

        var (type, fullScale) = TypeOf(accessor.Required("componenttype"));
        var view = Entry("bufferviews", accessor.Required("bufferview"));
        var size = new ScalarField(type, 0).Size;
        var (start, stride) = (accessor["byteoffset"]?.Index ?? 0, view["bytestride"]?.Index ?? (width * size));
        var data = BytesOf(view);
        if (stride < width * size || (count > 0 && start + ((count - 1L) * stride) + (width * size) > data.Length))
        {
            throw accessor.Error($"accessor {index.Index} does not fit its buffer view");
        }

        var isNormalised = accessor["normalized"]?.IsTrue ?? false;
        var numbers = new double[count * width];
        for (var i = 0; i < numbers.Length; i++)
        {
            var offset = start + (i / width * stride) + (i % width * size);
            var value = new ScalarField(type, offset).Read(data, isBigEndian: false);
            numbers[i] = isNormalised ? Math.Max(value / fullScale, -1) : value;
        }

        return numbers;
    }

    private static ReadOnlySpan<byte> NextChunk(scoped ref ReadOnlySpan<byte> rest)
    {
        if (rest.Length < ChunkHeaderBytes || BinaryPrimitives.ReadUInt32LittleEndian(rest) > rest.Length - ChunkHeaderBytes)
        {
            throw new EaikException("the file ends within a chunk");
        }

        var chunk = rest.Slice(ChunkHeaderBytes, BinaryPrimitives.ReadInt32LittleEndian(rest));
        rest = rest[(ChunkHeaderBytes + chunk.Length)..];
        return chunk;
    }

    /// <summary>The type behind one of OpenGL's numbers, and the value that stands for 1 where it is normalised.</summary>
    private static (ScalarType Type, double FullScale) TypeOf(DataNode code) => code.Index switch
    {
        5120 => (ScalarType.Int8, sbyte.MaxValue),
        5121 => (ScalarType.UInt8, byte.MaxValue),
        5122 => (ScalarType.Int16, short.MaxValue),
        5123 => (ScalarType.UInt16, ushort.MaxValue),
        5125 => (ScalarType.UInt32, uint.MaxValue),
        5126 => (ScalarType.Float32, 1),
        _ => throw code.Error($"{code.Index} is no component type"),
    };

    private ReadOnlySpan<byte> BytesOf(DataNode view)
    {
        if (view["extensions"]?.Map?.Keys.Any(name => name.EndsWith("_compression", StringComparison.Ordinal)) == true)
        {
            throw view.Error("compressed buffers are not read; export the mesh without compression");
        }

        var buffer = Entry("buffers", view.Required("buffer"));
        if (!buffers.TryGetValue(buffer, out var bytes))
        {
            buffers[buffer] = bytes = Load(buffer);
            CollisionLimits.Check(bufferBytes += bytes.Length, CollisionLimits.MeshFileBytes, "bytes in a mesh's buffers");
        }

        var (start, length) = (view["byteoffset"]?.Index ?? 0, view.Required("bytelength").Index);
        return (long)start + length <= bytes.Length
            ? bytes.AsSpan(start, length)
            : throw view.Error($"a buffer view ends at byte {(long)start + length}, but its buffer has {bytes.Length}");
    }

    private byte[] Load(DataNode buffer)
    {
        if (buffer["uri"]?.Text is not { } uri)
        {
            return embedded ?? throw buffer.Error("a buffer has no 'uri', and the file has no binary chunk");
        }

        try
        {
            return uri.StartsWith("data:", StringComparison.Ordinal)
                ? Convert.FromBase64String(uri[(uri.IndexOf(',') + 1)..])
                : readNeighbour(uri);
        }
        catch (Exception error) when (error is FormatException or EaikException)
        {
            throw buffer.Error($"buffer {Wording.Quote(uri)}: {(error is FormatException ? "not base64" : error.Message)}");
        }
    }
}
