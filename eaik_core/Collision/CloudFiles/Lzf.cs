namespace Eaik.Collision;

/// <summary>Unpacks LZF, the compression of PCD files: runs of literal bytes, and copies of earlier output.</summary>
internal static class Lzf
{
    /// <summary>Three bytes of input make at most 264 of output.</summary>
    private const int GreatestRatio = 88;

    /// <summary>A copy's length code that a further byte adds to.</summary>
    private const int LongCopy = 7;

    /// <exception cref="EaikException">The input is broken, or does not unpack to exactly that many bytes.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Unpack(ReadOnlySpan<byte> input, int size)
    {
        var output = size <= (long)input.Length * GreatestRatio ? new byte[size] : throw Broken();
        var written = 0;
        while (!input.IsEmpty)
        {
            var (code, low) = (input[0] >> 5, input[0] & 31);
            var used = code switch { 0 => 2 + low, LongCopy => 3, _ => 2 };
            var token = used <= input.Length ? input[..used] : throw Broken();
            var length = code switch { 0 => 1 + low, LongCopy => 2 + code + token[1], _ => 2 + code };
            var target = length <= size - written ? output.AsSpan(written, length) : throw Broken();
            if (code == 0)
            {
                token[1..].CopyTo(target);
            }
            else
            {
                // Byte by byte, since a copy may read what it has just written.
                var back = 1 + (low << 8) + token[^1];
                var from = back <= written ? written - back : throw Broken();
                for (var i = 0; i < length; i++)
                {
                    target[i] = output[from + i];
                }
            }

            written += length;
            input = input[used..];
        }

        return written == size ? output : throw Broken();
    }

    private static EaikException Broken() => new("the compressed data is broken");
}
