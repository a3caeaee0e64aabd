namespace Eaik.Cli;

/// <summary>Random configurations inside a chain's limits, and the poses that they reach.</summary>
internal sealed class PoseSample
{
    private readonly double[] joints;
    private readonly int width;

    public PoseSample(Chain chain, int count, int seed = 1)
    {
        var random = new Random(seed);
        width = chain.Joints.Length;
        joints = new double[count * width];
        Poses = new Pose[count];
        for (var i = 0; i < joints.Length; i++)
        {
            joints[i] = chain.Joints[i % width].ValueAt(random.NextDouble());
        }

        for (var i = 0; i < count; i++)
        {
            Poses[i] = chain.Forward(Q(i));
        }
    }

    public Pose[] Poses { get; }

    /// <summary>The configuration that made this pose.</summary>
    public ReadOnlySpan<double> Q(int pose) => joints.AsSpan(pose * width, width);
}
