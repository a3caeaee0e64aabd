using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// Finds a solution on each arc, traces the arcs from there, and cuts out what the request's filters reject.
/// </summary>
internal static class ArcSurvey
{
    public static IkArcs Run(Engine engine, in Pose pose, ReadOnlySpan<double> seed, IkOptions options)
    {
        options =
            options with { FreeJoint = null, SelfMotionSamples = 0, AllTurns = false, Approximate = false, Rank = IkRank.Distance };
        var method = engine.MethodFor(options);
        if (method.Redundancy.Dimension is > 1 and var dimension)
        {
            throw new EaikException(
                $"the self-motion has {dimension} dimensions, and arcs have one: lock {dimension - 1} more of the joints");
        }

        IkSolutions nearest = new(), view = new();
        engine.Solve(pose, seed, options with { NearestOnly = false }, nearest);
        view.Begin(engine.Facts, pose, options.Goal);
        var work = engine.Open(pose, seed, options);
        try
        {
            var isComplete = Propose(method, work) && !options.HasFilter && !options.HasTolerance;
            ArcTracer tracer = new(work);
            foreach (var solution in nearest)
            {
                tracer.Cover(solution.Q, solution.IsExact);
            }

            for (var rank = 0; rank < work.Verdicts.Solutions.Count; rank++)
            {
                tracer.Cover(work.Verdicts.Solutions[rank], isExact: true);
            }

            var arcs = options.HasFilter ? tracer.Arcs.SelectMany(arc => Passing(work.Request, arc, view)) : tracer.Arcs;
            var nearestFirst = arcs.OrderBy(arc => arc.Points.Min(q => work.Request.Distance(q)));
            isComplete &= tracer.IsSure && !work.Verdicts.IsCutShort;
            return new([.. nearestFirst.Select(arc => new IkArc([.. arc.Points], arc.IsClosed))], nearest, isComplete);
        }
        finally
        {
            work.Return();
        }
    }

    /// <summary>Returns whether the method shows that each arc has a solution among those proposed.</summary>
    private static bool Propose(Method method, Workspace work)
    {
        method.Propose(work, Scope.All);
        if (method is not RedundantMethod redundant || !work.Request.MayBeInReach)
        {
            return method.IsComplete || !work.Request.MayBeInReach;
        }

        SelfMotion motion = new(work, redundant.Arm);
        return motion.Search(Scope.All).Run(motion, motion.HasMargins ? Fineness.Dense : Fineness.Fine)
            && motion.HasMargins;
    }

    private static IEnumerable<Arc> Passing(Request request, Arc arc, IkSolutions view)
    {
        var passes = arc.Points.ConvertAll(q => Judge.Vet(request, q, Judge.Weigh(request, q.ToArray()), view).IsVetted);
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
