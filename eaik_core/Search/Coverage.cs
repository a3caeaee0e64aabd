namespace Eaik.Search;

/// <summary>What the stages have shown of the solutions that the judge has not seen. It grows as they run.</summary>
[Flags]
internal enum Coverage
{
    None = 0,

    /// <summary>No exact solution inside the limits is nearer the seed than the best.</summary>
    Nearest = 1,

    /// <summary>Every exact solution inside the limits is listed, or lies on a curve through one that is.</summary>
    InsideLimits = Nearest | 2,

    /// <summary>The same whatever the limits.</summary>
    Anywhere = InsideLimits | 4,

    /// <summary>No answer that is only inside the tolerances can come first.</summary>
    Tolerances = 8,

    /// <summary>Some of this rests on samples or estimates. That is enough to stop searching, but is no proof.</summary>
    Estimated = 16,
}

/// <summary>What a solve may still lack. A stage runs only while all that it needs is open.</summary>
[Flags]
internal enum Need
{
    None = 0,

    /// <summary>An exact solution that the request wants may be missing.</summary>
    Nearer = 1,

    /// <summary>Nothing meets the goal inside the limits, and something may.</summary>
    Any = 2,

    /// <summary>Nothing meets the goal, and it is not known whether the limits or the reach are the cause.</summary>
    Cause = 4,

    /// <summary>The caller wants the free joints held, and no filter has objected.</summary>
    Held = 8,

    /// <summary>The caller wants samples of the self-motion, or a rank that chooses among them.</summary>
    Samples = 16,

    /// <summary>The goal is less than a whole pose.</summary>
    Partial = 32,

    /// <summary>An answer inside the tolerances may come first.</summary>
    Inexact = 64,

    /// <summary>No candidate for the answer is left.</summary>
    Candidate = 128,

    /// <summary>The filters have candidates to see.</summary>
    Vetting = 256,

    /// <summary>The filters have rejected the first solution, and another may pass.</summary>
    Passing = 512,

    /// <summary>What was rejected came from a search that looked for one solution only.</summary>
    Relisting = 1024,

    /// <summary>Solutions that no walk has seen may pass the filters, and come before any that did.</summary>
    Unwalked = 2048,

    /// <summary>Nothing meets the goal, and the caller wants what comes nearest.</summary>
    Approximation = 4096,

    /// <summary>The request is worth a long search.</summary>
    Effort = 8192,

    /// <summary>The budget is not spent. A stage without this is short, or asks the budget after its first try.</summary>
    Time = 16384,
}

/// <summary>One source of candidates. It runs while its need is open, offers them, and returns what it has shown.</summary>
internal sealed record Stage(string Name, Need Need, Func<Workspace, Coverage> Run);
