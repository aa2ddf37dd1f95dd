using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FastKin.Tests;

/// <summary>The rules of docs/contributing.md that neither the formatter nor an analyzer checks.</summary>
public class PlainCodeTests
{
    private const int Columns = 120;

    private static readonly string[] Projects = ["Core", "Cli", "Interop", "Bench", "Tests"];

    [Fact]
    public void StatementsArePlain() => Assert.Empty(Source.Under(Projects).SelectMany(Faults));

    [Theory]
    [InlineData("int a = 1, b = 2;", true)]
    [InlineData("(a, b) = (1, 2);", true)]
    [InlineData("(a, b) = (b, a);", false)]
    [InlineData("(a, b) = Both();", false)]
    [InlineData("a = b ? 1 : c ? 2 : 3;", true)]
    public void WhatIsNotPlainWouldBeFound(string statement, bool isFault) =>
        Assert.Equal(isFault, Faults(Source.Parse("trial", statement)).Any());

    [Fact]
    public void NoLineIsTooLong()
    {
        string[] patterns = ["*.cs", "*.c", "*.cpp", "*.h", "*.f90", "*.sh"];
        IEnumerable<string> files = patterns
            .SelectMany(pattern => Source.Files(pattern, [.. Projects, "native", "scripts", "examples"]))
            .Concat(["build.sh", ".ci/run"]);
        Assert.Empty(
            from path in files
            from line in File.ReadLines(Checkout.PathOf(path)).Index()
            where line.Item.Length > Columns
            select $"{path}:{line.Index + 1}"
        );
    }

    private static IEnumerable<string> Faults(Source file) =>
        from node in file.Root.DescendantNodes()
        let fault = FaultOf(node)
        where fault is not null
        select $"{file.PlaceOf(node)}: {fault}";

    private static string? FaultOf(SyntaxNode node) =>
        node switch
        {
            VariableDeclarationSyntax { Variables.Count: > 1 } => "several variables in one declaration",
            AssignmentExpressionSyntax { Right: TupleExpressionSyntax values } assignment
                when AssignsUnrelated(assignment.Left, values) => "a tuple assignment that is no swap",
            ConditionalExpressionSyntax when node.DescendantNodes().OfType<ConditionalExpressionSyntax>().Any() =>
                "one ?: inside another",
            _ => null,
        };

    private static bool AssignsUnrelated(ExpressionSyntax target, TupleExpressionSyntax values)
    {
        static IEnumerable<string> Parts(TupleExpressionSyntax tuple) =>
            tuple.Arguments.Select(part => $"{part}").Order();
        return target is DeclarationExpressionSyntax
            || (target is TupleExpressionSyntax variables && !Parts(variables).SequenceEqual(Parts(values)));
    }
}
