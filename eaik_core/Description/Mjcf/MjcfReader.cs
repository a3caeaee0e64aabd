namespace Eaik.Description;

/// <summary>
/// Reads a MuJoCo model as a tree of links below "world". A body and a site are links. A body whose joints are several,
/// or off its origin, gets links between them, whose names hold a '#' like those of whatever has no name.
/// </summary>
internal sealed class MjcfReader
{
    private const string World = "world";
    private const int MostGeoms = 10_000;

    private static readonly string[] Placement = ["name", "pos", "quat", "axisangle", "euler", "xyaxes", "zaxis"];
    private static readonly string[] Content = ["body", "frame", "joint", "freejoint", "site", "geom"];
    private static readonly Dictionary<string, KnownNames> Known = new()
    {
        ["mujoco"] = new([], ["compiler", "default", "worldbody", "equality"]),
        ["compiler"] = new(["angle", "eulerseq"], []),
        ["default"] = new(["class"], ["default", "joint", "site", "geom"]),
        ["worldbody"] = new([], Content),
        ["body"] = new([.. Placement, "childclass"], Content),
        ["frame"] = new([.. Placement, "childclass"], Content),
        ["site"] = new([.. Placement, "class", "fromto"], []),
        ["joint"] = new(
            ["name", "class", "type", "pos", "axis", "range", "limited", "ref", "joint1", "joint2", "polycoef", "active"], []),
        ["geom"] = new([.. Placement, "class", "fromto", "type", "size", "mesh", "contype", "conaffinity"], []),
        ["equality"] = new([], ["joint"]),
    };

    private readonly MjcfCompiler compiler;
    private readonly MjcfDefaults defaults;
    private readonly MjcfGeoms geoms;
    private readonly MjcfContacts contacts;
    private readonly Dictionary<string, List<Visual>> colliding = [];
    private readonly Dictionary<string, RobotJoint> joints = [];
    private readonly Dictionary<string, XmlTag> jointTags = [];
    private readonly Dictionary<string, double> references = [];
    private readonly Dictionary<string, List<Visual>> links = new() { [World] = [] };
    private readonly Dictionary<string, string> cautions = [];
    private readonly List<(XmlTag Tag, string Body, Pose Pose)> sites = [];
    private readonly HashSet<string> siteLinks = [];
    private int bodyCount, jointCount, geomCount;

    /// <summary>Why collisions cannot be checked. It does not stop kinematics.</summary>
    private string? unreadShapes;

    private MjcfReader(XmlTag model)
    {
        (compiler, defaults) = (new(model), new(model));
        (geoms, contacts) = (new(model, defaults, compiler), new(model, World));
    }

    /// <param name="model">The root element, with its includes expanded.</param>
    /// <param name="path">Its file.</param>
    public static Robot Read(XmlTag model, string path)
    {
        KnownNames.WarnOfSlips(model, Known);
        var reader = new MjcfReader(model);
        var sections = model.All("worldbody");
        var content = sections.SelectMany(section => reader.ContentOf(section, MjcfDefaults.Main, Pose.Identity)).ToList();
        if (content.Find(item => item.Tag.Name == "joint") is { Tag: { } joint })
        {
            throw joint.Error("the world cannot have a joint; put it in a <body>");
        }

        reader.AddContent(World, content);
        if (reader.bodyCount == 0)
        {
            throw model.Error("the model has no body in a <worldbody>");
        }

        reader.sites.ForEach(site => reader.AddSite(site.Tag, site.Body, site.Pose));
        new MjcfEqualities(reader.joints, reader.references).Apply(model, reader.defaults);
        var links = RobotTree.Walk(World, reader.joints, reader.jointTags, (name, parent, from) =>
            new(name, parent, from, reader.links[name])
            {
                Caution = reader.cautions.GetValueOrDefault(name),
                Collisions = new(reader.colliding.GetValueOrDefault(name, []), null),
                IsSite = reader.siteLinks.Contains(name),
            });
        return new(NameOf(model, "model") ?? Path.GetFileNameWithoutExtension(path), links, path, model.Source.Warnings.Lines)
        {
            UnreadShapes = reader.unreadShapes,
            ContactFilter = reader.contacts,
        };
    }

    private static string? NameOf(XmlTag tag, string attribute = "name") =>
        tag[attribute] is null or "" ? null : tag.Required(attribute);

    private static void CheckCount(int count, XmlTag tag)
    {
        if (count > UrdfReader.MaxJoints)
        {
            throw tag.Error($"more joints, bodies and sites than the limit of {UrdfReader.MaxJoints}");
        }
    }

    /// <summary>What a body holds, with the frame elements dissolved.</summary>
    private List<Item> ContentOf(XmlTag holder, string inheritedClass, in Pose frame)
    {
        var childClass = defaults.ChildClass(holder, inheritedClass);
        List<Item> items = [];
        foreach (var tag in holder.Children)
        {
            if (tag.Name == "frame")
            {
                items.AddRange(ContentOf(tag, childClass, frame * compiler.PoseOf(new(tag))));
            }
            else
            {
                items.Add(new(tag, childClass, frame));
            }
        }

        return items;
    }

    private void AddContent(string body, List<Item> content)
    {
        foreach (var (tag, inheritedClass, frame) in content)
        {
            switch (tag.Name)
            {
                case "body":
                    AddBody(tag, body, inheritedClass, frame * compiler.PoseOf(new(tag)));
                    break;
                case "site" when NameOf(tag) is not null:
                    CheckCount(sites.Count + 1, tag);
                    sites.Add((tag, body, frame * compiler.PoseOf(defaults.Apply(tag, inheritedClass))));
                    break;
                case "geom":
                    AddGeom(tag, body, inheritedClass, frame);
                    break;
                case "attach" or "replicate" or "composite" or "flexcomp":
                    var cause = $"<{tag.Name}> is not read, so whatever it adds is missing; "
                        + "let MuJoCo save the compiled model as XML";
                    tag.Warn(cause);
                    unreadShapes ??= tag.At(cause);
                    break;
            }
        }
    }

    private void AddGeom(XmlTag tag, string body, string inheritedClass, Pose frame)
    {
        if (++geomCount > MostGeoms)
        {
            unreadShapes ??= tag.At($"more geoms than the limit of {MostGeoms}");
            return;
        }

        if (geoms.TryDraw(tag, inheritedClass, frame) is { } visual)
        {
            links[body].Add(visual);
        }

        try
        {
            var geom = defaults.Apply(tag, inheritedClass);
            if (contacts.AddGeom(geom, () => geoms.Read(geom, frame)) is { } shape)
            {
                colliding.TryAdd(body, []);
                colliding[body].Add(shape);
            }
        }
        catch (EaikException error)
        {
            unreadShapes ??= error.Message;
        }
    }

    private void AddBody(XmlTag tag, string parent, string inheritedClass, Pose origin)
    {
        var number = ++bodyCount;
        var name = NameOf(tag) ?? $"body#{number}";
        var content = ContentOf(tag, inheritedClass, Pose.Identity);
        contacts.AddBody(name, parent, content.Exists(item => item.Tag.Name is "joint" or "freejoint"));
        var moving = content.Where(item => item.Tag.Name == "joint").Select(ReadJoint).OfType<MjcfJoint>().ToList();
        foreach (var (index, joint) in moving.Index())
        {
            var isLast = index == moving.Count - 1 && joint.Anchor == default;
            var child = isLast ? name : $"{name}#{joint.Joint.Name}";
            Add(joint.Joint with { Parent = parent, Child = child, Origin = origin * joint.AtZero }, joint.Tag, tag);
            (parent, origin) = (child, new(-joint.Anchor, Quat.Identity));
        }

        if (moving.Count == 0 || parent != name)
        {
            Fix(name, parent, origin, tag);
        }

        AddContent(name, content);
    }

    private MjcfJoint? ReadJoint(Item item)
    {
        var number = ++jointCount;
        CheckCount(number, item.Tag);
        var joint = MjcfJoint.Read(defaults.Apply(item.Tag, item.Class), NameOf(item.Tag) ?? $"joint#{number}", item.Frame, compiler);
        if (joint is { Joint.HasValue: true })
        {
            references[joint.Joint.Name] = joint.Reference;
        }

        return joint;
    }

    /// <summary>MuJoCo lets a site have a body's name. The body keeps it.</summary>
    private void AddSite(XmlTag tag, string body, in Pose origin)
    {
        var name = tag.Required("name");
        if (links.ContainsKey(name) && !siteLinks.Contains(name))
        {
            cautions[name] = tag.At($"'{name}' is taken to mean the body; the site of that name is 'site:{name}'");
            name = $"site:{name}";
        }

        siteLinks.Add(name);
        Fix(name, body, origin, tag);
    }

    private void Fix(string link, string parent, in Pose origin, XmlTag tag) =>
        Add(new($"{link}#mount", RobotJointType.Fixed, parent, link, origin), tag, tag);

    private void Add(RobotJoint joint, XmlTag jointTag, XmlTag linkTag)
    {
        if (!links.TryAdd(joint.Child, []))
        {
            throw linkTag.Error($"duplicate {linkTag.Name} name {Wording.Quote(linkTag["name"] ?? joint.Child)}");
        }

        if (!joints.TryAdd(joint.Name, joint))
        {
            throw jointTag.Error($"duplicate joint name {Wording.Quote(joint.Name)}");
        }

        CheckCount(joints.Count, jointTag);
        jointTags[joint.Name] = jointTag;
    }

    /// <summary>An element of a body, with the class and the frame that the elements around it give it.</summary>
    private readonly record struct Item(XmlTag Tag, string Class, Pose Frame);
}
