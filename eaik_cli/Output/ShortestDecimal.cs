using System.Buffers.Text;

namespace Eaik.Cli;

/// <summary>
/// Writes the fewest digits that read back as the same double. The framework's general method costs many times a solve for each pose;
/// for numbers of a joint value's size, 128-bit integers give as few digits.
/// </summary>
internal static class ShortestDecimal
{
    public const int MaxLength = 32;

    private const long HiddenBit = 1L << 52;

    private static readonly ulong[] PowersOfFive = [.. Enumerable.Range(0, 23).Select(count => Enumerable.Repeat(5UL, count).Aggregate(1UL, (a, b) => a * b))];

    /// <summary>Returns the length written.</summary>
    public static int Write(double value, Span<byte> text)
    {
        if (Math.Abs(value) is not (>= 1e-4 and < 1e4))
        {
            // Adding zero turns -0 into 0.
            Utf8Formatter.TryFormat(value + 0.0, text, out var length);
            return length;
        }

        text[0] = (byte)'-';
        var sign = value < 0 ? 1 : 0;
        var (digits, decimals) = Digits(Math.Abs(value));
        return sign + WithPoint(digits, decimals, text[sign..]);
    }

    private static (ulong Digits, int Decimals) Digits(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        var exponent = (int)(bits >> 52) - 1023;
        var quarters = 4 * (ulong)((bits & (HiddenBit - 1)) | HiddenBit);

        // 1233 / 4096 is log10(2), so the scaled value has 18 or 19 digits.
        var decimals = 17 - ((exponent * 1233) >> 12);
        var (factor, shift) = (PowersOfFive[decimals], 54 - exponent - decimals);

        // Whatever lies between the midpoints to the two neighbouring doubles reads back as this one. Neither midpoint scales to a whole number.
        var below = (ulong)(Math.BigMul(quarters - (quarters == 4 * HiddenBit ? 1UL : 2UL), factor) >> shift);
        var above = (ulong)(Math.BigMul(quarters + 2, factor) >> shift);
        var (digits, dropped) = ((ulong)(Math.BigMul(quarters, factor) >> shift), 0UL);
        for (; decimals > 0 && above / 10 > below / 10; decimals--)
        {
            (below, above, digits, dropped) = (below / 10, above / 10, digits / 10, digits % 10);
        }

        return (digits == below || dropped >= 5 ? digits + 1 : digits, decimals);
    }

    private static int WithPoint(ulong digits, int decimals, Span<byte> text)
    {
        Span<byte> padded = stackalloc byte[MaxLength];
        Utf8Formatter.TryFormat(digits, text, out var count);
        if (decimals == 0)
        {
            return count;
        }

        padded.Fill((byte)'0');
        text[..count].CopyTo(padded[^count..]);
        var whole = Math.Max(1, count - decimals);
        padded[^(whole + decimals)..^decimals].CopyTo(text);
        text[whole] = (byte)'.';
        padded[^decimals..].CopyTo(text[(whole + 1)..]);
        return whole + 1 + decimals;
    }
}
