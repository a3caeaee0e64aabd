using Eaik.Decomposition;
using Eaik.Geometry;

namespace Eaik.Selection;

/// <summary>One solve's goal, seed and limits, in the form that the solvers read. It is filled anew for each solve.</summary>
internal sealed class Request
{
    private readonly JointWindow[] windows = new JointWindow[Chain.MaxJoints];
    private readonly double[] reference = new double[Chain.MaxJoints];

    public ChainFacts Facts { get; private set; } = null!;

    public IkOptions Options { get; private set; } = IkOptions.Default;

    /// <summary>With a unit quaternion, and nothing in the part that the goal does not read.</summary>
    public Pose Target { get; private set; }

    public bool HasSeed { get; private set; }

    public int Count => Facts.Count;

    public IkGoal Goal => Options.Goal;

    public ReadOnlySpan<JointWindow> Windows => windows.AsSpan(0, Count);

    /// <summary>The seed moved inside the windows, with locked joints at their values.</summary>
    public ReadOnlySpan<double> Reference => reference.AsSpan(0, Count);

    public void Fill(ChainFacts facts, in Pose pose, ReadOnlySpan<double> seed, IkOptions options)
    {
        (Facts, Options, HasSeed) = (facts, options, !seed.IsEmpty);
        Target = new(Goal == IkGoal.Orientation ? default : pose.Position, Goal == IkGoal.Position ? Quat.Identity : pose.Orientation.Normalized());
        var maxMotion = options.MaxMotion.Span;
        for (var i = 0; i < facts.Count; i++)
        {
            var window = facts.Window(i, seed, options.IgnoreLimits);
            if (!maxMotion.IsEmpty)
            {
                window = window with { Lower = Math.Max(window.Lower, seed[i] - maxMotion[i]), Upper = Math.Min(window.Upper, seed[i] + maxMotion[i]) };
            }

            reference[i] = facts.Unlocked.Has(i) ? window.Clamp(window.Reference) : facts.Rest[i];
            windows[i] = window with { Reference = reference[i] };
        }
    }

    /// <summary>Moves each joint to its nearest whole turn, and returns how far the worst is outside its window.</summary>
    public double Fit(Span<double> q)
    {
        var (violation, periodic) = (0.0, Facts.Periodic);
        for (var i = 0; i < q.Length; i++)
        {
            q[i] = periodic.Has(i) ? windows[i].NearestTurn(q[i]) : q[i];
            violation = double.MaxNative(violation, windows[i].Violation(q[i]));
        }

        return violation;
    }

    public void Clamp(Span<double> q)
    {
        for (var i = 0; i < q.Length; i++)
        {
            q[i] = Facts.Unlocked.Has(i) ? windows[i].Clamp(q[i]) : q[i];
        }
    }

    /// <summary>The weighted sum of differences from the reference, which ranks solutions.</summary>
    public double Distance(ReadOnlySpan<double> q)
    {
        var weights = Options.Weights.Span;
        var sum = 0.0;
        for (var i = 0; i < q.Length; i++)
        {
            sum += Math.Abs(q[i] - reference[i]) * (weights.IsEmpty ? 1 : weights[i]);
        }

        return sum;
    }

    /// <summary>The weighted sum of squares. Along a continuum the plain sum is often flat; this one has a single least.</summary>
    public double SquaredDistance(ReadOnlySpan<double> q)
    {
        var weights = Options.Weights.Span;
        var sum = 0.0;
        for (var i = 0; i < q.Length; i++)
        {
            sum += (q[i] - reference[i]) * (q[i] - reference[i]) * (weights.IsEmpty ? 1 : weights[i]);
        }

        return sum;
    }

    /// <summary>The short way from one value of a joint to another.</summary>
    public double Difference(int joint, double from, double to) =>
        Facts.Periodic.Has(joint) ? to - from - (Math.Tau * Math.Round((to - from) * (1 / Math.Tau))) : to - from;

    /// <summary>The largest difference of any joint, whole turns aside. It stops at the first that is <paramref name="enough"/>.</summary>
    public double Gap(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double enough = double.PositiveInfinity)
    {
        var gap = 0.0;
        for (var i = 0; i < a.Length && gap < enough; i++)
        {
            gap = double.MaxNative(gap, Math.Abs(Difference(i, a[i], b[i])));
        }

        return gap;
    }

    public Twist Residual(ReadOnlySpan<double> q) => Goal.Residual(Facts.Chain.ForwardUnchecked(q), Target);

    /// <summary>The larger of the errors in metres and in radians, by forward kinematics on the chain as written.</summary>
    public double Error(ReadOnlySpan<double> q) => Residual(q).LargerPart;

    /// <summary>Whether the joints have lost a way of moving that the goal could use.</summary>
    public bool IsSingular(ReadOnlySpan<double> q) =>
        Mobility.RankAt(Facts, q, Facts.Unlocked, Goal, 1e-6) < Math.Min(Facts.Unlocked.Size(), Goal.Dimension());

    /// <summary>The values that a search draws a joint's from: its window, but at most one turn around the reference.</summary>
    public (double Lower, double Upper) SearchRange(int joint)
    {
        var (lower, upper, middle) = windows[joint];
        if (!Facts.Periodic.Has(joint) && double.IsInfinity(upper - lower))
        {
            // With limits ignored, a slide's own limits still say where its solutions are likely.
            (lower, upper) = (Math.Min(Facts.Lower[joint], middle), Math.Max(Facts.Upper[joint], middle));
        }

        var width = Facts.Periodic.Has(joint) ? Math.Tau : Facts.Prismatic.Has(joint) ? Math.Max(200, 8 * Facts.Size) : 4 * Math.Tau;
        var start = Math.Max(lower, Math.Min(middle - (width / 2), upper - width));
        return (start, Math.Max(start, Math.Min(upper, start + width)));
    }
}
