using System.Runtime.InteropServices;

namespace Eaik.Ros.Transport.Rcl;

/// <summary>An rcl object, with the lock that lets other threads use it until it is finalised and never after.</summary>
internal sealed unsafe class RclHandle : IDisposable
{
    // More than any of rcl's handle structures, which all start as zeros.
    private const int Size = 256;

    private readonly Call finalise;

    /// <param name="action">What <paramref name="initialise"/> does, for the error if it fails.</param>
    public RclHandle(string action, Call initialise, Call finalise)
    {
        this.finalise = finalise;
        Pointer = NativeMemory.AllocZeroed(Size);
        try
        {
            RclApi.Check(initialise(Pointer), action);
        }
        catch (TransportException)
        {
            NativeMemory.Free(Pointer);
            throw;
        }
    }

    public delegate int Call(void* handle);

    public Lock Gate { get; } = new();

    /// <summary>Null once disposed.</summary>
    public void* Pointer { get; private set; }

    public void Dispose()
    {
        lock (Gate)
        {
            if (Pointer != null)
            {
                _ = finalise(Pointer);
                NativeMemory.Free(Pointer);
                Pointer = null;
            }
        }
    }
}
