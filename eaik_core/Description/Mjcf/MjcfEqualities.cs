namespace Eaik.Description;

/// <summary>Turns a model's active joint equalities into mimic joints: q1 - ref1 = a0 + a1 (q2 - ref2).</summary>
internal sealed class MjcfEqualities(Dictionary<string, RobotJoint> joints, IReadOnlyDictionary<string, double> references)
{
    private readonly HashSet<string> bound = [];

    public void Apply(XmlTag model, MjcfDefaults defaults)
    {
        var tags = model.All("equality").SelectMany(section => section.Children).ToList();
        if (tags.Count > UrdfReader.MaxJoints)
        {
            throw tags[UrdfReader.MaxJoints].Error($"more equalities than the limit of {UrdfReader.MaxJoints}");
        }

        var active = tags
            .Select(tag => defaults.Apply(tag, kind: "equality"))
            .Where(equality => equality.Keyword("active", "true", "false") == "true")
            .ToLookup(equality => equality.Tag.Name == "joint");
        foreach (var equality in active[true])
        {
            Bind(equality);
        }

        if (active[false].FirstOrDefault()?.Tag is { } other)
        {
            other.Warn(
                $"<{other.Name}> and any other equality that is not between joints is ignored: the joints in its loop move freely");
        }
    }

    private void Bind(MjcfElement equality)
    {
        var tag = equality.Tag;
        var follower = Named(tag, "joint1");
        var leader = tag["joint2"] is null or "" ? null : Named(tag, "joint2");
        var terms = equality.Leading("polycoef", [0, 1, 0, 0, 0]);
        var joint = joints[follower];
        var constant = references[follower] + terms[0];
        if (!bound.Add(follower))
        {
            // Either equality alone would let the joints break the other.
            joints[follower] = joint with { Problem = tag.At($"joint '{follower}' is joint1 of more than one equality") };
        }
        else if (leader is null || terms is [_, 0, 0, 0, 0])
        {
            joints[follower] =
                joint with { Type = RobotJointType.Fixed, Origin = joint.PoseAt(constant), LimitsProblem = null };
        }
        else
        {
            joints[follower] = terms is [_, var slope, 0, 0, 0]
                ? joint with { Mimic = new(leader, slope, constant - (slope * references[leader])) }
                : joint with { Problem = tag.At($"joint '{follower}' follows '{leader}' by a polynomial that is not linear") };
        }
    }

    private string Named(XmlTag tag, string attribute) => tag.Required(attribute) is var name && references.ContainsKey(name)
        ? name
        : throw tag.Error(
            $"{attribute} {Wording.Quote(name)} is no hinge or slide of the model{NearName.Hint(name, references.Keys)}");
}
