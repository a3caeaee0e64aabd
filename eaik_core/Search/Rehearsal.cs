using Eaik.Decomposition;

namespace Eaik.Search;

/// <summary>Runs a solver through regular, singular and unreachable poses with every kind of option, so that all its code is compiled.</summary>
internal static class Rehearsal
{
    public static void Run(IkSolver solver, ChainFacts facts)
    {
        var q = new double[facts.Count];
        List<Pose> poses = [];
        for (var probe = 0; probe < 6; probe++)
        {
            Mobility.FillProbe(facts, probe, q);
            for (var joint = 0; joint < q.Length && probe >= 3; joint++)
            {
                q[joint] = !facts.Unlocked.Has(joint) ? q[joint] : (joint + probe) % 3 == 0 ? Math.PI / 2 : 0;
            }

            poses.Add(solver.Chain.Forward(q));
        }

        poses.Add(solver.Chain.Forward(facts.Rest));
        poses.Add(new(new(3 * facts.Size, 0, 0), Quat.Identity));
        IkSolutions solutions = new();
        IkOptions hurried = new() { Timeout = TimeSpan.FromMilliseconds(1) };
        foreach (var options in (IkOptions[])[new(), hurried with { Accept = _ => true }, hurried with { IgnoreLimits = true, Approximate = true, PositionTolerance = 1e-3 }])
        {
            foreach (var pose in poses)
            {
                solver.Solve(pose, q, options, solutions);
            }
        }

        solver.SolveBatch([.. poses], new double[poses.Count * q.Length], new IkOutcome[poses.Count], q, hurried, threads: 1);
    }
}
