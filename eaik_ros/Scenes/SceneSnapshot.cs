using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Eaik.Ros.Scenes;

/// <summary>The node's planning scene at one moment. Immutable, so a request keeps the one that it arrived under.</summary>
internal sealed record SceneSnapshot
{
    // A base that stands still asks for the same move in every request.
    private static readonly ConditionalWeakTable<Scene, Tuple<Pose, Scene>> LastMoves = [];

    public static SceneSnapshot Empty { get; } = new();

    /// <summary>The obstacles, in the model frame. Its scene also holds the allowed pairs and the paddings.</summary>
    public BodySet World { get; init; } = BodySet.Empty;

    /// <summary>The attached bodies. As in MoveIt, one may have the id of an obstacle.</summary>
    public BodySet Held { get; init; } = BodySet.Empty;

    /// <summary>The frames that scene messages have defined, in the model frame.</summary>
    public ImmutableDictionary<string, Pose> Frames { get; init; } = ImmutableDictionary<string, Pose>.Empty;

    public SceneGaps Gaps { get; init; } = SceneGaps.None;

    public static SceneSnapshot Of(Scene file)
    {
        var held = file.Objects.Where(body => body.Link is not null).ToList();
        return new SceneSnapshot
        {
            World = BodySet.Empty with { Scene = held.Aggregate(file, (scene, body) => scene.Without(body.Id)) },
            Held = BodySet.Empty with { Scene = held.Aggregate(Scene.Empty, (scene, body) => scene.With(body)) },
        };
    }

    public SceneSnapshot HoldingNothing() => this with { Held = BodySet.Empty, Gaps = Gaps.Without((_, gap) => gap.IsHeld) };

    /// <summary>The same scene in another model frame.</summary>
    /// <param name="origin">The present frame's pose in that one.</param>
    public SceneSnapshot Moved(Pose origin) => origin == Pose.Identity ? this : this with
    {
        World = World with
        {
            Scene = World.Scene.Objects.Aggregate(World.Scene, (scene, body) => scene.With(body.At(origin * body.Pose))),
        },
        Frames = Frames.ToImmutableDictionary(frame => frame.Key, frame => origin * frame.Value),
    };

    /// <summary>The scene as the library checks it.</summary>
    /// <param name="root">Where the robot's root link is in the model frame.</param>
    /// <param name="padding">The least clearance from obstacles.</param>
    /// <exception cref="EaikException">The scene lacks something, so that no check of it can be trusted.</exception>
    public Scene ForChecking(Pose root, double padding)
    {
        var scene = Gaps.FirstReason is { } gap ? throw new EaikException(gap) : ObstaclesAround(root);

        // Built here, the obstacles' index serves every later request; built by the check, only this one.
        _ = scene.Index;
        foreach (var body in Held.Scene.Objects)
        {
            if (scene.Find(body.Id) is { } namesake)
            {
                scene = scene.With(new SceneObject($"{body.Id} (not attached)", namesake.Pose, namesake.Shapes));
            }

            scene = scene.With(body);
        }

        return padding > scene.Padding ? scene.WithPadding(padding) : scene;
    }

    private Scene ObstaclesAround(Pose root)
    {
        if (root == Pose.Identity)
        {
            return World.Scene;
        }

        if (!LastMoves.TryGetValue(World.Scene, out var last) || last.Item1 != root)
        {
            LastMoves.AddOrUpdate(World.Scene, last = new(root, Moved(root.Inverse()).World.Scene));
        }

        return last.Item2;
    }
}
