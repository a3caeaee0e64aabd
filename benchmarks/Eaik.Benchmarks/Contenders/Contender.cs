namespace Eaik.Benchmarks;

/// <summary>One way to solve one workload.</summary>
internal abstract class Contender(Workload load, string method) : IDisposable
{
    protected static readonly IkOptions AllSolutions = new() { IgnoreLimits = true };

    public Workload Load => load;

    public string Method => method;

    public string Key => $"{load.Name}/{method}";

    /// <summary>The poses under one reading of the clock: few enough that some rounds pass without an interruption.</summary>
    public virtual int SliceSize => 50;

    /// <summary>Whether a pass over the poses takes seconds, so that it is spread over many rounds.</summary>
    public virtual bool IsSlow => false;

    /// <summary>Whether every row that it returns must be exact. Other solvers also return NaN, least-squares and unconverged rows.</summary>
    public virtual bool IsOurs => true;

    /// <summary>Takes in the results, so that no solve can be optimised away.</summary>
    public double Sink { get; protected set; }

    /// <summary>The timed work. Returns the number of rows made.</summary>
    public abstract long Run(int first, int count);

    /// <summary>The rows of one pose from the same calls, for checking.</summary>
    public abstract IEnumerable<double[]> Answer(int pose);

    public virtual void Dispose()
    {
    }
}
