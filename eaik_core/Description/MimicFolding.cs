namespace Eaik.Description;

/// <summary>Makes every mimic joint follow a joint that mimics no other.</summary>
internal static class MimicFolding
{
    /// <summary>The joint with one factor and one offset to its final leader, or with the reason why it has none.</summary>
    /// <param name="joint">A joint that may mimic.</param>
    /// <param name="joints">All joints as the file has them, by name.</param>
    /// <param name="tag">The element that a problem is blamed on.</param>
    public static RobotJoint Fold(RobotJoint joint, IReadOnlyDictionary<string, RobotJoint> joints, XmlTag tag)
    {
        var mimic = joint.Mimic;
        for (var steps = 0; mimic is not null; steps++)
        {
            var leader = joints.GetValueOrDefault(mimic.Leader);
            var fault = leader is null ? $"which is not defined{Hint(mimic.Leader, joints)}"
                : !leader.HasValue ? "which has no value"
                : steps > Chain.MaxJoints ? "in a cycle of mimic joints"
                : null;
            if (fault is not null)
            {
                var problem = tag.At($"joint '{joint.Name}' mimics {Wording.Quote(mimic.Leader)}, {fault}");
                return joint with { Mimic = null, Problem = joint.Problem ?? problem };
            }

            if (leader!.Mimic is not { } next)
            {
                break;
            }

            mimic = new(next.Leader, mimic.Multiplier * next.Multiplier, (mimic.Multiplier * next.Offset) + mimic.Offset);
        }

        return joint with { Mimic = mimic };
    }

    /// <summary>Every joint of a large file may need a hint, and each hint compares with every joint.</summary>
    private static string Hint(string name, IReadOnlyDictionary<string, RobotJoint> joints) =>
        joints.Count <= 256 ? NearName.Hint(name, joints.Keys) : "";
}
