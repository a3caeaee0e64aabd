using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Eaik.Tests;

/// <summary>
/// Each folder of the core uses only those before it. A type belongs to the folder of its source file, whatever its
/// namespace, and a folder also uses whatever it reaches through the files at the core's root.
/// </summary>
public partial class LayeringTests
{
    private const string Root = "";

    private static readonly string[] Folders =
    [
        "Geometry", "Description", "Subproblems", "Decomposition", "Solvers", "Collision",
        "Goals", "Numerics", "Curves", "Selection", "Search", "Paths",
    ];

    private static readonly string Core = Path.Combine(Repository.Root, "eaik_core");

    private static readonly ModuleDefinition Module = ModuleDefinition.ReadModule(typeof(IkSolver).Assembly.Location);

    /// <summary>The folder of each type that a source file declares. A partial type may have several.</summary>
    private static readonly ILookup<string, string> Homes = (
        from file in Directory.GetFiles(Core, "*.cs", SearchOption.AllDirectories)
        let text = File.ReadAllText(file)
        let parts = Path.GetRelativePath(Core, file).Split(Path.DirectorySeparatorChar)
        from declaration in Declaration().Matches(text)
        select (Name: $"{Namespace().Match(text).Groups[1]}.{declaration.Groups[1]}", Folder: parts.Length > 1 ? parts[0] : Root))
        .ToLookup(type => type.Name, type => type.Folder);

    private static readonly Dictionary<string, HashSet<string>> Uses = Module.Types
        .Where(type => Homes.Contains(NameOf(type)))
        .GroupBy(NameOf)
        .ToDictionary(group => group.Key, group => group.SelectMany(References).Select(NameOf).Where(Homes.Contains).ToHashSet());

    public static TheoryData<string> Layers => new(Folders);

    [Theory]
    [MemberData(nameof(Layers))]
    public void A_folder_reaches_no_later_one(string folder)
    {
        var later = Folders.SkipWhile(name => name != folder).Skip(1).ToHashSet();
        var types = Uses.Keys.Where(type => Homes[type].MaxBy(home => Array.IndexOf(Folders, home)) == folder).ToList();
        Assert.NotEmpty(types);
        Assert.Empty(
            from type in types
            from reached in Reached(type)
            where Homes[reached].All(later.Contains)
            select $"{type} reaches {reached}");
    }

    [Fact]
    public void Every_type_has_a_folder() => Assert.All(
        Module.Types.Where(type => type.Namespace.StartsWith("Eaik", StringComparison.Ordinal) && !type.Name.Contains('<'))
            .Select(NameOf),
        name => Assert.True(Homes.Contains(name), name));

    [Theory]
    [InlineData("Eaik.Search.Schedule", "Eaik.Selection.Judge")]
    [InlineData("Eaik.Wide.BatchKernel", "Eaik.Selection.RowWriter")]
    [InlineData("Eaik.CollisionChecker", "Eaik.Chain")]
    [InlineData("Eaik.Selection.Request", "Eaik.Selection.Diagnosis")]
    [InlineData("Eaik.IkSolver", "Eaik.Search.Engine")]
    public void The_rule_sees_lane_code_public_types_and_the_way_through_the_root(string type, string reached) =>
        Assert.Contains(reached, Reached(type));

    [Fact]
    public void Nothing_below_the_selection_knows_of_a_request() => Assert.Empty(
        from type in Uses.Keys
        where Homes[type].All(home => Array.IndexOf(Folders, home) is >= 0 and var layer && layer < Array.IndexOf(Folders, "Selection"))
        where Uses[type].Overlaps(["Eaik.IkOptions", "Eaik.IkSolutions"])
        select type);

    [Fact]
    public void Only_the_selection_makes_a_verdict() => Assert.Equal(
        ["Selection"],
        (from type in Module.GetTypes()
         from instruction in type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions)
         where instruction.Operand is MethodReference { DeclaringType.Name: "Verdict" } method
             && (method.Name == ".ctor" || method.Name.StartsWith("set_", StringComparison.Ordinal))
         select Homes[NameOf(type)].First()).Distinct());

    [Theory]
    [MemberData(nameof(Layers))]
    public void Internal_types_take_their_folders_namespace(string folder) =>
        Assert.All(Directory.GetFiles(Path.Combine(Core, folder), "*.cs", SearchOption.AllDirectories), file =>
        {
            var text = File.ReadAllText(file);
            var own = Namespace().Match(text).Groups[1].Value;
            Assert.Contains(own, (string[])["Eaik.Wide", Public().IsMatch(text) ? "Eaik" : $"Eaik.{folder}"]);
        });

    [Fact]
    public void There_is_no_other_folder() =>
        Assert.Equal(Folders.Order(), Directory.GetDirectories(Core).Select(Path.GetFileName).Order());

    /// <summary>What a type uses, and what the root's types among that use in turn.</summary>
    private static HashSet<string> Reached(string type)
    {
        HashSet<string> reached = [];
        for (Queue<string> open = new(Uses[type]); open.TryDequeue(out var next);)
        {
            if (reached.Add(next) && Homes[next].Contains(Root))
            {
                Uses[next].ToList().ForEach(open.Enqueue);
            }
        }

        return reached;
    }

    /// <summary>Of the outermost type, without type parameters, and as one for the three widths of lane code.</summary>
    private static string NameOf(TypeReference type) => type.GetElementType() is { DeclaringType: { } outer }
        ? NameOf(outer)
        : $"{Width().Replace(type.Namespace, "")}.{type.GetElementType().Name.Split('`')[0]}";

    private static IEnumerable<TypeReference> References(TypeDefinition type)
    {
        var bodies = type.Methods.Where(method => method.HasBody).Select(method => method.Body).ToList();
        IEnumerable<TypeReference?> direct =
        [
            type.BaseType,
            .. type.Interfaces.Select(implementation => implementation.InterfaceType),
            .. type.Fields.Select(member => member.FieldType),
            .. type.Methods.SelectMany(Signature),
            .. bodies.SelectMany(body => body.Variables).Select(variable => variable.VariableType),
            .. bodies.SelectMany(body => body.Instructions).SelectMany(instruction => instruction.Operand switch
            {
                TypeReference named => [named],
                FieldReference member => [member.DeclaringType, member.FieldType],
                MethodReference method => Signature(method),
                _ => [],
            }),
        ];
        return direct.OfType<TypeReference>().SelectMany(WithArguments).Concat(type.NestedTypes.SelectMany(References));
    }

    private static IEnumerable<TypeReference> Signature(MethodReference method) =>
    [
        method.DeclaringType,
        method.ReturnType,
        .. method.Parameters.Select(parameter => parameter.ParameterType),
        .. (method as GenericInstanceMethod)?.GenericArguments ?? [],
    ];

    private static IEnumerable<TypeReference> WithArguments(TypeReference type) => type switch
    {
        GenericParameter => [],
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(WithArguments)],
        TypeSpecification wrapper => WithArguments(wrapper.ElementType),
        _ => [type],
    };

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(@"^(?:public|internal)[a-z ]* (?:class|struct|record|enum|interface|delegate \S+) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"(?<=Wide)\d+$")]
    private static partial Regex Width();

    [GeneratedRegex("^public ", RegexOptions.Multiline)]
    private static partial Regex Public();
}
