namespace Eaik.Selection;

/// <summary>What an answer says of a configuration besides its joints. The default is an exact, regular solution.</summary>
[Flags]
internal enum SolutionTraits : byte
{
    None = 0,
    Inexact = 1,
    Singular = 2,
}
