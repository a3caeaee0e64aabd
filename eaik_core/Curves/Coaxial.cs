using Eaik.Decomposition;
using Eaik.Goals;
using Eaik.Numerics;

namespace Eaik.Curves;

/// <summary>
/// The commonest continuum: joints on one axis, as in a straight wrist. It is a line or a plane, so it needs no sweep.
/// </summary>
[SkipLocalsInit]
internal static class Coaxial
{
    /// <summary>
    /// Axes that differ by more than this, in arm sizes and radians, would not stay exact over a whole turn.
    /// </summary>
    private const double SameAxis = 1e-10;

    /// <summary>How far axes may differ at a sample beside a singularity.</summary>
    private const double NearlySameAxis = 0.02;

    /// <summary>
    /// Moves a solution to the continuum's point that is nearest the seed inside the windows, which is proved if it is
    /// exact but for rounding. Returns false unless one partner that is not barred shares the free joints' axis.
    /// </summary>
    public static bool TryMoveToNearest(
        LocalModel model, Span<double> q, ulong free, ulong partners, ulong barred, out bool isProved)
    {
        var error = model.Measure(q).LargerPart;
        var group = OnAxisOf(model, free.First(), partners, SameAxis / Math.Max(1, model.Problem.Facts.Size));
        isProved = error < Precision.Rounding && OnAxisOf(model, free.First(), group, Precision.Rounding) == group;
        if (!(error <= Precision.Exact / 2) || (free & ~group) != 0 || (group & barred) != 0
            || group.Size() != free.Size() + 1)
        {
            return false;
        }

        Move(model, q, group);
        return true;
    }

    /// <summary>
    /// Such a line can branch off a self-motion at a single value of the swept joint, where no sweep sees it. Moves a
    /// point beside that place along each of its lines, toward the seed, and returns whether it has any.
    /// </summary>
    public static bool TryBranchOff(LocalModel model, Span<double> q, ulong moving, int swept)
    {
        model.Measure(q);
        var own = swept == SweepParameter.Roll ? 0 : OnAxisOf(model, swept, moving, NearlySameAxis);
        var spanned = 0UL;
        for (var rest = moving & ~own; rest != 0; rest &= rest - 1)
        {
            var group = OnAxisOf(model, rest.First(), rest, NearlySameAxis);
            if (group.Size() > 1)
            {
                Move(model, q, group);
                spanned |= (2 * JointSet.Of(group.Last())) - JointSet.Of(group.First());
                rest &= ~group | JointSet.Of(rest.First());
            }
        }

        // Where the swept joint's own line and another interlace, each ends the other, and it gives way.
        if (own.Size() > 1 && (own & spanned) == 0)
        {
            Move(model, q, own);
        }

        return spanned != 0 || own.Size() > 1;
    }

    /// <summary>The revolute joints among some that share a joint's axis, where the model is.</summary>
    private static ulong OnAxisOf(LocalModel model, int joint, ulong among, double tolerance)
    {
        var (own, group) = (model.Column(joint), 0UL);
        for (var rest = among & model.Problem.Facts.Periodic; rest != 0 && own.Angular.Length > 0.5; rest &= rest - 1)
        {
            ref readonly var other = ref model.Column(rest.First());
            var apart = own.Plus(other, -Math.CopySign(1, own.Dot(other)));
            group |= apart.Dot(apart) < tolerance * tolerance ? JointSet.Of(rest.First()) : 0;
        }

        return group;
    }

    /// <summary>
    /// The pose fixes only the sum of the group's turns about their axis, and that only up to whole turns.
    /// </summary>
    private static void Move(LocalModel model, Span<double> q, ulong group)
    {
        var problem = model.Problem;
        Span<double> signs = stackalloc double[q.Length], member = stackalloc double[q.Length];
        var (lower, upper, reference, sum) = (0.0, 0.0, 0.0, 0.0);
        for (var rest = group; rest != 0; rest &= rest - 1)
        {
            var (joint, window) = (rest.First(), problem.Windows[rest.First()]);
            var sign = signs[joint] = Math.CopySign(1, model.Column(joint).Dot(model.Column(group.First())));
            lower += sign > 0 ? window.Lower : -window.Upper;
            upper += sign > 0 ? window.Upper : -window.Lower;
            (reference, sum) = (reference + (sign * window.Reference), sum + (sign * q[joint]));
        }

        JointWindow sums = new(lower, upper, reference);
        sum = sums.NearestTurn(sum, Precision.LimitDoubt);

        // A limit can leave all of the shorter way to one joint, which makes the way round the other side the nearer.
        var other = sum + Math.CopySign(Math.Tau, reference - sum);
        if (Share(model, group, signs, sum - reference, q) && sums.Violation(other) <= 0)
        {
            q.CopyTo(member);
            Share(model, group, signs, other - reference, member);
            (problem.SquaredDistance(member) < problem.SquaredDistance(q) ? member : q).CopyTo(q);
        }
    }

    /// <summary>
    /// Each joint takes a share of a way from the seed, a lighter one more, and the rest take over where one meets its
    /// limit. Returns whether any does.
    /// </summary>
    private static bool Share(LocalModel model, ulong group, ReadOnlySpan<double> signs, double way, Span<double> q)
    {
        var windows = model.Problem.Windows;
        var (sharing, before) = (group, 0UL);
        while (sharing != before)
        {
            var softness = 0.0;
            for (var rest = before = sharing; rest != 0; rest &= rest - 1)
            {
                softness += 1 / model.Problem.Stiffness[rest.First()];
            }

            var pull = way / softness;
            for (var rest = before; rest != 0; rest &= rest - 1)
            {
                var (joint, window) = (rest.First(), windows[rest.First()]);
                q[joint] = window.Reference + (signs[joint] * pull / model.Problem.Stiffness[joint]);
                if (window.Violation(q[joint]) > 0 && sharing.Size() > 1)
                {
                    q[joint] = window.Clamp(q[joint]);
                    way -= signs[joint] * (q[joint] - window.Reference);
                    sharing &= ~JointSet.Of(joint);
                }
            }
        }

        return sharing != group;
    }
}
