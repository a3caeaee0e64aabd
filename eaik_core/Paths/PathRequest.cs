using Eaik.Search;

namespace Eaik.Paths;

/// <summary>What is asked of a path.</summary>
internal sealed class PathRequest
{
    /// <summary>The middle of each joint's range, or zero where it has none.</summary>
    private readonly double[] middles;

    public PathRequest(Engine engine, Pose[] poses, double[] start, IkOptions options, double maxStep, bool splits)
    {
        var joints = engine.Facts.Chain.Joints;
        (Engine, Poses, Options, MaxStep, Splits, HasStart) = (engine, poses, options, maxStep, splits, start.Length > 0);
        middles = [.. joints.Select(Middle)];
        Weights = options.Weights.IsEmpty ? Filled(1) : options.Weights.ToArray();
        Start = HasStart ? start : middles;
        Turns = new(engine.Facts, options.IgnoreLimits);
        AnyMove = Filled(double.PositiveInfinity);
        FirstMove = options.MaxMotion.IsEmpty ? AnyMove : options.MaxMotion.ToArray();
        Step = Filled(maxStep);
        Unfiltered = options.WithoutFilters() with
        {
            AllTurns = false,
            NearestOnly = false,
            Approximate = false,
            Local = false,
            Rank = IkRank.Distance,
            MaxMotion = default,
            SelfMotionSamples = 0,
        };
    }

    public Engine Engine { get; }

    public Chain Chain => Engine.Facts.Chain;

    /// <summary>Whether one plan lists a regular pose's solutions, whatever the seed.</summary>
    public bool HasIsolatedSolutions => Engine.MethodFor(Options) is DirectMethod;

    public Pose[] Poses { get; }

    public bool HasStart { get; }

    /// <summary>Where the arm is, or else the middle of its ranges.</summary>
    public double[] Start { get; }

    public IkOptions Options { get; }

    /// <summary>
    /// The options under which a pose lists all its solutions. The path applies the filters and bounds itself.
    /// </summary>
    public IkOptions Unfiltered { get; }

    public double[] Weights { get; }

    public double MaxStep { get; }

    /// <summary>Whether the path goes on after a jump.</summary>
    public bool Splits { get; }

    public PathTurns Turns { get; }

    /// <summary>How far each joint may move to the first pose.</summary>
    public double[] FirstMove { get; }

    /// <summary>How far each joint may move between two poses.</summary>
    public double[] Step { get; }

    /// <summary>No bound on any joint.</summary>
    public double[] AnyMove { get; }

    public double Motion(ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        var sum = 0.0;
        for (var j = 0; j < Weights.Length; j++)
        {
            sum += Weights[j] * Math.Abs(to[j] - from[j]);
        }

        return sum;
    }

    /// <summary>
    /// What a move adds to a path's cost. With no start, the first is free, and ties go to the turns away from the
    /// limits.
    /// </summary>
    public double Cost(int pose, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        if (HasStart)
        {
            return Motion(from, to);
        }

        var offCentre = 0.0;
        for (var j = 0; j < middles.Length; j++)
        {
            offCentre += (to[j] - middles[j]) * (to[j] - middles[j]);
        }

        return (pose > 0 ? Motion(from, to) : 0) + (1e-8 * offCentre / Poses.Length);
    }

    private static double Middle(Joint joint) =>
        joint.LockedAt ?? (double.IsFinite(joint.Upper - joint.Lower) ? (joint.Lower + joint.Upper) / 2 : 0);

    private double[] Filled(double value) => [.. Chain.Joints.Select(_ => value)];
}
