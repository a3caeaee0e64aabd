using Eaik.Goals;

namespace Eaik.Numerics;

/// <summary>What a screen does with its starts.</summary>
internal enum Screening
{
    /// <summary>Brings them to the goal, whatever the limits.</summary>
    Unbounded,

    /// <summary>Brings them to the goal inside the windows.</summary>
    Bounded,

    /// <summary>The same, and then along the solutions toward the reference.</summary>
    Sliding,
}

/// <summary>
/// Damped least squares on several starts at once, with a start per lane. No step is taken back, so it is rough, but a
/// start costs a tenth of what it costs <see cref="Polisher"/>. It shows which starts are worth that.
/// </summary>
internal abstract class StartScreen(Problem problem)
{
    /// <summary>The starts of one run: the widest vector's lanes.</summary>
    public const int Size = 8;

    /// <summary>The configurations, joint by joint.</summary>
    private protected readonly double[] columns = new double[Size * Chain.MaxJoints];
    private protected readonly double[] errors = new double[Size], slides = new double[Size];

    private protected Problem Problem => problem;

    /// <summary>For vectors of 2, 4 or 8 doubles. The problem may be filled anew between runs.</summary>
    public static StartScreen For(Problem problem, int lanes) => lanes switch
    {
        8 => new Wide.ScreenKernel(problem),
        4 => new Wide256.ScreenKernel(problem),
        _ => new Wide128.ScreenKernel(problem),
    };

    /// <summary>In arm sizes and about radians.</summary>
    public double ErrorOf(int start) => errors[start];

    /// <summary>The length of its last step along the solutions, which hints at how far it has still to go.</summary>
    public double SlideOf(int start) => slides[start];

    public void Set(int start, ReadOnlySpan<double> q)
    {
        for (var joint = 0; joint < q.Length; joint++)
        {
            columns[(joint * Size) + start] = q[joint];
        }
    }

    public void CopyTo(int start, Span<double> q)
    {
        for (var joint = 0; joint < q.Length; joint++)
        {
            q[joint] = columns[(joint * Size) + start];
        }
    }

    /// <summary>Steps until each start has all but arrived, or has stopped gaining.</summary>
    public abstract void Run(ulong moving, Screening screening);
}
