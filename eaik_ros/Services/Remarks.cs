namespace Eaik.Ros.Services;

internal static class Remarks
{
    /// <returns>Null if both are.</returns>
    public static string? Join(string? first, string? second) => first is null || second is null ? first ?? second : $"{first}; {second}";
}
