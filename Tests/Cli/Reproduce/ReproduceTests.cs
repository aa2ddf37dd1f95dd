using System.Xml.Linq;

namespace FastKin.Tests;

public class ReproduceTests : Shell
{
    [Fact]
    public void ReproduceWritesAReportWhoseFiguresExist()
    {
        Run("fastkin reproduce --out r").Succeeded();
        string report = Read("r/README.md");
        string[] values = ["| 3.031162 | 3.031162 |", "10.001456", "exact 3202.345", "exact 92.957046", "1.799562"];
        Assert.All(values, value => Assert.Contains(value, report));
        Assert.DoesNotContain("NaN", report);

        // A figure's line is ![caption](file), and its file must be well-formed XML.
        string[] figures = [.. report.Split('\n').Where(line => line.StartsWith('!'))];
        Assert.NotEmpty(figures);
        foreach (string figure in figures)
        {
            string file = figure.Split('(', ')')[^2];
            XDocument.Parse(Read("r/" + file));
        }
    }
}
