using Eaik.Decomposition;
using Eaik.Goals;

namespace Eaik.Selection;

/// <summary>One solve as the caller asked for it: the problem, and what is wanted of its solutions.</summary>
internal sealed class Request : Problem
{
    /// <summary>
    /// A local step's room in radians: this much, plus so much per arm size or radian that the tip must go. A short step
    /// never gets as much as a change of branch takes.
    /// </summary>
    private const double LocalRoom = 0.1, LocalRoomPerStep = 10;

    private readonly Budget ownBudget = new();

    public IkOptions Options { get; private set; } = IkOptions.Default;

    /// <summary>The caller's pose, with the part that the goal leaves open. That part may not be valid.</summary>
    public Pose Pose { get; private set; }

    /// <summary>Whether the caller has named or holds the free joints, which then stay at the seed where they can.</summary>
    public bool HoldsFreeJoints { get; private set; }

    /// <summary>Whether the request leaves each free joint a single value.</summary>
    public bool AreFreeJointsFixed { get; private set; }

    /// <summary>Whether only the nearest solution matters, unless a filter rejects it.</summary>
    public bool WantsNearest { get; private set; }

    /// <summary>Whether a solution inside the limits may still be rejected.</summary>
    public bool HasFilter { get; private set; }

    public bool Approximates { get; private set; }

    /// <summary>The labels that a solution must have.</summary>
    public Posture Posture { get; private set; }

    /// <summary>The joints to spare, idle ones too: the dimension of the solutions at a regular pose.</summary>
    public int SpareJoints => Redundancy.Dimension + (Facts.Unlocked & ~Moving).Size();

    public void Fill(ChainFacts facts, Redundancy redundancy, in Pose pose, ReadOnlySpan<double> seed, IkOptions options)
    {
        (Options, Pose, Budget) = (options, pose, ownBudget);
        (HasFilter, Approximates) = (options.HasFilter, options.Approximate);
        WantsNearest = options is { WantsOne: true, AllTurns: false, Rank: IkRank.Distance };
        Budget.Start(options.Timeout);
        Goal goal = new(options.Goal, pose, options.PositionTolerance, options.RotationTolerance);
        Fill(facts, redundancy, goal, seed, options.Weights.Span, options.IgnoreLimits);
        for (var joint = 0; joint < options.MaxMotion.Length; joint++)
        {
            Narrow(joint, seed[joint], options.MaxMotion.Span[joint]);
        }

        Posture =
            options.KeepPosture ? PostureNames.Completed(options.Posture, facts.Postures!.Of(Reference)) : options.Posture;
        if (options.Local)
        {
            NarrowToNeighbourhood();
        }

        NoteFreeJoints();
    }

    /// <summary>A step of another request's search: the same, but for a kind of goal, and perhaps without filters.</summary>
    public void FillLike(Request other, Redundancy redundancy, IkGoal kind, bool isFiltered)
    {
        (Options, Pose, Posture, WantsNearest) = (other.Options, other.Pose, other.Posture, other.WantsNearest);
        (HasFilter, Approximates) = (isFiltered, false);
        FillLike(other, redundancy, new(kind, other.Pose, Options.PositionTolerance, Options.RotationTolerance));
        NoteFreeJoints();
    }

    private void NarrowToNeighbourhood()
    {
        var radius = LocalRoom + (LocalRoomPerStep * SizeOf(Residual(Reference)));
        for (var rest = Facts.Unlocked; rest != 0; rest &= rest - 1)
        {
            var joint = rest.First();
            Narrow(joint, Reference[joint], Facts.Prismatic.Has(joint) ? radius * Facts.Size : radius);
        }
    }

    private void NoteFreeJoints()
    {
        AreFreeJointsFixed = Redundancy.FreeJoints != 0;
        for (var rest = Redundancy.FreeJoints; rest != 0; rest &= rest - 1)
        {
            var joint = rest.First();
            if (Options.HoldFreeJoints)
            {
                Narrow(joint, Reference[joint], 0);
            }

            AreFreeJointsFixed &= Windows[joint].Lower >= Windows[joint].Upper;
        }

        HoldsFreeJoints = AreFreeJointsFixed || (Redundancy.FreeJoints != 0 && Options.FreeJoint is not null);
        RanksBySquares = Redundancy.Dimension > 0 && !HoldsFreeJoints;
    }
}
