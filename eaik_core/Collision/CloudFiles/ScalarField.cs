using System.Buffers.Binary;

namespace Eaik.Collision;

/// <summary>How a number is stored. The first eight have the values that sensor_msgs/PointField gives them.</summary>
internal enum ScalarType
{
    Int8 = 1,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Float32,
    Float64,
    Int64,
    UInt64,
}

/// <summary>A number in a binary record, at an offset in bytes.</summary>
internal readonly record struct ScalarField(ScalarType Type, int Offset)
{
    /// <summary>In bytes.</summary>
    public int Size => Type switch
    {
        ScalarType.Int8 or ScalarType.UInt8 => 1,
        ScalarType.Int16 or ScalarType.UInt16 => 2,
        ScalarType.Int32 or ScalarType.UInt32 or ScalarType.Float32 => 4,
        ScalarType.Int64 or ScalarType.UInt64 or ScalarType.Float64 => 8,
        _ => throw new EaikException($"{(int)Type} is no type of number"),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Read(ReadOnlySpan<byte> record, bool isBigEndian) => Type == ScalarType.Float32 && !isBigEndian
        ? BinaryPrimitives.ReadSingleLittleEndian(record[Offset..])
        : ReadAny(record.Slice(Offset, Size), isBigEndian);

    private double ReadAny(ReadOnlySpan<byte> bytes, bool isBigEndian)
    {
        ulong bits = 0;
        for (var i = 0; i < bytes.Length; i++)
        {
            bits = (bits << 8) | bytes[isBigEndian ? i : bytes.Length - 1 - i];
        }

        return Type switch
        {
            ScalarType.Float64 => BitConverter.UInt64BitsToDouble(bits),
            ScalarType.Float32 => BitConverter.UInt32BitsToSingle((uint)bits),
            ScalarType.Int8 => (sbyte)bits,
            ScalarType.Int16 => (short)bits,
            ScalarType.Int32 => (int)bits,
            ScalarType.Int64 => (long)bits,
            _ => bits,
        };
    }
}
