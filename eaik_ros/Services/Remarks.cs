namespace Eaik.Ros.Services;

internal static class Remarks
{
    /// <returns>Null if all are.</returns>
    public static string? Join(params ReadOnlySpan<string?> remarks)
    {
        string? all = null;
        foreach (var remark in remarks)
        {
            all = all is null || remark is null ? all ?? remark : $"{all}; {remark}";
        }

        return all;
    }
}
