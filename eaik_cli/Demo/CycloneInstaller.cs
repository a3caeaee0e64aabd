using System.ComponentModel;
using System.Diagnostics;
using Eaik.Ros.Transport.Cyclone;

namespace Eaik.Cli;

/// <summary>Installs the distribution's Cyclone DDS library for the demo. No other verb changes the machine.</summary>
internal static class CycloneInstaller
{
    private static readonly string Names = string.Join(" or ", CycloneLibrary.Packages);

    /// <exception cref="EaikException">It is missing and could not be installed.</exception>
    public static void InstallIfMissing()
    {
        if (CycloneLibrary.IsInstalled)
        {
            return;
        }

        Console.Error.WriteLine($"eaik: the Cyclone DDS library is missing; installing the package {Names} with apt-get");
        try
        {
            // One source that cannot be reached fails the update, though the others may have the package.
            AsRoot("apt-get", "update", "-qq");
            var package = Array.Find(CycloneLibrary.Packages, name => Run(["apt-cache", "show", name], quiet: true).Contains($"Package: {name}\n", StringComparison.Ordinal));
            if (package is not null)
            {
                AsRoot("apt-get", "install", "-y", "-qq", "--no-install-recommends", "-o", "DPkg::Lock::Timeout=120", package);
            }
        }
        catch (Win32Exception error)
        {
            throw new EaikException($"cannot run apt-get as root here; install Cyclone DDS (the package {Names}) and try again", error);
        }

        if (!CycloneLibrary.IsInstalled)
        {
            throw new EaikException($"apt-get did not install Cyclone DDS; install the package {Names} and try again");
        }
    }

    private static void AsRoot(params string[] command)
    {
        string[] unattended = ["env", "DEBIAN_FRONTEND=noninteractive", .. command];
        Run(Environment.IsPrivilegedProcess ? unattended : ["sudo", .. unattended], quiet: false);
    }

    /// <returns>The standard output. Errors and sudo's prompt reach the terminal, unless quiet.</returns>
    private static string Run(string[] command, bool quiet)
    {
        using var process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = quiet })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return output;
    }
}
