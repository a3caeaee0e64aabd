using System.Runtime.InteropServices;

namespace Eaik.Ros.Transport.Cyclone;

/// <summary>Finds the distribution's Cyclone DDS library.</summary>
internal static class CycloneLibrary
{
    /// <summary>The Debian and Ubuntu packages that hold it; each release has one of them.</summary>
    public static readonly string[] Packages = ["libddsc0debian", "libddsc0t64"];

    private static readonly string[] FileNames = ["libddsc.so.0debian", "libddsc.so.0"];

    // Only releases 0.9 and 0.10 export both, and only they have the structures that RawSamples lays out.
    private static readonly string[] VersionMarks = ["ddsi_sertype_extensibility_enc_format", "dds_istream_from_serdata_default"];

    public static bool IsInstalled => Find() != 0;

    /// <exception cref="TransportException">It is missing, or of a release with another binary interface.</exception>
    public static nint Load()
    {
        var library = Find();
        if (library == 0)
        {
            throw new TransportException(
                $"the Cyclone DDS library is not installed: install the package {string.Join(" or ", Packages)}, or source a ROS 2");
        }

        return VersionMarks.All(mark => NativeLibrary.TryGetExport(library, mark, out _))
            ? library
            : throw new TransportException("the installed Cyclone DDS library is not release 0.9 or 0.10: install one, or source a ROS 2");
    }

    private static nint Find() =>
        FileNames.Select(name => NativeLibrary.TryLoad(name, out var library) ? library : 0).FirstOrDefault(library => library != 0);
}
