using Eaik.Cli;
using Eaik.Description;

namespace Eaik.Native;

/// <summary>A chain in YAML, read by the command line's own reader so that a file means the same to both.</summary>
internal static class TableFile
{
    public static bool Handles(string path) => YamlChain.Handles(path);

    public static Chain Parse(string text, string path, string? baseLink, string? tipLink)
    {
        var chain = YamlChain.Parse(text, path);
        return (baseLink ?? chain.BaseLink) == chain.BaseLink && (tipLink ?? chain.TipLink) == chain.TipLink
            ? chain
            : throw new EaikException(
                $"{path}: a YAML file is one chain, from '{chain.BaseLink}' to '{chain.TipLink}'; name no other link");
    }
}
