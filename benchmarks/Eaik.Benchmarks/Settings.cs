namespace Eaik.Benchmarks;

/// <summary>What one run was asked for.</summary>
/// <param name="Peers">A folder of libraries that export native/yardstick.h.</param>
/// <param name="Robots">A folder of URDF files.</param>
/// <param name="Only">The arms to time; empty means all.</param>
/// <param name="Quick">Fewer rounds and poses, to tune against.</param>
/// <param name="Write">Whether the results replace those in docs/.</param>
internal sealed record Settings(string? Peers, string? Robots, string[] Only, bool Quick, bool Write)
{
    /// <summary>The checkout: this program runs from artifacts/bin/PROJECT/CONFIGURATION.</summary>
    public static string Root { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    /// <summary>A folder of robots with meshes, and problems among obstacles.</summary>
    public string? Problems { get; init; }

    /// <summary>A built libeaik.so.</summary>
    public string? Library { get; init; }

    /// <summary>The library that benchmarks/run built from a file of native/.</summary>
    public static string Native(string name) => Path.Combine(Root, "artifacts/yardsticks", name + ".so");

    public bool Includes(string arm) => Only.Length == 0 || Only.Contains(arm);
}
