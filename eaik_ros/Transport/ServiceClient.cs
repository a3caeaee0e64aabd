using System.Diagnostics;

namespace Eaik.Ros.Transport;

/// <summary>Calls a service, and pairs each reply with its request by sequence number. Its calls wait, so no handler may make them.</summary>
internal abstract class ServiceClient
{
    private static readonly TimeSpan DiscoveryPoll = TimeSpan.FromMilliseconds(5);

    private readonly Dictionary<long, TaskCompletionSource<byte[]>> pending = [];
    private readonly Lock gate = new();

    /// <summary>Whether a server has been discovered in both directions.</summary>
    public abstract bool IsAvailable { get; }

    /// <returns>False when no server appeared in time.</returns>
    public bool WaitForServer(TimeSpan timeout)
    {
        var started = Stopwatch.GetTimestamp();
        while (!IsAvailable)
        {
            if (Stopwatch.GetElapsedTime(started) >= timeout)
            {
                return false;
            }

            Thread.Sleep(DiscoveryPoll);
        }

        return true;
    }

    /// <summary>Sends a request and waits for its reply. Many threads may call at once.</summary>
    /// <exception cref="TimeoutException">No reply came in time.</exception>
    public byte[] Call(ReadOnlySpan<byte> request, TimeSpan timeout)
    {
        var reply = new TaskCompletionSource<byte[]>();
        long sequence;
        lock (gate)
        {
            sequence = Send(request);
            pending[sequence] = reply;
        }

        if (!reply.Task.Wait(timeout))
        {
            Forget(sequence);
            throw new TimeoutException(FormattableString.Invariant($"no reply within {timeout.TotalSeconds} s"));
        }

        return reply.Task.Result;
    }

    /// <returns>The request's sequence number.</returns>
    protected abstract long Send(ReadOnlySpan<byte> request);

    protected void Complete(long sequence, ReadOnlySpan<byte> reply) => Forget(sequence)?.SetResult(reply.ToArray());

    private TaskCompletionSource<byte[]>? Forget(long sequence)
    {
        lock (gate)
        {
            return pending.Remove(sequence, out var reply) ? reply : null;
        }
    }
}
