using Eaik.Curves;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// Finds a solution on each arc, traces the arcs from there, and cuts out what the request's filters reject.
/// </summary>
internal static class ArcSurvey
{
    /// <summary>The lock values that stand in for a sweep: an arc that they miss is shorter than about 0.07 rad.</summary>
    private const int Samples = 96;

    public static IkArcs Run(Engine engine, in Pose pose, ReadOnlySpan<double> seed, IkOptions options)
    {
        options = options with
        {
            FreeJoint = null,
            SelfMotionSamples = 0,
            AllTurns = false,
            Approximate = false,
            NearestOnly = false,
            Rank = IkRank.Distance,
        };
        var method = engine.MethodFor(options);
        if (method.Redundancy.Dimension is > 1 and var dimension)
        {
            throw new EaikException(
                $"the self-motion has {dimension} dimensions, and arcs have one: lock {dimension - 1} more of the joints");
        }

        IkSolutions nearest = new(), view = new();
        engine.Solve(pose, seed, options, nearest);
        view.Begin(engine.Facts, pose, options.Goal);
        using var filtered = engine.Open(pose, seed, options);
        using var work = engine.Open(pose, seed, options.WithoutFilters());
        var isComplete = FindEachArc(work) && !options.HasFilter && !options.HasTolerance;
        ArcTracer tracer = new(work.Model);
        foreach (var solution in nearest)
        {
            tracer.Cover(solution.Q, solution.IsExact);
        }

        for (var rank = 0; rank < work.Judge.Solutions.Count; rank++)
        {
            tracer.Cover(work.Judge.Solutions[rank], isExact: true);
        }

        var arcs = options.HasFilter ? tracer.Arcs.SelectMany(arc => Passing(filtered.Request, arc, view)) : tracer.Arcs;
        var nearestFirst = arcs.OrderBy(arc => arc.Points.Min(q => work.Request.Distance(q)));
        isComplete &= tracer.IsSure && !work.Request.Budget.HasStoppedWork;
        return new([.. nearestFirst.Select(arc => new IkArc([.. arc.Points], arc.IsClosed))], nearest, isComplete);
    }

    /// <summary>Returns whether margins show that each arc has a solution among the judge's.</summary>
    private static bool FindEachArc(Workspace work)
    {
        var coverage = new Schedule(work).Search();
        if (coverage.HasFlag(Coverage.InsideLimits) && !coverage.HasFlag(Coverage.Estimated))
        {
            return true;
        }

        if (work.Method is RedundantMethod { Swept.Arm.Plan: var plan })
        {
            return CurveSweep.OfSelfMotion(work, CurveSweep.Dense).HasFlag(Coverage.InsideLimits) && plan.IsExact;
        }

        if (work.Method is RedundantMethod)
        {
            HeldJoints.Sample(work, Samples);
        }

        return false;
    }

    private static IEnumerable<Arc> Passing(Request request, Arc arc, IkSolutions view)
    {
        var passes = arc.Points.ConvertAll(q => Filters.Check(request, q, view) == Rejection.None);
        if (passes.TrueForAll(passed => passed))
        {
            yield return arc;
            yield break;
        }

        for (var first = passes.IndexOf(true); first >= 0;)
        {
            var end = passes.IndexOf(false, first) is >= 0 and var rejected ? rejected : passes.Count;
            yield return new(arc.Points[first..end], IsClosed: false);
            first = passes.IndexOf(true, end);
        }
    }
}
