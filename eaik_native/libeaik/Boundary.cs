using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Eaik.Native;

/// <summary>Checks what comes in from C, and turns what goes wrong into a status and the thread's last error.</summary>
internal static unsafe class Boundary
{
    private static delegate* unmanaged<byte*, void> setError;

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_start")]
    public static void Start(delegate* unmanaged<byte*, void> errorSink) => setError = errorSink;

    public static Status Fail(Exception error) => Fail(error is EaikException ? Status.BadInput : Status.InternalError, error.Message);

    /// <summary>Allocates nothing, so that it can report an exhausted heap.</summary>
    public static Status Fail(Status status, string message)
    {
        const int Capacity = 1024;
        var text = stackalloc byte[Capacity];
        System.Text.Unicode.Utf8.FromUtf16(message, new Span<byte>(text, Capacity - 1), out _, out var written);
        text[written] = 0;
        setError(text);
        return status;
    }

    /// <summary>For a function that returns NULL or 0 on an error.</summary>
    public static nint Nothing(Exception error)
    {
        Fail(error);
        return 0;
    }

    public static Status ToStatus(IkStatus status) => status switch
    {
        IkStatus.Solved => Status.Ok,
        IkStatus.OutOfReach => Status.OutOfReach,
        IkStatus.OutsideLimits => Status.OutsideLimits,
        IkStatus.TimedOut => Status.TimedOut,
        IkStatus.Refused => Status.Refused,
        IkStatus.Collision => Status.Collision,
        _ => Status.BadInput,
    };

    public static Status ToStatus(IkPathStatus status) => status switch
    {
        IkPathStatus.Solved => Status.Ok,
        IkPathStatus.OutOfReach => Status.OutOfReach,
        IkPathStatus.OutsideLimits => Status.OutsideLimits,
        IkPathStatus.Jump or IkPathStatus.JumpAtLimit => Status.Jump,
        IkPathStatus.TimedOut => Status.TimedOut,
        IkPathStatus.Refused => Status.Refused,
        IkPathStatus.Collision => Status.Collision,
        _ => Status.InternalError,
    };

    public static string RequiredText(byte* text, string name)
    {
        Require(text, name);
        return Text(text)!;
    }

    public static Pose RequiredPose(Pose* pose, string name)
    {
        Require(pose, name);
        return *pose;
    }

    public static string? Text(byte* text) => text is null ? null : Encoding.UTF8.GetString(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Require(void* pointer, string name)
    {
        if (pointer is null)
        {
            Reject(name, "is NULL");
        }
    }

    /// <summary>The caller's array. NULL is an empty one, if its length agrees.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Buffer<T>(T* items, nuint length, string name)
        where T : unmanaged
    {
        if (length > int.MaxValue)
        {
            Reject(name, "has more than 2147483647 entries");
        }

        if (length > 0)
        {
            Require(items, name);
        }

        return new(items, (int)length);
    }

    [DoesNotReturn]
    private static void Reject(string name, string fault) => throw new EaikException($"{name} {fault}");
}
