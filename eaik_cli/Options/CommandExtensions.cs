using System.CommandLine;
using Eaik.Description;

namespace Eaik.Cli;

internal static class CommandExtensions
{
    /// <summary>Adds an option that takes no value.</summary>
    public static Option<bool> AddSwitch(this Command verb, string name, string description)
    {
        var option = new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero };
        verb.Options.Add(option);
        return option;
    }

    /// <summary>Adds an option that takes one word.</summary>
    public static Option<string> AddWord(this Command verb, string name, string helpName, string description)
    {
        var option = new Option<string>(name) { HelpName = helpName, Description = description };
        verb.Options.Add(option);
        return option;
    }

    public static string UnknownOption(Command verb, string word) =>
        $"{verb.Name} has no option {Wording.Quote(word)}{NearName.Hint(word, verb.Options.Select(option => option.Name))}";
}
