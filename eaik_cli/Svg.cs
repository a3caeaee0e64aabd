using System.Xml.Linq;

namespace Eaik.Cli;

/// <summary>A drawing on a white ground, so that it reads on dark pages too.</summary>
internal sealed class Svg
{
    private static readonly XNamespace Space = "http://www.w3.org/2000/svg";

    private readonly XElement root;

    public Svg(double width, double height)
    {
        root = new(Space + "svg", Attributes(("viewBox", $"0 0 {width:F0} {height:F0}"), ("width", Math.Round(width)), ("font-family", "sans-serif"), ("font-size", 12), ("shape-rendering", "crispEdges")));
        Box(0, 0, width, height, "white");
    }

    public void Box(double x, double y, double width, double height, string fill) =>
        root.Add(new XElement(Space + "rect", Attributes(("x", x), ("y", y), ("width", width), ("height", height), ("fill", fill))));

    public void Line(double x1, double y1, double x2, double y2, string stroke, string dashes = "none") =>
        root.Add(new XElement(Space + "line", Attributes(("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", stroke), ("stroke-dasharray", dashes))));

    public void Text(double x, double y, string text, string anchor = "start", string weight = "normal") =>
        root.Add(new XElement(Space + "text", Attributes(("x", x), ("y", y), ("text-anchor", anchor), ("font-weight", weight), ("fill", "#1f2328")), text));

    public override string ToString() => root + "\n";

    private static IEnumerable<XAttribute> Attributes(params (string Name, object Value)[] pairs) =>
        pairs.Select(pair => new XAttribute(pair.Name, pair.Value is double number ? Math.Round(number, 2) : pair.Value));
}
