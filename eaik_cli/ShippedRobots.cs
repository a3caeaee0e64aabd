namespace Eaik.Cli;

/// <summary>The URDFs of config/, which travel beside the program.</summary>
internal static class ShippedRobots
{
    /// <summary>The file of "ur5", "irb6640" or "panda".</summary>
    public static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "config", $"{name}.urdf");

    /// <summary>A bare name stands for a shipped robot, unless a file has that name.</summary>
    public static string Resolve(string typed) =>
        !File.Exists(typed) && Path.GetFileName(typed) == typed && File.Exists(PathOf(typed)) ? PathOf(typed) : typed;
}
