using System.Text.RegularExpressions;

namespace FastKin.Tests;

public partial class LayerTests
{
    private static readonly string[] Order =
    [
        "Numerics",
        "Structures",
        "Energy",
        "Ensemble",
        "Kinetics",
        "Networks",
        "Experiments",
        "Formats",
    ];

    [Fact]
    public void EachFolderOfCoreUsesOnlyThoseBeforeIt()
    {
        Assert.Equal(Order.Order(), Directory.GetDirectories(Checkout.PathOf("Core")).Select(Path.GetFileName).Order());
        var files = Sources()
            .Select(file =>
                (file.Name, file.Code, Layer: Array.IndexOf(Order, Path.GetFileName(Path.GetDirectoryName(file.Name))))
            )
            .ToList();
        var layers = files
            .SelectMany(file => Declaration().Matches(file.Code).Select(type => (type.Groups[1].Value, file.Layer)))
            .Distinct()
            .ToDictionary();
        Assert.Equal(4, layers["LoopEngine"]);
        Assert.Empty(
            from file in files
            from use in TypeUse().Matches(file.Code)
            where layers.GetValueOrDefault(use.Value, -1) > file.Layer
            select $"{file.Name} uses {use.Value}"
        );
    }

    [Fact]
    public void CoreHasNoConsoleAndOpensNoFile() =>
        Assert.All(Sources(), file =>
            Assert.DoesNotMatch(@"(?<![.\w])(Console|File|Directory|Path)\.|FileStream", file.Code)
        );

    private static IEnumerable<(string Name, string Code)> Sources() =>
        Directory
            .GetFiles(Checkout.PathOf("Core"), "*.cs", SearchOption.AllDirectories)
            .Select(path => (path, CommentOrString().Replace(File.ReadAllText(path), "")));

    [GeneratedRegex("//.*|\"(\\\\.|[^\"\\\\\n])*\"")]
    private static partial Regex CommentOrString();

    [GeneratedRegex(@"^(?:public|internal)[a-z ]* (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    /// <summary>A name in a type's place: before a member, a variable or type arguments, or after new.</summary>
    [GeneratedRegex(@"(?<=new )[A-Z]\w+|(?<![.\w])[A-Z]\w+(?=[.<]|[?*]?(\[\])? [a-zA-Z]|>)")]
    private static partial Regex TypeUse();
}
