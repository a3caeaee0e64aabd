namespace Eaik.Description;

/// <summary>Finds the end of the longest arm. A wrong tip gives answers that look right, so any doubt is an error.</summary>
internal static class DefaultTip
{
    private const int ShortestArmWithHand = 3;

    public static RobotLink Find(Robot robot, RobotLink from)
    {
        var bodies = Bodies(from);
        var arms = new List<Body> { bodies[0] };
        for (var i = 0; i < arms.Count; i++)
        {
            var body = arms[i];
            arms.AddRange(IsHand(robot, body) ? [] : body.Next.FindAll(next => !IsFinger(body, next)));
        }

        var longest = arms.Max(body => body.Length);
        var ends = arms.FindAll(body => body.Length == longest);

        // Mimic joints after the last free one, as on a palletiser, carry the tool further; a bare linkage rod does not.
        var furthest = ends.Max(body => body.Moves);
        ends.RemoveAll(body => body.Moves < furthest);
        var tips = ends.SelectMany(body => body.Ends).ToList();

        // ROS-Industrial arms carry several frames at the flange, and tool0 is the one meant for this.
        var tool = tips.FindAll(link => link.Name.EndsWith("tool0", StringComparison.Ordinal));
        return tips.Count == 1 ? tips[0]
            : ends.Count == 1 && tool.Count == 1 ? tool[0]
            : throw new EaikException($"the tip is ambiguous; name one of {Wording.List(tips.ConvertAll(link => link.Name))} as the tip link");
    }

    /// <summary>Every rigid body beyond a link, parents first.</summary>
    private static List<Body> Bodies(RobotLink from)
    {
        List<Body> bodies = [new(from, 0, 0)];
        for (var i = 0; i < bodies.Count; i++)
        {
            var body = bodies[i];
            List<RobotLink> links = [body.First];
            for (var k = 0; k < links.Count; k++)
            {
                var known = links.Count;
                foreach (var child in links[k].Children)
                {
                    if (child.Joint!.Type == RobotJointType.Fixed)
                    {
                        links.Add(child);
                    }
                    else
                    {
                        body.Next.Add(new(child, body.Length + (child.Joint.Mimic is null ? 1 : 0), body.Moves + 1));
                    }
                }

                if (links.Count == known)
                {
                    body.Ends.Add(links[k]);
                }
            }

            bodies.AddRange(body.Next);
        }

        for (var i = bodies.Count - 1; i >= 0; i--)
        {
            foreach (var next in bodies[i].Next)
            {
                bodies[i].Longest = Math.Max(bodies[i].Longest, next.Longest);
            }
        }

        return bodies;
    }

    /// <summary>A hand forks into branches that are shorter than the arm before it, and that the arm's joints do not drive.</summary>
    private static bool IsHand(Robot robot, Body body) =>
        body.Length >= ShortestArmWithHand && body.Next.Count > 1 && body.Longest - body.Length < body.Length
        && body.Next.Count(next => next.First.Joint!.Mimic is not { } mimic || robot.Link(robot.Joint(mimic.Leader).Child).Depth > body.First.Depth) > 1;

    /// <summary>A single moving jaw has the shape of one more arm joint; only its name tells.</summary>
    private static bool IsFinger(Body body, Body next) =>
        body.Length >= ShortestArmWithHand && next.First.Joint!.Name is var name
        && (name.Contains("finger", StringComparison.OrdinalIgnoreCase) || name.Contains("jaw", StringComparison.OrdinalIgnoreCase)
            || (name.Contains("gripper", StringComparison.OrdinalIgnoreCase) && next.Next.Count == 0));

    /// <summary>Links that fixed joints hold together.</summary>
    private sealed class Body(RobotLink first, int length, int moves)
    {
        public RobotLink First => first;

        /// <summary>The free joints from the base.</summary>
        public int Length { get; } = length;

        /// <summary>The free and mimic joints from the base.</summary>
        public int Moves => moves;

        /// <summary>The greatest length at or beyond this body.</summary>
        public int Longest { get; set; } = length;

        /// <summary>Its links that have no fixed child.</summary>
        public List<RobotLink> Ends { get; } = [];

        public List<Body> Next { get; } = [];
    }
}
