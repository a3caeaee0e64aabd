using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Eaik.Native;

/// <summary>A C string that stays where it is until it is next set, and goes with its owner.</summary>
internal sealed unsafe class PinnedText
{
    private byte[] bytes = [];

    public static byte* Empty => (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference("\0"u8));

    public byte* Set(string text)
    {
        var length = Encoding.UTF8.GetByteCount(text);
        if (bytes.Length <= length)
        {
            bytes = GC.AllocateArray<byte>(2 * (length + 1), pinned: true);
        }

        bytes[Encoding.UTF8.GetBytes(text, bytes)] = 0;
        return (byte*)Unsafe.AsPointer(ref bytes[0]);
    }
}
