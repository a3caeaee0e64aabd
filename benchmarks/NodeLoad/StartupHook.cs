using System.Runtime.InteropServices;
using Eaik.NodeLoad;

/// <summary>
/// Runs inside the node, where the runtime calls it by this name, and reports the node's memory on each SIGHUP.
/// </summary>
internal static partial class StartupHook
{
    // A registration ends when it is collected.
    private static readonly List<PosixSignalRegistration> Registrations = [];

    public static void Initialize() => Registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
    {
        signal.Cancel = true;
        var resident = Environment.WorkingSet;
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();

        // GetTotalMemory would also count the gaps between the objects that survive.
        var managed = GC.GetGCMemoryInfo(GCKind.FullBlocking).PromotedBytes;
        var heap = MallocInfo();
        var threads = ThreadPool.ThreadCount;
        Console.Error.WriteLine($"{MemoryWatch.Prefix} {resident} {managed} {heap.InUse + heap.Mapped} {threads}");
    }));

    [LibraryImport("libc", EntryPoint = "mallinfo2")]
    private static partial NativeHeap MallocInfo();

    [StructLayout(LayoutKind.Explicit, Size = 80)]
    private struct NativeHeap
    {
        [FieldOffset(32)]
        public long Mapped;

        [FieldOffset(56)]
        public long InUse;
    }
}
