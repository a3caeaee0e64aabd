using System.Runtime.InteropServices;
using Eaik.Decomposition;

namespace Eaik.Native;

/// <summary>The name of each posture as a C string, for as long as the process lives.</summary>
internal static class PostureTexts
{
    private static readonly nint[] Texts =
    [
        .. Enumerable.Range(0, 2 * (int)Posture.Flip)
            .Select(bits => Marshal.StringToCoTaskMemUTF8(PostureNames.Format((Posture)bits))),
    ];

    public static nint Of(Posture posture) => Texts[(int)posture];
}
