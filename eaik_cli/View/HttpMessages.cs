using System.Net;
using System.Text;

namespace Eaik.Cli;

/// <summary>The head of a request. The page only ever sends GET, so no body is read.</summary>
internal sealed record HttpRequest(string Method, string Path, string Query, IReadOnlyDictionary<string, string> Headers)
{
    private const int MaxBytes = 32 * 1024;

    /// <summary>Null if the head is malformed, too long or cut short.</summary>
    public static async Task<HttpRequest?> ReadAsync(Stream stream, CancellationToken cancel)
    {
        var buffer = new byte[MaxBytes];
        for (var length = 0; length < MaxBytes;)
        {
            var read = await stream.ReadAsync(buffer.AsMemory(length), cancel);
            if (read == 0)
            {
                break;
            }

            length += read;
            if (buffer.AsSpan(0, length).IndexOf("\r\n\r\n"u8) is var end and >= 0)
            {
                return Parse(Encoding.Latin1.GetString(buffer, 0, end).Split("\r\n"));
            }
        }

        return null;
    }

    private static HttpRequest? Parse(string[] lines)
    {
        if (lines[0].Split(' ') is not [var method, ['/', ..] target, "HTTP/1.1" or "HTTP/1.0"])
        {
            return null;
        }

        Dictionary<string, string> headers = new(StringComparer.OrdinalIgnoreCase);
        foreach (var line in lines.Skip(1))
        {
            if (line.Split(':', 2) is not [var name, var value])
            {
                return null;
            }

            // Repeats are joined as HTTP prescribes, so a second Host cannot hide behind the first.
            headers[name] = headers.TryGetValue(name, out var earlier) ? $"{earlier},{value.Trim()}" : value.Trim();
        }

        var parts = target.Split('?', 2);
        return new(method, parts[0], parts.Length > 1 ? Uri.UnescapeDataString(parts[1]) : "", headers);
    }
}

/// <summary>An answer, after which the connection closes.</summary>
internal sealed record HttpResponse(HttpStatusCode Status, string ContentType, byte[] Body)
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data: blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static HttpResponse Error(HttpStatusCode status, string cause) => new(status, "text/plain; charset=utf-8", Encoding.UTF8.GetBytes(cause));

    public async Task WriteAsync(Stream stream, CancellationToken cancel)
    {
        string[] head =
        [
            $"HTTP/1.1 {(int)Status} {Status}",
            $"Content-Type: {ContentType}",
            $"Content-Length: {Body.Length}",
            $"Content-Security-Policy: {Policy}",
            "Cross-Origin-Resource-Policy: same-origin",
            "X-Content-Type-Options: nosniff",
            "Cache-Control: no-store",
            "Allow: GET",
            "Connection: close",
        ];
        await stream.WriteAsync(Encoding.ASCII.GetBytes(string.Join("\r\n", head) + "\r\n\r\n"), cancel);
        await stream.WriteAsync(Body, cancel);
    }
}
