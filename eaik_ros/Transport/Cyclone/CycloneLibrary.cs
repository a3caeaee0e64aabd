using System.Runtime.InteropServices;

namespace Eaik.Ros.Transport.Cyclone;

/// <summary>Finds the distribution's Cyclone DDS library.</summary>
internal static class CycloneLibrary
{
    /// <summary>The Debian and Ubuntu packages that hold it; each release has one of them.</summary>
    public static readonly string[] Packages = ["libddsc0debian", "libddsc0t64", "libddsc0"];

    private static readonly string[] FileNames = ["libddsc.so.0debian", "libddsc.so.0"];

    // Only releases 0.8 to 0.10 export both, and only they have the structures that RawSamples lays out.
    private static readonly string[] VersionMarks = ["ddsi_sertype_init_flags", "ddsi_sertopic_init"];

    private static nint loaded;

    public static bool IsInstalled => Candidates().Any();

    /// <summary>Ubuntu 22.04 has this release, whose configuration names an interface in another way.</summary>
    public static bool IsRelease08 => !NativeLibrary.TryGetExport(Load(), "ddsi_sertype_extensibility_enc_format", out _);

    /// <exception cref="TransportException">It is missing, or of a release with another binary interface.</exception>
    public static nint Load()
    {
        if (loaded == 0)
        {
            loaded = Candidates().FirstOrDefault(library => VersionMarks.All(mark => NativeLibrary.TryGetExport(library, mark, out _)));
        }

        return loaded != 0 ? loaded : throw new TransportException(IsInstalled
            ? "the installed Cyclone DDS library is not a release from 0.8 to 0.10: install one, or source a ROS 2"
            : $"the Cyclone DDS library is not installed: install the package {string.Join(" or ", Packages)}, or source a ROS 2");
    }

    private static IEnumerable<nint> Candidates() =>
        FileNames.Select(name => NativeLibrary.TryLoad(name, out var library) ? library : 0).Where(library => library != 0);
}
