namespace Eaik.Ros.Transport;

/// <summary>A transport's one thread. It repeats a step that waits for messages and handles them, whatever a handler throws.</summary>
/// <param name="wake">Makes a step that is waiting, or about to, return.</param>
internal sealed class DispatchThread(Action step, Action wake, Action<Exception> report)
{
    private Thread? thread;
    private volatile bool stopping;

    public void Start()
    {
        thread = new Thread(Run) { Name = "eaik transport", IsBackground = true };
        thread.Start();
    }

    public void Stop()
    {
        stopping = true;
        if (thread is not null)
        {
            wake();
            thread.Join();
        }
    }

    /// <summary>Runs one endpoint's handler, so that its failure does not cost the others their turn.</summary>
    public void Guard(Action handler)
    {
        try
        {
            handler();
        }
#pragma warning disable CA1031 // The node outlives every bad message.
        catch (Exception error)
#pragma warning restore CA1031
        {
            report(error);
        }
    }

    private void Run()
    {
        while (!stopping)
        {
            Guard(step);
        }
    }
}
