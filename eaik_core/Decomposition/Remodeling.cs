namespace Eaik.Decomposition;

/// <summary>Gives an arm exactly the geometry that its block assumes, with the frames of meeting axes at the meeting point.</summary>
internal static class Remodeling
{
    public static void Idealize(ref Arm arm, BlockKind block)
    {
        if (block.IsThreeParallel())
        {
            MakeParallel(ref arm, 1);
            MakeParallel(ref arm, 2);
        }
        else if (arm.Count == 6)
        {
            MoveTo(ref arm, 3, 3, AxisPair.Centre(arm.Axes[3], arm.Axes[4], arm.Axes[5]));
        }

        switch (block)
        {
            case BlockKind.Parallel12 or BlockKind.TwoParallel:
                MakeParallel(ref arm, 0);
                break;
            case BlockKind.Parallel23:
                MakeParallel(ref arm, 1);
                break;
            case BlockKind.Parallel56:
                MakeParallel(ref arm, 4);
                break;
            case BlockKind.Intersecting12 or BlockKind.TwoIntersecting:
                MakeMeet(ref arm, 0);
                break;
            case BlockKind.Intersecting23:
                MakeMeet(ref arm, 1);
                break;
            case BlockKind.Intersecting56:
                MakeMeet(ref arm, 4);
                break;
        }
    }

    /// <summary>How far the real arm's last frame strays from the ideal one's as the joints turn, in metres and radians.</summary>
    public static (double Position, double Rotation) Wobble(in Arm real, in Arm ideal)
    {
        double position = 0, rotation = 0, lever = 0;
        for (var i = real.Count - 1; i >= 0; i--)
        {
            var tilt = real.Axes[i].SineTo(ideal.Axes[i]);
            position += real.Axes[i].DistanceTo(ideal.Axes[i].Point) + (tilt * lever);
            rotation += tilt;
            lever += i == 0 ? 0 : (ideal.Axes[i].Point - ideal.Axes[i - 1].Point).Length;
        }

        return (position, rotation);
    }

    private static void MakeParallel(ref Arm arm, int first)
    {
        var direction = arm.Axes[first].Direction;
        arm.Flipped ^= direction.Dot(arm.Axes[first + 1].Direction) < 0 ? 2 << first : 0;
        arm.Axes[first + 1] = arm.Axes[first + 1] with { Direction = direction };
    }

    private static void MakeMeet(ref Arm arm, int first) => MoveTo(ref arm, first, 2, arm.Axes[first].Nearest(arm.Axes[first + 1]));

    private static void MoveTo(ref Arm arm, int first, int count, Vec3 point)
    {
        for (var i = first; i < first + count; i++)
        {
            arm.Axes[i] = arm.Axes[i] with { Point = point };
        }
    }
}
