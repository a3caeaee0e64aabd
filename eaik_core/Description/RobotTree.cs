namespace Eaik.Description;

/// <summary>Puts a description's links in model order: depth first, and siblings by their joint's name.</summary>
internal static class RobotTree
{
    /// <summary>The links that the root reaches, with mimic joints folded and every joint's problem warned of.</summary>
    /// <param name="root">The name of the link that is no joint's child.</param>
    /// <param name="joints">By name. No link is the child of two.</param>
    /// <param name="tags">The element of each joint, by name.</param>
    /// <param name="makeLink">From its name, its parent and the joint between them.</param>
    public static List<RobotLink> Walk(
        string root,
        IReadOnlyDictionary<string, RobotJoint> joints,
        IReadOnlyDictionary<string, XmlTag> tags,
        Func<string, RobotLink?, RobotJoint?, RobotLink> makeLink)
    {
        var byParent = joints.Values.ToLookup(joint => joint.Parent);
        var pending = new Stack<(RobotLink? Parent, RobotJoint? Joint)>([(null, null)]);
        var links = new List<RobotLink>();
        var variables = 0;
        while (pending.TryPop(out var next))
        {
            var (parent, joint) = next;
            if (joint is { HasValue: true })
            {
                joint = MimicFolding.Fold(joint, joints, tags[joint.Name]) with { Variable = variables++ };
            }

            if (joint is not null)
            {
                WarnOfProblems(joint, tags[joint.Name].Source.Warnings);
            }

            var link = makeLink(joint?.Child ?? root, parent, joint);
            links.Add(link);
            parent?.Children.Add(link);
            foreach (var child in byParent[link.Name].OrderByDescending(child => child.Name, StringComparer.Ordinal))
            {
                pending.Push((link, child));
            }
        }

        return links;
    }

    private static void WarnOfProblems(RobotJoint joint, WarningList warnings)
    {
        // A ball joint is no fault of the file.
        if (joint is { Problem: { } problem, Type: not RobotJointType.Floating })
        {
            warnings.Add($"{problem}; no chain can hold that joint");
        }
        else if (joint.LimitsProblem is { } crossed)
        {
            warnings.Add($"{crossed}; a chain with that joint is solved only with its limits ignored");
        }
    }
}
