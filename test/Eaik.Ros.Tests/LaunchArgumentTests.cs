using Eaik.Ros.Parameters;

namespace Eaik.Ros.Tests;

/// <summary>What the arguments do is tested against a real ROS 2, in test/ros.</summary>
public sealed class LaunchArgumentTests
{
    [Fact]
    public void The_launch_file_names_every_parameter()
    {
        var launchFile = File.ReadAllText(Path.Combine(Repository.Root, "launch", "eaik.launch.py"));
        Assert.All(NodeParameters.All, spec => Assert.Contains(
            spec.IsFamily ? $"\"{spec.Name}\"" : $"    \"{spec.Name}\": ", launchFile, StringComparison.Ordinal));
    }
}
