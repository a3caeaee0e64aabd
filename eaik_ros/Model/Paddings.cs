using Eaik.Description;
using Eaik.Ros.Parameters;

namespace Eaik.Ros.Model;

/// <summary>The clearances and scales that the parameters ask for. They hold against obstacles only.</summary>
internal sealed class Paddings(Settings settings)
{
    private readonly double least = settings.Number(NodeParameters.CollisionPadding);
    private readonly double ofAttached = settings.Number(NodeParameters.AttachedPadding);
    private readonly double ofObjects = settings.Number(NodeParameters.ObjectPadding);
    private readonly double ofRobot = settings.Number(NodeParameters.RobotPadding);
    private readonly double robotScale = settings.Number(NodeParameters.RobotScale);
    private readonly Dictionary<string, double> ofLinks = settings.Members(NodeParameters.LinkPaddings);
    private readonly Dictionary<string, double> linkScales = settings.Members(NodeParameters.LinkScales);

    public double PaddingOf(string link) => ofLinks.GetValueOrDefault(link, ofRobot);

    public double ScaleOf(string link) => linkScales.GetValueOrDefault(link, robotScale);

    public IEnumerable<string> Warnings(RobotModel model) =>
        from link in ofLinks.Keys.Union(linkScales.Keys)
        where !model.HasLink(link)
        select $"ignored the padding or scale of '{link}', which is no link of the robot"
            + NearName.Hint(link, model.Links);

    /// <summary>The scene with those that belong to no single link.</summary>
    public Scene AddTo(Scene scene)
    {
        scene = least > scene.Padding ? scene.WithPadding(least) : scene;
        return ofAttached + ofObjects > 0 ? scene.WithAttachedPadding(ofAttached).WithObjectPadding(ofObjects) : scene;
    }
}
