using System.Runtime.InteropServices;

namespace Eaik.Benchmarks;

/// <summary>Loads the C library once per vector width.</summary>
internal static class CLibraryBuild
{
    private static readonly Dictionary<Width, nint> Loaded = [];

    /// <summary>libeaik.so takes the widest build in its folder, so a copy of it gets a folder with one build.</summary>
    public static nint Load(string path, Width width)
    {
        if (Width.All.Length == 1)
        {
            return NativeLibrary.Load(path);
        }

        if (!Loaded.TryGetValue(width, out var library))
        {
            var folder = Directory.CreateDirectory(Path.Combine(Settings.Root, $"artifacts/libeaik/{width.Bits}")).FullName;
            var build = width.Bits == 512 ? "libeaik_x86-64-v4.so" : "libeaik_x86-64-v3.so";
            Copy(Path.Combine(Path.GetDirectoryName(path)!, build), folder);
            library = Loaded[width] = NativeLibrary.Load(Copy(path, folder));
        }

        return library;
    }

    private static string Copy(string file, string folder)
    {
        var copy = Path.Combine(folder, Path.GetFileName(file));

        // Another run may have the old copy mapped, which overwriting would crash.
        File.Delete(copy);
        File.Copy(file, copy);
        return copy;
    }
}
