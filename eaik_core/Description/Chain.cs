using System.Collections.Immutable;
using Eaik.Description;
using Eaik.Geometry;

namespace Eaik;

/// <summary>
/// An immutable serial arm from a base link to a tip link. A joint vector lists <see cref="Joints"/> from base to tip,
/// locked ones included and mimic ones not, in radians and metres. Poses are the tip's in the base frame.
/// </summary>
public sealed partial class Chain
{
    /// <summary>The most moving joints, mimic ones included. It bounds the solvers' stack buffers.</summary>
    internal const int MaxJoints = 64;

    internal Chain(string baseLink, string tipLink, ImmutableArray<Joint> joints, ChainSegment[] segments, Pose home)
    {
        BaseLink = baseLink;
        TipLink = tipLink;
        Joints = joints;
        Segments = segments;
        Home = home;
        foreach (var joint in joints)
        {
            HasCrossedLimits |= joint.LimitsProblem is not null;
        }
    }

    private Chain(Chain other, ImmutableArray<Joint>? joints = null)
        : this(other.BaseLink, other.TipLink, joints ?? other.Joints, other.Segments, other.Home) =>
        (Tool, WorkFrame, Mounts, Warnings) = (other.Tool, other.WorkFrame, other.Mounts, other.Warnings);

    /// <summary>The link whose frame poses are given in.</summary>
    public string BaseLink { get; }

    /// <summary>The link whose pose is solved for.</summary>
    public string TipLink { get; }

    /// <summary>The entries of a joint vector.</summary>
    public ImmutableArray<Joint> Joints { get; }

    /// <summary>
    /// What is doubtful in its description, though it was read: a line each. It has its robot's warnings too.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>
    /// Whether the description has a joint's lower limit above its upper one, so that the limits cannot be applied.
    /// </summary>
    internal bool HasCrossedLimits { get; }

    internal ChainSegment[] Segments { get; private init; }

    /// <summary>The tip's pose with every segment at zero.</summary>
    internal Pose Home { get; private init; }

    /// <summary>The same arm with a joint held at a value inside its limits. The joint keeps its place in joint vectors.</summary>
    /// <exception cref="EaikException">The joint is unknown or the value is outside its limits.</exception>
    public Chain Lock(string joint, double value)
    {
        var index = IndexOf(joint);
        var held = Joints[index];
        return double.IsFinite(value) && value >= held.Lower && value <= held.Upper
            ? With(index, held with { LockedAt = value })
            : throw new EaikException(FormattableString.Invariant($"cannot lock '{joint}' at {value}: outside its limits [{held.Lower}, {held.Upper}]"));
    }

    /// <summary>The tip's pose. Locked joints take their entry of <paramref name="q"/>, like any other.</summary>
    /// <exception cref="EaikException">The vector has the wrong length or a value that is not finite.</exception>
    public Pose Forward(ReadOnlySpan<double> q)
    {
        CheckJointVector(q, "q");
        return ForwardUnchecked(q);
    }

    /// <summary>
    /// Fills <paramref name="jacobian"/> with six numbers per joint: the velocity of the tip's origin, then the angular velocity,
    /// both in the base frame, per unit speed of that joint.
    /// </summary>
    /// <exception cref="EaikException">A vector has the wrong length or a value that is not finite.</exception>
    public void Jacobian(ReadOnlySpan<double> q, Span<double> jacobian)
    {
        CheckJointVector(q, "q");
        if (jacobian.Length != 6 * q.Length)
        {
            throw new EaikException($"the Jacobian has {6 * q.Length} entries, but the buffer holds {jacobian.Length}");
        }

        ForwardWithJacobian(q, jacobian);
    }

    internal int IndexOf(string joint)
    {
        for (var i = 0; i < Joints.Length; i++)
        {
            if (Joints[i].Name == joint)
            {
                return i;
            }
        }

        throw new EaikException($"no joint '{joint}' on the chain from '{BaseLink}' to '{TipLink}'{NearName.Hint(joint, Joints.Select(j => j.Name))}");
    }

    /// <summary>The same arm with one joint's limits or lock replaced.</summary>
    internal Chain With(int index, Joint joint) => new(this, Joints.SetItem(index, joint));

    internal Chain WithWarnings(IReadOnlyList<string> warnings) => new(this) { Warnings = warnings };

    /// <summary>For whoever is about to apply the limits.</summary>
    /// <exception cref="EaikException">The description has a joint's lower limit above its upper one.</exception>
    internal void CheckLimits()
    {
        if (HasCrossedLimits)
        {
            var problem = Joints.Select(joint => joint.LimitsProblem).First(problem => problem is not null);
            throw new EaikException($"{problem}; mend the file, or ignore the limits");
        }
    }

    internal void CheckJointVector(ReadOnlySpan<double> q, string name)
    {
        if (q.Length != Joints.Length)
        {
            throw new EaikException($"{name} has {q.Length} values, but the chain has {Joints.Length} joints");
        }

        for (var i = 0; i < q.Length; i++)
        {
            if (!double.IsFinite(q[i]))
            {
                throw new EaikException(FormattableString.Invariant($"{name} is {q[i]} for joint '{Joints[i].Name}'; it must be a finite number"));
            }
        }
    }

    internal Pose ForwardUnchecked(ReadOnlySpan<double> q) => ChainWalk.Run(Segments, Home, q, default);

    internal Pose ForwardWithJacobian(ReadOnlySpan<double> q, Span<double> jacobian)
    {
        var columns = System.Runtime.InteropServices.MemoryMarshal.Cast<double, Twist>(jacobian[..(6 * q.Length)]);
        columns.Clear();
        return ChainWalk.Run(Segments, Home, q, columns);
    }
}
