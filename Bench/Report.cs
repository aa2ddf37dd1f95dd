using System.Text;
using System.Text.RegularExpressions;

namespace FastKin.Bench;

/// <summary>Prints Markdown as it is measured, and saves each part. In the docs a part replaces the text between its two marks.</summary>
internal sealed class Report(bool toDocs)
{
    private const string Folder = "dist/bench";
    private const string Page = "docs/performance.md";

    private readonly StringBuilder text = new();

    /// <summary>Three digits, with no exponent.</summary>
    public static string Number(double? value) =>
        value switch
        {
            null => "n/a",
            >= 100 => $"{value:N0}",
            >= 10 => $"{value:F1}",
            >= 0.1 => $"{value:F2}",
            _ => $"{value:F3}",
        };

    /// <summary>A figure beside its target, with a miss marked.</summary>
    public static string Against(double? value, double target, bool atMost = false)
    {
        bool missed = atMost ? value > target : value < target;
        return $"{Number(value)} ({(atMost ? "at most" : "target")} {target:#,0.###}{(missed ? ", **missed**" : "")})";
    }

    public void Part(string name, Action<Report> measure)
    {
        text.Clear();
        measure(this);
        Save(name + ".md", text.ToString(), inDocs: false);
        if (toDocs)
        {
            File.WriteAllText(
                Page,
                Regex.Replace(File.ReadAllText(Page), $"(?s)(?<=<!-- {name} -->\n).*?(?=<!-- end -->)", _ =>
                    text.ToString()
                )
            );
        }
    }

    public void Line(string line)
    {
        Console.WriteLine(line);
        text.Append(line).Append('\n');
    }

    public void Table(string[] header, IEnumerable<string[]> rows)
    {
        Line("");
        foreach (string[] row in rows.Prepend([.. header.Select(_ => "---")]).Prepend(header))
        {
            Line($"| {string.Join(" | ", row)} |");
        }

        Line("");
    }

    public void Save(string name, string content, bool inDocs)
    {
        Directory.CreateDirectory(Folder);
        File.WriteAllText(Path.Combine(Folder, name), content);
        if (inDocs && toDocs)
        {
            File.WriteAllText(Path.Combine("docs", name), content);
        }
    }
}
