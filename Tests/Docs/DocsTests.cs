using System.Text.RegularExpressions;

namespace FastKin.Tests;

/// <summary>
/// Runs the manual. Blocks marked sh, c, python and csharp are run; those marked bash need a cluster or a build, and
/// are not.
/// </summary>
public class DocsTests : Shell
{
    public static TheoryData<string> Pages => [.. AllPages().Where(page => Blocks(page, "sh").Length > 0)];

    [Theory]
    [MemberData(nameof(Pages))]
    public void APagesCommandsRunInOrder(string page) =>
        Assert.NotEmpty(
            Run("ln -s $ROOT/examples $ROOT/native $ROOT/dist .\n" + string.Join('\n', Blocks(page, "sh")))
                .Succeeded()
                .Output
        );

    [Fact]
    public void TheReadmesThreeProgramsPrintTheSameMean()
    {
        Write("a.c", Blocks("README.md", "c").Single());
        Write("a.py", Blocks("README.md", "python").Single());
        Write("Program.cs", Blocks("README.md", "csharp").Single());
        Write(
            "a.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <InvariantGlobalization>true</InvariantGlobalization>
                <UseAppHost>false</UseAppHost>
              </PropertyGroup>
              <ItemGroup><Reference Include="{AppContext.BaseDirectory}FastKin.Core.dll" /></ItemGroup>
            </Project>
            """
        );
        double? expected = Experiment.Mfpt(new Job(Rnas.Hairpin) { Runs = 500, Seed = 8 }).Mean;
        Assert.All(
            new[]
            {
                "cc a.c -Wall -Werror $(pkg-config --cflags --libs fastkin) && ./a.out",
                "python3 a.py",
                "dotnet run",
            },
            script => Assert.Equal(expected, double.Parse(Run(script).Succeeded().Lines[0]))
        );
    }

    [Fact]
    public void LinksLeadToFiles()
    {
        foreach (string page in AllPages())
        {
            string folder = Path.GetDirectoryName(Checkout.PathOf(page))!;
            foreach (Match link in Regex.Matches(File.ReadAllText(Checkout.PathOf(page)), @"\]\((?!http)([^)#]+)"))
            {
                Assert.True(Path.Exists(Path.Combine(folder, link.Groups[1].Value)), $"{page}: {link}");
            }
        }
    }

    private static IEnumerable<string> AllPages() =>
        Directory
            .GetFiles(Checkout.PathOf("docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Checkout.Root, path))
            .Append("README.md");

    private static string[] Blocks(string page, string language) =>
        [
            .. Regex
                .Matches(File.ReadAllText(Checkout.PathOf(page)), $"(?s)```{language}\n(.*?)```")
                .Select(block => block.Groups[1].Value),
        ];
}
