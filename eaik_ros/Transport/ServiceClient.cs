namespace Eaik.Ros.Transport;

/// <summary>Calls a service, and pairs each reply with its request by sequence number.</summary>
internal abstract class ServiceClient
{
    private static readonly TimeSpan DiscoveryPoll = TimeSpan.FromMilliseconds(5);

    private readonly Dictionary<long, TaskCompletionSource<byte[]>> pending = [];
    private readonly Lock gate = new();

    /// <summary>Whether a server has been discovered in both directions.</summary>
    public abstract bool IsAvailable { get; }

    /// <returns>False when no server appeared in time.</returns>
    public async Task<bool> WaitForServerAsync(TimeSpan timeout, CancellationToken cancellation = default)
    {
        var started = System.Diagnostics.Stopwatch.GetTimestamp();
        while (!IsAvailable)
        {
            if (System.Diagnostics.Stopwatch.GetElapsedTime(started) >= timeout)
            {
                return false;
            }

            await Task.Delay(DiscoveryPoll, cancellation).ConfigureAwait(false);
        }

        return true;
    }

    /// <summary>Sends before it returns. The task fails with <see cref="TimeoutException"/> when no reply comes in time.</summary>
    public Task<byte[]> CallAsync(ReadOnlySpan<byte> request, TimeSpan timeout)
    {
        var reply = new TaskCompletionSource<byte[]>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (gate)
        {
            var sequence = Send(request);
            pending[sequence] = reply;
            return AwaitReplyAsync(sequence, reply.Task, timeout);
        }
    }

    /// <returns>The request's sequence number.</returns>
    protected abstract long Send(ReadOnlySpan<byte> request);

    protected void Complete(long sequence, ReadOnlySpan<byte> reply) => Forget(sequence)?.SetResult(reply.ToArray());

    private async Task<byte[]> AwaitReplyAsync(long sequence, Task<byte[]> reply, TimeSpan timeout)
    {
        try
        {
            return await reply.WaitAsync(timeout).ConfigureAwait(false);
        }
        catch (TimeoutException)
        {
            Forget(sequence);
            throw;
        }
    }

    private TaskCompletionSource<byte[]>? Forget(long sequence)
    {
        lock (gate)
        {
            return pending.Remove(sequence, out var reply) ? reply : null;
        }
    }
}
