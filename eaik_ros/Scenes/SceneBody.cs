using System.Collections.Immutable;

namespace Eaik.Ros.Scenes;

/// <summary>An obstacle or an attached body, with the named frames that are fixed to it.</summary>
internal sealed record SceneBody(SceneObject Object, ImmutableDictionary<string, Pose> Subframes)
{
    public static ImmutableDictionary<string, Pose> NoSubframes => ImmutableDictionary<string, Pose>.Empty;

    /// <summary>This body with another's shapes and subframes as well, each staying where it is.</summary>
    public SceneBody With(SceneBody more)
    {
        var shift = Object.Pose.Inverse() * more.Object.Pose;
        var shapes = more.Object.Shapes.Select(shape => shape with { Pose = shift * shape.Pose });
        return new SceneBody(
            new SceneObject(Object.Id, Object.Pose, [.. Object.Shapes, .. shapes]),
            Subframes.SetItems(more.Subframes.Select(frame => KeyValuePair.Create(frame.Key, shift * frame.Value))));
    }
}

/// <summary>Bodies by their ids. Immutable.</summary>
internal sealed record BodySet(Scene Scene, ImmutableDictionary<string, ImmutableDictionary<string, Pose>> Subframes)
{
    public static BodySet Empty { get; } = new(
        Scene.Empty, ImmutableDictionary<string, ImmutableDictionary<string, Pose>>.Empty);

    public IEnumerable<SceneBody> All => Scene.Objects.Select(BodyOf);

    public SceneBody? Find(string id) => Scene.Find(id) is { } found ? BodyOf(found) : null;

    /// <summary>
    /// The body that a name of the form <c>id</c> or <c>id/subframe</c> is on, and that frame's pose in the body's
    /// parent.
    /// </summary>
    public (SceneObject Body, Pose Pose)? FindFrame(string name)
    {
        if (Scene.Find(name) is { } whole)
        {
            return (whole, whole.Pose);
        }

        var slash = name.LastIndexOf('/');
        return slash > 0
            && Find(name[..slash]) is { } body
            && body.Subframes.TryGetValue(name[(slash + 1)..], out var subframe)
            ? (body.Object, body.Object.Pose * subframe)
            : null;
    }

    /// <exception cref="EaikException">The set would be past a limit.</exception>
    public BodySet With(SceneBody body)
    {
        var subframes = body.Subframes.IsEmpty
            ? Subframes.Remove(body.Object.Id)
            : Subframes.SetItem(body.Object.Id, body.Subframes);
        return body.Subframes.IsEmpty || subframes.Values.Sum(frames => frames.Count) <= Limits.MaxTrackedNames
            ? new BodySet(Scene.With(body.Object), subframes)
            : throw new EaikException($"more subframes than the limit of {Limits.MaxTrackedNames}");
    }

    public BodySet Without(string id) => new(Scene.Without(id), Subframes.Remove(id));

    private SceneBody BodyOf(SceneObject found) => new(found, Subframes.GetValueOrDefault(found.Id, SceneBody.NoSubframes));
}
