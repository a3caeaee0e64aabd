using System.Text;
using Eaik.Description;

namespace Eaik.Tests;

/// <summary>Seeded mutations of a valid file.</summary>
internal static class Damage
{
    private const int Count = 2000;

    private static readonly string[] Scraps =
        ["", "\"", "'", "<", ">", "/", "&x;", "[", "]", "{", "}", ":", ",", ";", "\n", "\r", "\t", " ", "-", "0", "1e999", "1e308", "1e-320", "NaN", "*a", "&a ", "!", "#", "\0", "é", "\U0001F916", "${x}", "<!--"];

    /// <summary>Copies with one to three cuts, repeats, insertions or changed bytes each.</summary>
    public static IEnumerable<byte[]> Copies(string text, int count) => Copies(Encoding.UTF8.GetBytes(text), text.Length, count);

    /// <summary>Asserts that each copy is read or is refused in one line, and that both happen.</summary>
    public static void IsReadOrRefused(string text, Action<string> read) =>
        AreReadOrRefused(Copies(text, Count), copy => read(TextFile.Decode(copy)));

    /// <summary>The same for a binary file.</summary>
    public static void IsReadOrRefused(byte[] file, Action<byte[]> read) =>
        AreReadOrRefused(Copies(file, file.Length, Count), read);

    private static void AreReadOrRefused(IEnumerable<byte[]> copies, Action<byte[]> read)
    {
        var refused = 0;
        foreach (var copy in copies)
        {
            if (Xunit.Record.Exception(() => read(copy)) is { } error)
            {
                Xunit.Assert.True(error is EaikException && !error.Message.Any(char.IsControl), $"{error}\n{TextFile.Decode(copy)}");
                refused++;
            }
        }

        Xunit.Assert.InRange(refused, 1, Count - 1);
    }

    private static IEnumerable<byte[]> Copies(byte[] file, int seed, int count)
    {
        var random = new Random(seed);
        for (var i = 0; i < count; i++)
        {
            var bytes = file;
            for (var edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
            {
                var from = random.Next(bytes.Length);
                var to = Math.Min(bytes.Length, from + random.Next(random.Next(2) == 0 ? 3 : 60));
                bytes = random.Next(12) switch
                {
                    0 => bytes[..from],
                    1 or 2 => [.. bytes[..to], .. bytes[from..]],
                    3 or 4 => [.. bytes[..from], (byte)random.Next(256), .. bytes[(from + 1)..]],
                    _ => [.. bytes[..from], .. Encoding.UTF8.GetBytes(Scraps[random.Next(Scraps.Length)]), .. bytes[to..]],
                };
            }

            yield return bytes;
        }
    }
}
