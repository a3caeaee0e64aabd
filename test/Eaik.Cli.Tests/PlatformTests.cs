using System.Runtime.Versioning;

namespace Eaik.Tests;

/// <summary>The scripts on machines that lack something, with stand-ins for the programs that they call.</summary>
[SupportedOSPlatform("linux")]
public sealed class PlatformTests : IDisposable
{
    private const string InstallLine = "sudo apt install dotnet-sdk-10.0 (on Ubuntu 22.04, first: "
        + "sudo add-apt-repository ppa:dotnet/backports)\n";

    private readonly TempFolder folder = new();

    public PlatformTests()
    {
        Directory.CreateDirectory(folder.PathOf("bin"));
        foreach (var tool in "bash env dirname readlink grep sort tail find cksum".Split(' '))
        {
            File.CreateSymbolicLink(folder.PathOf($"bin/{tool}"), $"/usr/bin/{tool}");
        }
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("eaik")]
    [InlineData("scripts/setup")]
    public void Without_the_SDK_one_line_says_how_to_install_it(string script)
    {
        var run = Script(script, "test");
        Assert.Equal(2, run.Exit);
        Assert.EndsWith(InstallLine, run.Error);
        Assert.Single(run.Error.TrimEnd().Split('\n'));
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("8.0.110 [/usr/lib/dotnet/sdk]", 1)]
    [InlineData("8.0.110 [/usr/lib/dotnet/sdk]\n10.0.100 [/usr/lib/dotnet/sdk]", 0)]
    public void A_runtime_or_an_older_SDK_is_not_enough(string sdks, int exit)
    {
        Program("dotnet", $"echo '{sdks}'");
        Assert.Equal(exit, Script("scripts/has", "dotnet").Exit);
    }

    [SkippableFact]
    public void CMake_says_the_same_line()
    {
        Skip.IfNot(Run.IsOnPath("cmake"), "cmake is absent");
        string[] configure = ["cmake", "-S", Repository.Root, "-B", "build", $"-DDOTNET={Program("dotnet", "true")}"];
        var run = Run.Process(folder.Path, configure);
        Assert.NotEqual(0, run.Exit);
        Assert.Contains(InstallLine, run.Error);
    }

    [Theory]
    [InlineData("v12.22.9", "Node.js 20 or later is needed, and this is v12.22.9\n")]
    [InlineData("v18.19.1", "Node.js 20 or later is needed, and this is v18.19.1\n")]
    [InlineData("v22.1.0", "")]
    public void An_old_Node_is_named(string version, string reason)
    {
        Program("npm", "true");
        Program("node", $"echo {version}");
        Assert.Equal(new Run(reason.Length > 0 ? 1 : 0, reason, ""), Script("scripts/has", "node", "20"));
    }

    [Fact]
    public void A_snap_does_not_count_as_a_browser()
    {
        File.CreateSymbolicLink(folder.PathOf("bin/chromium"), Program("snap", "true"));
        Program("chromium-browser", "exec /snap/bin/chromium");
        var none = Script("scripts/has", "browser");
        Assert.Equal(1, none.Exit);
        Assert.Contains("snap", none.Output);

        var chrome = Program("google-chrome", "true");
        Assert.Equal([chrome], Script("scripts/has", "browser").Succeeded().Lines);
    }

    [Theory]
    [InlineData("ubuntu", "libddsc0", false)]
    [InlineData("ubuntu", "libddsc0t64", false)]
    [InlineData("debian", "libddsc0debian", true)]
    public void Setup_asks_only_for_packages_that_the_release_has(string system, string cyclone, bool hasChromium)
    {
        Program("dotnet", "echo '10.0.100 [/usr/lib/dotnet/sdk]'");
        Program("ldconfig", "true");
        Program("sudo", "exec \"$@\"");
        Program("apt-cache", $"echo {cyclone}");
        Program("apt-get", "echo \"$@\" >asked");
        folder.Write("os-release", $"ID={system}\n");
        Script("scripts/setup", "test").Succeeded();
        var asked = File.ReadAllText(folder.PathOf("asked")).Split();
        Assert.Contains(cyclone, asked);
        Assert.Equal(hasChromium, asked.Contains("chromium"));
    }

    [Theory]
    [InlineData("100% tests passed, 0 tests failed out of 27\n\t 28 - processor.Nehalem (Disabled)", "27 0 1")]
    [InlineData("100% tests passed out of 27", "27 0 0")]
    [InlineData("93% tests passed, 2 tests failed out of 27", "25 2 0")]
    public void Each_release_of_ctest_is_counted(string log, string counts)
    {
        string[] count = ["awk", "-f", Path.Combine(Repository.Root, "scripts", "count-tests.awk")];
        Assert.Equal([counts], Run.Process(folder.Path, [.. count, folder.Write("log", log + "\n")]).Lines);
    }

    [SkippableFact]
    public void A_build_says_how_to_get_the_plugin_once_MoveIt_is_sourced()
    {
        Skip.IfNot(Run.IsOnPath("cmake"), "cmake is absent");
        string[] check = ["cmake", "-P", Path.Combine(Repository.Root, "cmake", "CheckForMoveIt.cmake")];
        var prefixes = ("AMENT_PREFIX_PATH", $"{folder.PathOf("ros")}:{folder.PathOf("moveit")}");
        Assert.Empty(Run.Process(folder.Path, check, prefixes).Succeeded().Error);
        folder.Write("moveit/share/moveit_core/cmake/moveit_coreConfig.cmake", "");
        Assert.Contains("--cmake-force-configure", Run.Process(folder.Path, check, prefixes).Succeeded().Error);
    }

    private string Program(string name, string body)
    {
        var path = folder.Write($"bin/{name}", $"#!/bin/sh\n{body}\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return path;
    }

    // Through env, so that the script finds only the stand-ins.
    private Run Script(string name, params string[] arguments) => Run.Process(
        folder.Path,
        ["env", "-i", $"PATH={folder.PathOf("bin")}", "EAIK_OS_RELEASE=os-release", Path.Combine(Repository.Root, name), .. arguments]);
}
