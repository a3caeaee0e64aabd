using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Eaik.Ros.Messages;
using Eaik.Ros.Model;

namespace Eaik.Ros.Scenes;

/// <summary>The node's planning scene at one moment. Immutable, so a request keeps the one that it arrived under.</summary>
internal sealed record SceneSnapshot
{
    // Until the base moves or another cloud comes, every request asks for the same.
    private static readonly ConditionalWeakTable<Scene, Tuple<Pose, Sighting?, Scene>> LastAround = [];

    public static SceneSnapshot Empty { get; } = new();

    public string Name { get; init; } = "";

    /// <summary>The obstacles, in the model frame. Its scene also holds the allowed pairs.</summary>
    public BodySet World { get; init; } = BodySet.Empty;

    /// <summary>The attached bodies. As in MoveIt, one may have the id of an obstacle.</summary>
    public BodySet Held { get; init; } = BodySet.Empty;

    /// <summary>The obstacle <see cref="Scene.OctomapId"/> as a message, if there is one.</summary>
    public Octomap? Octomap { get; init; }

    /// <summary>The camera's cloud. Only a request's scene has it, since it is no part of what clients edit.</summary>
    public Sighting? Cloud { get; init; }

    /// <summary>The frames that scene messages have defined, in the model frame.</summary>
    public ImmutableDictionary<string, Pose> Frames { get; init; } = [];

    /// <summary>By link, where the scene replaces the parameters' value.</summary>
    public ImmutableDictionary<string, double> LinkPaddings { get; init; } = [];

    /// <inheritdoc cref="LinkPaddings"/>
    public ImmutableDictionary<string, double> LinkScales { get; init; } = [];

    /// <summary>By the id of a body. Only RViz reads them.</summary>
    public ImmutableDictionary<string, ObjectColor> Colors { get; init; } = [];

    public SceneGaps Gaps { get; init; } = SceneGaps.None;

    /// <summary>A file's scene, in the frame of the root link.</summary>
    public static SceneSnapshot Of(Scene file)
    {
        var held = file.Objects.Where(body => body.Link is not null).ToList();
        return new SceneSnapshot
        {
            World = BodySet.Empty with { Scene = held.Aggregate(file, (scene, body) => scene.Without(body.Id)) },
            Held = BodySet.Empty with { Scene = held.Aggregate(Scene.Empty, (scene, body) => scene.With(body)) },
            Octomap = file.Find(Scene.OctomapId)?.Shapes is [{ Shape.PointCloud: { Resolution: > 0, Radius: 0 } cubes } lone]
                && lone.Pose == Pose.Identity
                    ? OctomapWriter.Write(cubes)
                    : null,

            // MoveIt saves a zero for every link that has no padding, which must not undo the parameters'.
            LinkPaddings = file.Outfit.LinkPaddings.Where(link => link.Value > 0).ToImmutableDictionary(),
            LinkScales = file.Outfit.LinkScales,
        };
    }

    public SceneSnapshot HoldingNothing() => this with { Held = BodySet.Empty, Gaps = Gaps.Without((_, gap) => gap.IsHeld) };

    /// <summary>The robot, what it holds and the cloud, with no other obstacle.</summary>
    public SceneSnapshot WithOnlyTheCloud() => this with
    {
        World = BodySet.Empty with { Scene = Scene.Empty.WithRules(World.Scene.Rules).WithPadding(World.Scene.Padding) },
        Gaps = Gaps.Without((key, gap) => !gap.IsHeld && key != Sighting.Id),
    };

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

    /// <summary>The scene as the library checks it, around the root link where the state has it.</summary>
    /// <exception cref="EaikException">The scene lacks something, so that no check of it can be trusted.</exception>
    public Scene ForChecking(RobotState state, Paddings paddings)
    {
        var robot = state.Model.Robot;
        var scene = Gaps.FirstReason is { } gap
            ? throw new EaikException(gap)
            : ObstaclesAround(state.PoseOf(robot.Root.Name));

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

        foreach (var link in robot.Links)
        {
            scene = Padded(scene, link.Name, paddings);
        }

        return paddings.AddTo(scene);
    }

    private Scene Padded(Scene scene, string link, Paddings paddings)
    {
        var padding = LinkPaddings.GetValueOrDefault(link, paddings.PaddingOf(link));
        var scale = LinkScales.GetValueOrDefault(link, paddings.ScaleOf(link));
        var own = scene.Outfit;
        scene = padding == own.LinkPaddings.GetValueOrDefault(link) ? scene : scene.WithLinkPadding(link, padding);
        return scale == own.LinkScales.GetValueOrDefault(link, 1) ? scene : scene.WithLinkScale(link, scale);
    }

    private Scene ObstaclesAround(Pose root)
    {
        if (root == Pose.Identity && Cloud is null)
        {
            return World.Scene;
        }

        if (!LastAround.TryGetValue(World.Scene, out var last) || last.Item1 != root || last.Item2 != Cloud)
        {
            var scene = Moved(root.Inverse()).World.Scene;
            scene = Cloud?.Obstacle is { } points ? scene.With(points.At(root.Inverse() * points.Pose)) : scene;
            LastAround.AddOrUpdate(World.Scene, last = new(root, Cloud, scene));
        }

        return last.Item3;
    }
}
