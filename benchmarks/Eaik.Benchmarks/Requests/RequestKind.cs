namespace Eaik.Benchmarks;

/// <summary>What a row of the latency table asks for.</summary>
internal enum RequestKind
{
    RoundJoints,
    AllSolutions,
    NearSeed,
    RandomSeed,
    Unreachable,
}

internal static class RequestKinds
{
    public static string Title(this RequestKind kind) => kind switch
    {
        RequestKind.RoundJoints => "Joints at multiples of 90°, a random seed",
        RequestKind.AllSolutions => "Random pose, all solutions",
        RequestKind.NearSeed => $"A seed within {RequestSet.NearSeed} rad",
        RequestKind.RandomSeed => "A random seed",
        _ => "A position in reach, an orientation that is not",
    };
}
