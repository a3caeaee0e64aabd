using Eaik.Decomposition;

namespace Eaik.Search;

/// <summary>Runs a solver through regular, singular and unreachable poses with every kind of option, so that all its code is compiled.</summary>
internal static class Rehearsal
{
    public static void Run(Engine engine)
    {
        var facts = engine.Facts;
        var q = new double[facts.Count];
        List<Pose> poses = [];
        for (var probe = 0; probe < 6; probe++)
        {
            Mobility.FillProbe(facts, probe, q);
            for (var joint = 0; joint < q.Length && probe >= 3; joint++)
            {
                q[joint] = !facts.Unlocked.Has(joint) ? q[joint] : (joint + probe) % 3 == 0 ? Math.PI / 2 : 0;
            }

            poses.Add(facts.Chain.Forward(q));
        }

        poses.Add(facts.Chain.Forward(facts.Rest));
        poses.Add(new(new(3 * facts.Size, 0, 0), Quat.Identity));
        IkSolutions solutions = new();
        IkOptions hurried = new() { Timeout = TimeSpan.FromMilliseconds(1) };
        var offers = 0;
        IkOptions choosy = hurried with { Accept = _ => ++offers % 4 == 0 };
        IkOptions loose = hurried with { IgnoreLimits = true, Approximate = true, PositionTolerance = 1e-3 };
        foreach (var options in (IkOptions[])[new(), choosy, loose])
        {
            foreach (var pose in poses)
            {
                engine.Solve(pose, q, options, solutions);
            }
        }

        new Batch(engine, hurried).Solve(
            [.. poses], new double[poses.Count * q.Length], new IkOutcome[poses.Count], q, threads: 1);
    }
}
