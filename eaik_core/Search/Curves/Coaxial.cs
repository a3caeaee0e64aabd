using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// The commonest continuum: two joints on one axis, as in a straight wrist. It is a line, so it needs no sweep.
/// </summary>
[SkipLocalsInit]
internal static class Coaxial
{
    /// <summary>
    /// Axes that differ by more than this, in arm sizes and radians, would not stay exact over a whole turn.
    /// </summary>
    private const double SameAxis = 1e-10;

    /// <summary>
    /// Proposes the line's point that is nearest the seed inside the windows. Returns false if there is no such line.
    /// </summary>
    /// <param name="work">The solve.</param>
    /// <param name="q">A solution.</param>
    /// <param name="free">A joint that the pose leaves free.</param>
    /// <param name="moving">The joints that may make up for it.</param>
    public static bool TryPropose(Workspace work, ReadOnlySpan<double> q, int free, ulong moving)
    {
        if (!(work.Model.Measure(q).LargerPart <= Precision.Exact / 2))
        {
            return false;
        }

        for (var rest = moving & work.Request.Facts.Periodic & ~JointSet.Of(free); rest != 0; rest &= rest - 1)
        {
            Twist own = work.Model.Column(free), other = work.Model.Column(rest.First());
            var sign = Math.CopySign(1, own.Dot(other));
            if (own.Plus(other, -sign).Length * Math.Max(1, work.Request.Facts.Size) < SameAxis && own.Angular.Length > 0.5)
            {
                Propose(work, q, free, rest.First(), sign, moving);
                return true;
            }
        }

        return false;
    }

    /// <summary>The pose fixes only q[a] + sign × q[b], and that only up to whole turns.</summary>
    private static void Propose(Workspace work, ReadOnlySpan<double> q, int a, int b, double sign, ulong moving)
    {
        var request = work.Request;
        JointWindow first = request.Windows[a], second = request.Windows[b];
        double lower = Math.Min(sign * second.Lower, sign * second.Upper);
        double upper = Math.Max(sign * second.Lower, sign * second.Upper);
        JointWindow sums = new(first.Lower + lower, first.Upper + upper, first.Reference + (sign * second.Reference));
        var nearest = sums.NearestTurn(q[a] + (sign * q[b]), Precision.LimitDoubt);
        var share = work.Model.Stiffness[b] / (work.Model.Stiffness[a] + work.Model.Stiffness[b]);
        Span<double> member = stackalloc double[q.Length], best = stackalloc double[q.Length];
        q.CopyTo(member);

        // A limit can leave all of the shorter way to one joint, which makes the way round the other side the nearer.
        foreach (var sum in (ReadOnlySpan<double>)[nearest, nearest + Math.CopySign(Math.Tau, sums.Reference - nearest)])
        {
            // Each joint takes a share of what is missing, the lighter one more, and the other takes over at a limit.
            var value = first.Reference + (share * (sum - sums.Reference));
            member[a] = first.Clamp(Math.Min(Math.Max(value, sum - upper), sum - lower));
            member[b] = sign * (sum - member[a]);
            if (sum == nearest
                || (sums.Violation(sum) <= 0 && request.SquaredDistance(member) < request.SquaredDistance(best)))
            {
                member.CopyTo(best);
            }
        }

        Intake.Add(work, best, moving);
    }
}
