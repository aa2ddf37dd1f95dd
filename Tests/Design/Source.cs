using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FastKin.Tests;

/// <summary>A C# file of the project, parsed.</summary>
/// <param name="Path">Its path from the project's root.</param>
/// <param name="Root">Its syntax.</param>
internal sealed record Source(string Path, SyntaxNode Root)
{
    public static Source Parse(string path, string code) =>
        new(path, CSharpSyntaxTree.ParseText(code, new CSharpParseOptions(LanguageVersion.Latest)).GetRoot());

    public static Source[] Under(params string[] folders) =>
        [.. Files("*.cs", folders).Select(path => Parse(path, File.ReadAllText(Checkout.PathOf(path))))];

    public static IEnumerable<string> Files(string pattern, params string[] folders) =>
        folders
            .SelectMany(folder => Directory.GetFiles(Checkout.PathOf(folder), pattern, SearchOption.AllDirectories))
            .Select(path => System.IO.Path.GetRelativePath(Checkout.Root, path));

    public string PlaceOf(SyntaxNode node) => $"{Path}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";
}
