using System.Diagnostics;
using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Reporting;
using Eaik.Ros.Transport;

namespace Eaik.Ros.Services;

/// <summary>A reply, and what the log should say of it.</summary>
/// <param name="Remark">Why it failed, or a warning about a success.</param>
internal sealed record Answer(IMessage Reply, int Code, string? Remark)
{
    /// <summary>The state that a successful IK request found.</summary>
    public RobotState? Solution { get; init; }
}

/// <summary>The rest of a request, once all that depends on the live state has been read.</summary>
/// <param name="MayWait">Sends it to another thread, so that it holds up no other request.</param>
internal readonly record struct Job(Func<Answer> Finish, bool MayWait = false);

/// <summary>What the services on the robot share: every request gets exactly one reply, whatever is wrong with it.</summary>
internal abstract class KinematicsService(NodeContext node, string name, ServiceType type)
{
    private static int pending;

    // Waiting requests hold a thread each, and by default the pool would add threads for them only one or two a second.
    static KinematicsService() => ThreadPool.SetMinThreads(Limits.MaxPendingRequests + (2 * Environment.ProcessorCount), 1);

    public event Action<RobotState>? Solved;

    public string Name => name;

    public ServiceStatistics Statistics { get; } = new(name.TrimStart('~', '/'));

    protected NodeContext Node => node;

    /// <param name="current">The robot and parameters in force. A request keeps those that it arrived under.</param>
    public void Advertise(Func<Kinematics> current) => node.Serve(name, type, (request, respond) => Handle(current(), request, respond));

    /// <summary>The same, and in a node that stands alone also under MoveIt's name.</summary>
    public void AdvertiseAsMoveGroup(Func<Kinematics> current) =>
        node.ServeAsMoveGroup(name, type, (request, respond) => Handle(current(), request, respond));

    /// <summary>Answers a request in this thread with no trace on the graph, so that its code is compiled before a client waits for it.</summary>
    public void Rehearse(Kinematics kinematics, IMessage request)
    {
        var job = Begin(kinematics, CdrWriter.Borrow(request).ToArray(), Stopwatch.GetTimestamp());
        CdrWriter.Borrow(Finish(job).Reply);
    }

    /// <summary>Runs on the transport's thread.</summary>
    /// <exception cref="RequestFailedException">The request cannot be answered.</exception>
    protected abstract Job Prepare(Kinematics kinematics, ArraySegment<byte> bytes, long startedAt);

    protected abstract IMessage Failure(MoveItErrorCodes error);

    protected MoveItErrorCodes Outcome(int code, string? remark) =>
        new() { Val = code, Message = remark is null ? "" : NodeLog.OneLine(remark), Source = node.Names.Node.Name };

    protected Answer Refuse(int code, string reason) => new(Failure(Outcome(code, reason)), code, reason);

    private void Handle(Kinematics kinematics, ArraySegment<byte> request, Responder respond)
    {
        var startedAt = Stopwatch.GetTimestamp();
        var job = Begin(kinematics, request, startedAt);
        if (!job.MayWait)
        {
            Deliver(Finish(job), respond, startedAt);
        }
        else if (Interlocked.Increment(ref pending) <= Limits.MaxPendingRequests)
        {
            FinishElsewhere(job, respond, startedAt);
        }
        else
        {
            Interlocked.Decrement(ref pending);
            Deliver(Refuse(MoveItErrorCodes.Failure, $"the node is busy: {Limits.MaxPendingRequests} requests are searching or waiting"), respond, startedAt);
        }
    }

    private void FinishElsewhere(Job job, Responder respond, long startedAt) => ThreadPool.QueueUserWorkItem(_ =>
    {
        var answer = Finish(job);
        Interlocked.Decrement(ref pending);
        Deliver(answer, respond, startedAt);
    });

    private Job Begin(Kinematics kinematics, ArraySegment<byte> request, long startedAt)
    {
        try
        {
            return Prepare(kinematics, request, startedAt);
        }
        catch (Exception error)
        {
            return new Job(() => Refuse(error));
        }
    }

    private Answer Finish(Job job)
    {
        try
        {
            return job.Finish();
        }
        catch (Exception error)
        {
            return Refuse(error);
        }
    }

    private Answer Refuse(Exception error) => error switch
    {
        RequestFailedException failure => Refuse(failure.Code, failure.Message),
        EaikException => Refuse(MoveItErrorCodes.Failure, error.Message),
        _ => Refuse(MoveItErrorCodes.Failure, $"internal error: {error}"),
    };

    private void Deliver(Answer answer, Responder respond, long startedAt)
    {
        var failed = answer.Code != MoveItErrorCodes.Success;
        try
        {
            respond.Send(answer.Reply);
            if (answer.Solution is { } state)
            {
                Solved?.Invoke(state);
            }
        }
        catch (TransportException error)
        {
            node.Log.WriteThrottled(Severity.Warn, $"{name}: {error.Message}");
        }

        Statistics.Record(startedAt, failed ? NodeLog.OneLine(answer.Remark ?? "") : null);
        if (answer.Remark is not null)
        {
            node.Log.WriteThrottled(
                failed ? Severity.Warn : Severity.Info,
                failed ? $"{name} failed with {answer.Code}: {answer.Remark}" : $"{name}: {answer.Remark}");
        }
    }
}
