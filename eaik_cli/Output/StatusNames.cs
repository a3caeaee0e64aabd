using System.Text.Json;

namespace Eaik.Cli;

/// <summary>Statuses as the output spells them: out_of_reach.</summary>
internal static class StatusNames
{
    public const string Solved = "solved";
    public const string BadInput = "bad_input";

    public static string Of(IkStatus status) => status == IkStatus.Solved ? Solved : Spell(status.ToString());

    public static string Spell(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);
}
