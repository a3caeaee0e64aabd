using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Eaik.Ros.Reporting;
using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

public sealed partial class LogTests
{
    [GeneratedRegex(@"\]: (?:(\d+) more [^:]*: )?compute_ik failed")]
    private static partial Regex Failure();

    /// <returns>The lines about failed requests, and the requests that they stand for.</returns>
    private static (int Lines, int Requests) Failures(Func<int, GetPositionIkRequest> request, params string[] arguments)
    {
        var node = new TestNode([.. RosArgs(), .. arguments]);
        using (node)
        {
            Assert.All(Enumerable.Range(1, 200), i => Assert.NotEqual(1, node.Ik(request(i)).ErrorCode.Val));

            // A line is written after its reply, but before the next one.
            node.Ik(Request());
        }

        var lines = Failure().Matches(node.Log);
        return (lines.Count, lines.Sum(line => int.TryParse(line.Groups[1].Value, out var count) ? count : 1));
    }

    private static GetPositionIkRequest Far(int metres) =>
        Request(request => request.PoseStamped.Pose.Position.X = 10 + metres);

    [Fact]
    public void Like_lines_are_written_once_and_then_counted()
    {
        var (lines, requests) = Failures(Far);
        Assert.InRange(lines, 2, 20);
        Assert.Equal(200, requests);
    }

    [Fact]
    public void Lines_that_all_differ_cannot_flood_the_log_either()
    {
        var (lines, requests) = Failures(i => Request(request => request.GroupName = $"group_{i}"));
        Assert.InRange(lines, 51, 150);
        Assert.Equal(200, requests);
    }

    [Fact]
    public void The_debug_level_shows_every_line() => Assert.Equal((200, 200), Failures(Far, "--log-level", "debug"));

    [Fact]
    public void Counts_come_by_themselves_and_a_line_is_new_again_after_a_pause()
    {
        var counts = new ConcurrentQueue<string>();
        using var throttle = new RepeatThrottle(TimeSpan.FromMilliseconds(20), (_, line) => counts.Enqueue(line));
        Peer.Eventually(() => throttle.Admit(Severity.Warn, "joint_1 is 0.5 rad out") != throttle.Admit(Severity.Warn, "joint_1 is 1e-3 rad out"));
        Assert.True(throttle.Admit(Severity.Warn, "joint_2 is 0.5 rad out"));
        Peer.Eventually(() => counts.Contains("1 more like this: joint_1 is 1e-3 rad out"));
        Peer.Eventually(() =>
        {
            Thread.Sleep(100);
            return throttle.Admit(Severity.Warn, "joint_1 is 2 rad out");
        });
    }

    [Fact]
    public void A_descriptions_warnings_are_logged_once()
    {
        var loose = Urdf.Replace("""<mimic joint="finger_a" """, """<mimic joint="finger_c" """, StringComparison.Ordinal);
        using var node = Start($"robot_description:={loose}");
        node.MustSet("default_timeout", 2);
        Expect.Joints(Bent, Left, node.Ik(Request()));
        var warning = Assert.Single(Eaik.Robot.ParseUrdf(loose).Warnings).Split(':', 2)[1];
        Assert.Single(node.Log.Split('\n'), line => line.StartsWith("[WARN]", StringComparison.Ordinal) && line.EndsWith(warning, StringComparison.Ordinal));
    }
}
