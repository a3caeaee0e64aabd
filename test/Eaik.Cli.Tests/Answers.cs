using System.Text.Json;

namespace Eaik.Tests;

/// <summary>Writes queries and reads answers.</summary>
internal static class Answers
{
    public static Chain Shipped(string name) => Robot.FromUrdf(Repository.Config($"{name}.urdf")).Chain();

    public static string PoseFlags(Pose pose) => $"--position {Words(pose.Position)} --orientation {Words(pose.Orientation)}";

    public static string PoseLine(Pose pose) => $"{{\"position\":[{Words(pose.Position)}],\"orientation\":[{Words(pose.Orientation)}]}}\n";

    public static string? Status(this JsonElement answer) => answer.GetProperty("status").GetString();

    public static double[] Numbers(this JsonElement answer, string name) => answer.GetProperty(name).Deserialize<double[]>()!;

    public static JsonElement[] Solutions(this JsonElement answer) => [.. answer.GetProperty("solutions").EnumerateArray()];

    public static Pose Pose(this JsonElement answer) =>
        (answer.Numbers("position"), answer.Numbers("orientation")) is var (p, o) ? new(new(p[0], p[1], p[2]), new(o[0], o[1], o[2], o[3])) : default;

    public static void AssertNear(Pose expected, Pose actual, double tolerance = 1e-9) =>
        Assert.True(expected.ErrorTo(actual) is var (position, rotation) && position < tolerance && rotation < tolerance, $"expected {expected}, but got {actual}");

    private static string Words(object vector) => vector.ToString()!.Trim('(', ')').Replace(" ", "");
}
