namespace Eaik.Ros.Transport.Rcl;

/// <summary>Waits for any endpoint to have a message. Endpoints may be added from any thread, also during a wait.</summary>
internal sealed unsafe class RclWaitSet : IDisposable
{
    private readonly RclHandle wakeUp;
    private readonly RclHandle set;
    private readonly Lock gate = new();
    private volatile Entry[] entries = [];
    private Entry[] sizedFor = [];

    public RclWaitSet(RclHandle context)
    {
        wakeUp = new RclHandle(
            "create a guard condition",
            guard => RclApi.rcl_guard_condition_init(guard, context.Pointer, RclApi.rcutils_get_default_allocator()),
            RclApi.rcl_guard_condition_fini);
        set = new RclHandle(
            "create a wait set",
            handle => RclApi.rcl_wait_set_init((RclApi.WaitSet*)handle, 0, 1, 0, 0, 0, 0, context.Pointer, RclApi.rcutils_get_default_allocator()),
            handle => RclApi.rcl_wait_set_fini((RclApi.WaitSet*)handle));
    }

    public enum Kind
    {
        Subscription,
        Client,
        Service,
    }

    public void Add(Kind kind, RclHandle endpoint, Action take)
    {
        lock (gate)
        {
            entries = [.. entries, new Entry(kind, (int)Count(entries, kind), endpoint, take)];
        }

        Wake();
    }

    public void Wake() => RclApi.Check(RclApi.rcl_trigger_guard_condition(wakeUp.Pointer), "wake its thread");

    /// <summary>Waits, then gives <paramref name="run"/> the take of each endpoint that is ready.</summary>
    public void Wait(Action<Action> run)
    {
        var current = entries;
        var native = (RclApi.WaitSet*)set.Pointer;
        Fill(native, current);
        var result = RclApi.rcl_wait(native, timeout: -1);
        RclApi.Check(result == RclApi.TimedOut ? 0 : result, "wait");
        foreach (var entry in current)
        {
            var slots = entry.Kind == Kind.Subscription ? native->Subscriptions : entry.Kind == Kind.Client ? native->Clients : native->Services;
            if (slots[entry.Slot] != null)
            {
                run(entry.Take);
            }
        }
    }

    public void Dispose()
    {
        set.Dispose();
        wakeUp.Dispose();
    }

    private static nuint Count(Entry[] entries, Kind kind) => (nuint)entries.Count(entry => entry.Kind == kind);

    private void Fill(RclApi.WaitSet* native, Entry[] current)
    {
        if (current != sizedFor)
        {
            RclApi.Check(
                RclApi.rcl_wait_set_resize(native, Count(current, Kind.Subscription), 1, 0, Count(current, Kind.Client), Count(current, Kind.Service), 0),
                "resize its wait set");
            sizedFor = current;
        }

        RclApi.Check(RclApi.rcl_wait_set_clear(native), "clear its wait set");
        RclApi.Check(RclApi.rcl_wait_set_add_guard_condition(native, wakeUp.Pointer, null), "fill its wait set");
        foreach (var entry in current)
        {
            RclApi.Check(
                entry.Kind switch
                {
                    Kind.Subscription => RclApi.rcl_wait_set_add_subscription(native, entry.Endpoint.Pointer, null),
                    Kind.Client => RclApi.rcl_wait_set_add_client(native, entry.Endpoint.Pointer, null),
                    _ => RclApi.rcl_wait_set_add_service(native, entry.Endpoint.Pointer, null),
                },
                "fill its wait set");
        }
    }

    private sealed record Entry(Kind Kind, int Slot, RclHandle Endpoint, Action Take);
}
