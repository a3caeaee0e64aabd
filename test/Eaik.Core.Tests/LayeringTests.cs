using System.Text.RegularExpressions;
using NetArchTest.Rules;

namespace Eaik.Tests;

/// <summary>Each folder of the core uses only those before it.</summary>
public partial class LayeringTests
{
    private static readonly string[] Folders =
        ["Geometry", "Description", "Subproblems", "Decomposition", "Solvers", "Collision", "Selection", "Search", "Paths"];

    private static readonly string Core = Path.Combine(Repository.Root, "eaik_core");

    public static TheoryData<string> Layers => new(Folders);

    [Theory]
    [MemberData(nameof(Layers))]
    public void A_folder_uses_no_later_one_and_not_the_solver_above_them_all(string folder)
    {
        string[] forbidden = [.. After(folder), typeof(IkSolver).FullName!];
        Assert.NotEmpty(In(folder).GetTypes());
        Assert.Empty(In(folder).ShouldNot().HaveDependencyOnAny(forbidden).GetResult().FailingTypeNames ?? []);
    }

    [Fact]
    public void The_rule_sees_the_uses_that_there_are() =>
        Assert.False(In("Search").ShouldNot().HaveDependencyOn("Eaik.Selection").GetResult().IsSuccessful);

    [Fact]
    public void The_solvers_know_nothing_of_a_request()
    {
        var rule = In("Solvers").ShouldNot().HaveDependencyOnAny(typeof(IkOptions).FullName, typeof(IkSolutions).FullName);
        Assert.Empty(rule.GetResult().FailingTypeNames ?? []);
    }

    /// <summary>Public types and lane code have namespaces of their own, so for them the using lines tell.</summary>
    [Theory]
    [MemberData(nameof(Layers))]
    public void Its_files_take_its_namespace_and_name_no_later_one(string folder) =>
        Assert.All(Directory.GetFiles(Path.Combine(Core, folder), "*.cs", SearchOption.AllDirectories), file =>
        {
            var text = File.ReadAllText(file);
            var own = Namespace().Match(text).Groups[1].Value;
            Assert.Contains(own, (string[])["Eaik.Wide", Public().IsMatch(text) ? "Eaik" : $"Eaik.{folder}"]);
            Assert.All(After(folder), later => Assert.DoesNotContain($"using {later};", text));
        });

    [Fact]
    public void There_is_no_other_folder() =>
        Assert.Equal(Folders.Order(), Directory.GetDirectories(Core).Select(Path.GetFileName).Order());

    private static PredicateList In(string folder) =>
        Types.InAssembly(typeof(IkSolver).Assembly).That().ResideInNamespace($"Eaik.{folder}");

    private static IEnumerable<string> After(string folder) =>
        Folders.SkipWhile(name => name != folder).Skip(1).Select(name => $"Eaik.{name}");

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex("^public ", RegexOptions.Multiline)]
    private static partial Regex Public();
}
