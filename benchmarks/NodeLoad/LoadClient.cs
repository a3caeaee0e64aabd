using System.Diagnostics;

namespace Eaik.NodeLoad;

/// <summary>A ROS node of its own that calls one service, one request at a time.</summary>
internal sealed class LoadClient : IDisposable
{
    private readonly ITransport transport;
    private readonly ServiceClient client;
    private readonly List<(byte[] Reply, Question Question)> answers = [];
    private int next;

    public LoadClient(TestNetwork network, NodeProcess server, string service, int number)
    {
        transport = network.Join(new NodeIdentity($"client_{number}", service));
        client = transport.Connect(service, RosTypes.GetPositionIk);
        transport.Start();
        server.WaitFor(client, Workload.Patience);
        next = number * 251;

        // Sent the moment that the service is seen, which is when replies get lost.
        Call(Workload.Poses, 1);
    }

    public int Lost { get; private set; }

    /// <returns>The round trips in microseconds.</returns>
    public List<double> Call(Question[] questions, int count)
    {
        var times = new List<double>(count);
        for (var i = 0; i < count && Lost == 0; i++)
        {
            var question = questions[next++ % questions.Length];
            var started = Stopwatch.GetTimestamp();
            try
            {
                answers.Add((client.Call(question.Request, Workload.Patience), question));
                times.Add(Stopwatch.GetElapsedTime(started).TotalMicroseconds);
            }
            catch (TimeoutException)
            {
                Lost++;
            }
        }

        return times;
    }

    /// <summary>Checks the replies since the last check. This is kept out of the timed calls, where it would compete with the servers.</summary>
    public List<double?> Check()
    {
        var locks = answers.ConvertAll(answer => Workload.LockOf(answer.Reply, answer.Question));
        answers.Clear();
        return locks;
    }

    public void Dispose() => transport.Dispose();
}
