using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;

namespace Eaik.Search;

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

    /// <summary>With errors below this, a point of the line needs no forward kinematics.</summary>
    private const double Rounding = 1e-13;

    /// <summary>How far axes may differ at a sample beside a singularity, and at a polished singular solution.</summary>
    private const double NearlySameAxis = 0.02, PolishedAxis = 1e-5;

    /// <summary>
    /// Proposes its point that is nearest the seed inside the windows. Returns false if the continuum is not of this kind.
    /// </summary>
    /// <param name="work">The solve.</param>
    /// <param name="q">A solution.</param>
    /// <param name="free">The joints that the pose leaves free.</param>
    /// <param name="moving">The joints that may make up for them.</param>
    /// <param name="fixedJoints">Those among them that must not.</param>
    public static bool TryPropose(Workspace work, ReadOnlySpan<double> q, ulong free, ulong moving, ulong fixedJoints)
    {
        var error = work.Model.Measure(q).LargerPart;
        if (!(error <= Precision.Exact / 2))
        {
            return false;
        }

        var group = OnAxisOf(work, free.First(), moving, SameAxis / Math.Max(1, work.Request.Facts.Size));
        if ((free & ~group) != 0 || (group & fixedJoints) != 0 || group.Size() != free.Size() + 1)
        {
            return false;
        }

        Span<double> member = stackalloc double[q.Length];
        q.CopyTo(member);
        Move(work, member, group);
        var isProved = error < Rounding && OnAxisOf(work, free.First(), group, Rounding) == group;
        if (isProved)
        {
            Intake.AddProved(work, member, moving, isSingular: true);
        }
        else
        {
            Intake.Add(work, member, moving);
        }

        return true;
    }

    /// <summary>
    /// Such a line can branch off a self-motion at a single value of its parameter, where no sweep sees it. Moves a point
    /// beside that place along each of its lines, toward the seed. Returns whether it has any.
    /// </summary>
    /// <param name="work">The solve.</param>
    /// <param name="q">The point.</param>
    /// <param name="moving">The joints that may move.</param>
    /// <param name="swept">
    /// The parameter. Where its own line and another interlace, each ends the other, and it gives way.
    /// </param>
    public static bool TryBranchOff(Workspace work, Span<double> q, ulong moving, ulong swept)
    {
        work.Model.Measure(q);
        var own = OnAxisOf(work, swept.First(), moving, NearlySameAxis);
        var spanned = 0UL;
        for (var rest = moving & ~own; rest != 0; rest &= rest - 1)
        {
            var group = OnAxisOf(work, rest.First(), rest, NearlySameAxis);
            if (group.Size() > 1)
            {
                Move(work, q, group);
                spanned |= (2 * JointSet.Of(group.Last())) - JointSet.Of(group.First());
                rest &= ~group | JointSet.Of(rest.First());
            }
        }

        if (own.Size() > 1 && (own & spanned) == 0)
        {
            Move(work, q, own);
        }

        return spanned != 0 || own.Size() > 1;
    }

    /// <summary>Moves a solution toward the seed along the first such line that it is on.</summary>
    public static bool TrySlide(Workspace work, Span<double> q, ulong moving)
    {
        Span<double> moved = stackalloc double[q.Length];
        work.Model.Measure(q);
        for (var rest = moving; rest != 0; rest &= rest - 1)
        {
            if (OnAxisOf(work, rest.First(), rest, PolishedAxis) is var group && group.Size() > 1)
            {
                q.CopyTo(moved);
                Move(work, moved, group);
                var isSolution = new Corrector(work.Model, moving).Settle(moved);
                (isSolution ? moved : q).CopyTo(q);
                return isSolution;
            }
        }

        return false;
    }

    /// <summary>The revolute joints among some that share a joint's axis, where the model is.</summary>
    private static ulong OnAxisOf(Workspace work, int joint, ulong among, double tolerance)
    {
        var (own, group) = (work.Model.Column(joint), 0UL);
        for (var rest = among & work.Request.Facts.Periodic; rest != 0 && own.Angular.Length > 0.5; rest &= rest - 1)
        {
            ref readonly var other = ref work.Model.Column(rest.First());
            var apart = own.Plus(other, -Math.CopySign(1, own.Dot(other)));
            group |= apart.Dot(apart) < tolerance * tolerance ? JointSet.Of(rest.First()) : 0;
        }

        return group;
    }

    /// <summary>
    /// The pose fixes only the sum of the group's turns about their axis, and that only up to whole turns.
    /// </summary>
    private static void Move(Workspace work, Span<double> q, ulong group)
    {
        var request = work.Request;
        Span<double> signs = stackalloc double[q.Length], member = stackalloc double[q.Length];
        var (lower, upper, reference, sum) = (0.0, 0.0, 0.0, 0.0);
        for (var rest = group; rest != 0; rest &= rest - 1)
        {
            var (joint, window) = (rest.First(), request.Windows[rest.First()]);
            var sign = signs[joint] = Math.CopySign(1, work.Model.Column(joint).Dot(work.Model.Column(group.First())));
            lower += sign > 0 ? window.Lower : -window.Upper;
            upper += sign > 0 ? window.Upper : -window.Lower;
            (reference, sum) = (reference + (sign * window.Reference), sum + (sign * q[joint]));
        }

        JointWindow sums = new(lower, upper, reference);
        sum = sums.NearestTurn(sum, Precision.LimitDoubt);

        // A limit can leave all of the shorter way to one joint, which makes the way round the other side the nearer.
        var other = sum + Math.CopySign(Math.Tau, reference - sum);
        if (Share(work, group, signs, sum - reference, q) && sums.Violation(other) <= 0)
        {
            q.CopyTo(member);
            Share(work, group, signs, other - reference, member);
            (request.SquaredDistance(member) < request.SquaredDistance(q) ? member : q).CopyTo(q);
        }
    }

    /// <summary>
    /// Each joint takes a share of a way from the seed, a lighter one more, and the rest take over where one meets its
    /// limit. Returns whether any does.
    /// </summary>
    private static bool Share(Workspace work, ulong group, ReadOnlySpan<double> signs, double way, Span<double> q)
    {
        var windows = work.Request.Windows;
        var (sharing, before) = (group, 0UL);
        while (sharing != before)
        {
            var softness = 0.0;
            for (var rest = before = sharing; rest != 0; rest &= rest - 1)
            {
                softness += 1 / work.Model.Stiffness[rest.First()];
            }

            var pull = way / softness;
            for (var rest = before; rest != 0; rest &= rest - 1)
            {
                var (joint, window) = (rest.First(), windows[rest.First()]);
                q[joint] = window.Reference + (signs[joint] * pull / work.Model.Stiffness[joint]);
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
