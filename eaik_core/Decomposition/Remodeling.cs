namespace Eaik;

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
