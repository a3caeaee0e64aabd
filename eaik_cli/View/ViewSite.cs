using System.Net;
using System.Text.Json;

namespace Eaik.Cli;

/// <summary>Everything that the viewer serves. Paths are matched whole against a table, and never become file names.</summary>
internal sealed class ViewSite
{
    private const string Json = "application/json";

    private readonly Dictionary<string, (string File, string Type)> files;
    private readonly Dictionary<string, int> meshes;
    private readonly RobotFigure figure;
    private readonly ViewSolver solver;

    /// <exception cref="EaikException">The folder does not hold the page.</exception>
    public ViewSite(RobotFigure figure, string pageFolder)
    {
        this.figure = figure;
        solver = new(figure);
        files = new()
        {
            ["/"] = (Path.Combine(pageFolder, "index.html"), "text/html; charset=utf-8"),
            ["/main.js"] = (Path.Combine(pageFolder, "main.js"), "text/javascript; charset=utf-8"),
            ["/style.css"] = (Path.Combine(pageFolder, "style.css"), "text/css; charset=utf-8"),
        };
        if (!files.Values.All(entry => File.Exists(entry.File)))
        {
            throw new EaikException("this copy was built without the viewer's page; install Node.js and npm, then build it again");
        }

        meshes = Enumerable.Range(0, figure.Meshes.Count).ToDictionary(number => $"/mesh/{number}");
    }

    public HttpResponse Answer(HttpRequest request) => request.Path switch
    {
        "/robot" => new(HttpStatusCode.OK, Json, JsonSerializer.SerializeToUtf8Bytes(figure.Description, ViewJson.Default.ViewRobot)),
        "/solve" => new(HttpStatusCode.OK, Json, JsonSerializer.SerializeToUtf8Bytes(solver.Answer(Parse(request.Query)), ViewJson.Default.ViewAnswer)),
        _ when files.TryGetValue(request.Path, out var entry) && File.Exists(entry.File) => new(HttpStatusCode.OK, entry.Type, File.ReadAllBytes(entry.File)),
        _ when meshes.TryGetValue(request.Path, out var number) && figure.Meshes.Read(number) is { } mesh =>
            new(HttpStatusCode.OK, "application/octet-stream", mesh),
        _ => HttpResponse.Error(HttpStatusCode.NotFound, "not found"),
    };

    private static ViewQuery Parse(string query)
    {
        try
        {
            return JsonSerializer.Deserialize(query, ViewJson.Default.ViewQuery) ?? throw new JsonException("it is null");
        }
        catch (JsonException error)
        {
            throw new EaikException($"the query is not valid: {error.Message}", error);
        }
    }
}
