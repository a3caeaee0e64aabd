using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace Eaik.Cli;

/// <summary>
/// Answers GET requests on 127.0.0.1, from pages of its own origin alone. HttpListener cannot take a free port or serve
/// several host names on one address, and Kestrel would add a framework to every verb's start-up.
/// </summary>
internal sealed partial class LoopbackServer : IDisposable
{
    private const int MaxConnections = 64;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly TcpListener listener;
    private readonly Func<HttpRequest, HttpResponse> answer;
    private int connections;

    /// <param name="port">0 for any that is free.</param>
    /// <param name="answer">Is called on many threads, with requests that passed the guards.</param>
    /// <exception cref="EaikException">The port cannot be had.</exception>
    public LoopbackServer(int port, Func<HttpRequest, HttpResponse> answer)
    {
        this.answer = answer;
        listener = new(IPAddress.Loopback, port);
        try
        {
            listener.Start();
        }
        catch (SocketException error)
        {
            throw new EaikException($"cannot listen on port {port}: {error.Message}", error);
        }
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    /// <summary>Serves until cancelled.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        try
        {
            while (true)
            {
                _ = ServeAsync(await listener.AcceptTcpClientAsync(stop), stop);
            }
        }
        catch (OperationCanceledException)
        {
        }
    }

    public void Dispose() => listener.Dispose();

    /// <summary>Any port, because a tunnel may change it.</summary>
    [GeneratedRegex(@"\A(localhost|127\.0\.0\.1|\[::1\])(:[0-9]{1,5})?\z", RegexOptions.IgnoreCase)]
    private static partial Regex LoopbackHost();

    private static HttpResponse? Refusal(HttpRequest request)
    {
        // A foreign name that resolves to 127.0.0.1 would otherwise make a foreign page this origin.
        var host = request.Headers.GetValueOrDefault("Host", "");
        if (!LoopbackHost().IsMatch(host))
        {
            return HttpResponse.Error(HttpStatusCode.Forbidden, "only localhost and 127.0.0.1 are served");
        }

        var followsLink = request.Path == "/" && request.Headers.GetValueOrDefault("Sec-Fetch-Mode") == "navigate";
        var isForeign = request.Headers.GetValueOrDefault("Sec-Fetch-Site", "none") is not ("none" or "same-origin")
            || (request.Headers.TryGetValue("Origin", out var origin) && origin != $"http://{host}");
        return isForeign && !followsLink ? HttpResponse.Error(HttpStatusCode.Forbidden, "other pages may not use this server")
            : request.Method != "GET" ? HttpResponse.Error(HttpStatusCode.MethodNotAllowed, "only GET is served")
            : null;
    }

    private async Task ServeAsync(TcpClient client, CancellationToken stop)
    {
        try
        {
            if (Interlocked.Increment(ref connections) <= MaxConnections)
            {
                await Task.Yield();
                using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
                deadline.CancelAfter(Patience);
                client.NoDelay = true;
                var request = await HttpRequest.ReadAsync(client.GetStream(), deadline.Token);
                await Answer(request).WriteAsync(client.GetStream(), deadline.Token);
            }
        }
        catch (Exception error) when (error is IOException or SocketException or OperationCanceledException)
        {
            // The client left or stalled, which is no one else's concern.
        }
        finally
        {
            client.Dispose();
            Interlocked.Decrement(ref connections);
        }
    }

    private HttpResponse Answer(HttpRequest? request)
    {
        try
        {
            return request is null ? HttpResponse.Error(HttpStatusCode.BadRequest, "not an HTTP request") : Refusal(request) ?? answer(request);
        }
        catch (Exception error)
        {
            return HttpResponse.Error(error is EaikException ? HttpStatusCode.BadRequest : HttpStatusCode.InternalServerError, error.Message);
        }
    }
}
