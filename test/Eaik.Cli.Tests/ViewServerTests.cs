using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;

namespace Eaik.Tests;

public sealed class ViewServerTests : IDisposable
{
    private const string Local = "Host: localhost";

    private readonly TempFolder folder = new();
    private readonly CancellationTokenSource stop = new();
    private readonly LoopbackServer server;
    private readonly RobotFigure figure;

    public ViewServerTests()
    {
        foreach (var name in new[] { "index.html", "main.js", "style.css", "base.stl", "other.stl", "private.txt" })
        {
            folder.Write(name, $"contents of {name}");
        }

        var path = folder.PathOf("arm.urdf");
        var robot = Robot.ParseUrdf(File.ReadAllText(Repository.Config("ur5.urdf")).Replace("</robot>", """
            <link name="stand">
              <visual><geometry><mesh filename="base.stl"/></geometry></visual>
              <visual><geometry><mesh filename="private.txt"/></geometry></visual>
            </link>
            <joint name="stand" type="fixed"><parent link="base_link"/><child link="stand"/></joint></robot>
            """));
        figure = new(new(path, robot, robot.Chain("base_link", "tool0")), new(folder.Path, []));
        server = new(0, new ViewSite(figure, folder.Path).Answer);
        _ = Task.Run(() => server.RunAsync(stop.Token));
    }

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
        server.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void It_listens_on_loopback_alone() =>
        Assert.Equal([IPAddress.Loopback], IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(end => end.Port == server.Port).Select(end => end.Address));

    [Theory]
    [InlineData("/", "contents of index.html")]
    [InlineData("/main.js", "contents of main.js")]
    [InlineData("/mesh/0", "contents of base.stl")]
    public void The_page_and_the_meshes_are_served(string path, string contents)
    {
        var reply = Send($"GET {path} HTTP/1.1\r\n{Local}");
        Assert.Equal((200, contents), (reply.Status, reply.Body));
        Assert.Contains("Content-Security-Policy: default-src 'none'", reply.Head);
    }

    [Theory]
    [InlineData("/mesh/1")]
    [InlineData("/mesh/-1")]
    [InlineData("/other.stl")]
    [InlineData("/private.txt")]
    [InlineData("/mesh/../private.txt")]
    [InlineData("/mesh/%2e%2e%2fprivate.txt")]
    public void Nothing_else_is_served(string path) => Assert.Equal(404, Send($"GET {path} HTTP/1.1\r\n{Local}").Status);

    [Theory]
    [InlineData("Host: 127.0.0.1:9000", 200)]
    [InlineData("Host: [::1]", 200)]
    [InlineData("host: LOCALHOST:1\r\nOrigin: http://LOCALHOST:1\r\nSec-Fetch-Site: same-origin", 200)]
    [InlineData("Accept: */*", 403)]
    [InlineData("Host: robot.invalid", 403)]
    [InlineData("Host: localhost.invalid", 403)]
    [InlineData("Host: 127.0.0.1.invalid:80", 403)]
    [InlineData("Host: localhost\r\nHost: robot.invalid", 403)]
    [InlineData("Host: localhost\r\nOrigin: http://robot.invalid", 403)]
    [InlineData("Host: localhost\r\nSec-Fetch-Site: cross-site\r\nSec-Fetch-Mode: navigate", 403)]
    public void Only_loopback_names_and_its_own_page_are_answered(string headers, int status) => Assert.Equal(status, Send($"GET /robot HTTP/1.1\r\n{headers}").Status);

    [Theory]
    [InlineData("POST / HTTP/1.1\r\n" + Local, 405)]
    [InlineData("hello", 400)]
    [InlineData("GET / HTTP/1.1\r\nno colon", 400)]
    public void A_bad_request_is_refused_and_a_stalled_one_holds_up_no_other(string request, int status)
    {
        using var stalled = new TcpClient("127.0.0.1", server.Port);
        Assert.Equal(status, Send(request).Status);
        Assert.Equal(200, Send($"GET / HTTP/1.1\r\n{Local}").Status);
    }

    [Theory]
    [InlineData("{", "not valid")]
    [InlineData("null", "not valid")]
    [InlineData("""{"q":null}""", "not valid")]
    [InlineData("""{"q":[0]}""", "6 joints")]
    [InlineData("""{"q":[0,0,0,0,0,0],"pose":[1]}""", "seven numbers")]
    [InlineData("""{"q":[0,0,0,0,0,0],"pose":[0,0,0,0,0,0,0]}""", "quaternion")]
    [InlineData("""{"q":[0,0,0,0,0,0],"locked":[6]}""", "names no joint")]
    [InlineData("""{"q":[9,0,0,0,0,0],"locked":[0]}""", "outside its limits")]
    [InlineData("""{"q":[0,0,0,0,0,0],"goal":17}""", "no such goal")]
    public void A_bad_query_gets_its_cause(string query, string cause)
    {
        var reply = Solve(query);
        Assert.Equal(400, reply.Status);
        Assert.Contains(cause, reply.Body);
    }

    [Fact]
    public void Every_solution_puts_the_last_body_on_the_target()
    {
        double[] q = [0.3, -1.2, 1.4, -1.1, -1.3, 0.4];
        var answer = JsonSerializer.Deserialize(Solve($$"""{"q":[{{string.Join(',', q)}}]}""").Body, ViewJson.Default.ViewAnswer)!;
        Assert.Equal(8, answer.Solutions.Length);
        Assert.Equal(q, answer.Solutions[0].Q);
        Assert.All(answer.Solutions.Select(arm => arm.Frames[6]), f =>
        {
            var (position, rotation) = (new Pose(new(f[0], f[1], f[2]), new(f[3], f[4], f[5], f[6])) * figure.Chain.Home).ErrorTo(figure.Chain.Forward(q));
            Assert.InRange(position + rotation, 0, 1e-9);
        });
    }

    [Fact]
    public void A_taken_port_and_a_missing_page_are_named()
    {
        Assert.Contains($"port {server.Port}", Assert.Throws<EaikException>(() => new LoopbackServer(server.Port, _ => HttpResponse.Error(HttpStatusCode.NotFound, ""))).Message);
        Assert.Contains("npm", Assert.Throws<EaikException>(() => new ViewSite(figure, folder.PathOf("absent"))).Message);
    }

    private (int Status, string Head, string Body) Solve(string query) => Send($"GET /solve?{Uri.EscapeDataString(query)} HTTP/1.1\r\n{Local}");

    private (int Status, string Head, string Body) Send(string head)
    {
        using var client = new TcpClient("127.0.0.1", server.Port) { ReceiveTimeout = 60_000 };
        client.GetStream().Write(Encoding.ASCII.GetBytes(head + "\r\n\r\n"));
        using var reader = new StreamReader(client.GetStream());
        var parts = reader.ReadToEnd().Split("\r\n\r\n", 2);
        return (int.Parse(parts[0].Split(' ')[1], provider: null), parts[0], parts[1]);
    }
}
