using System.Text.RegularExpressions;

namespace FastKin.Tests;

/// <summary>Compares the output with that of an installed Kinfold. These tests are skipped if there is none.</summary>
public partial class RealKinfoldTests : KinfoldShell
{
    [SkippableTheory]
    [InlineData("")]
    [InlineData("--noShift")]
    [InlineData("--noLP")]
    public void CountsAndMarksEqualARealKinfolds(string flags)
    {
        // The fields of a line under -v.
        const int Brackets = 0;
        const int Energy = 1;
        const int NeighborCount = 3;
        const int MinimumMark = 5;

        string sequence = Rnas.Trna[..50];
        string[] trajectory = RealKinfold($"{flags} -v --fpt --time 3000 --seed 1=2=3 -T 80", sequence).Lines;
        string[][] visited = [.. trajectory.Select(Fields).DistinctBy(fields => fields[Brackets]).Take(1000)];
        Assert.True(visited.Length > 100);

        // Each structure is both the start and the stop of a run of ours, which so prints one line for it.
        Write("starts", string.Join('\n', visited.Select(fields => fields[Brackets])) + "\n");
        string script =
            $"while read -r x; do printf '{sequence}\\n%s\\n%s\\n' $x $x "
            + $"| fastkin kinfold {flags} -v -T 80 --start --stop; done < starts";
        string[] lines = Run(script).Succeeded().Lines;
        Assert.Equal(visited.Length, lines.Length);
        foreach ((string[] theirs, string[] ours) in visited.Zip(lines.Select(Fields)))
        {
            Assert.Equal(theirs[Brackets], ours[Brackets]);
            Assert.Equal(theirs[Energy].Replace("-0.00", "0.00"), ours[Energy]);
            Assert.Equal(theirs[NeighborCount], ours[NeighborCount]);
            Assert.True(ours[MinimumMark] == "2" || ours[MinimumMark] == theirs[MinimumMark]);
        }
    }

    [SkippableTheory]
    [InlineData("")]
    [InlineData("-v")]
    [InlineData("-v --noLP")]
    [InlineData("--lmin")]
    [InlineData("--cut 3")]
    [InlineData("-q")]
    [InlineData("--phi 0.5")]
    [InlineData("--pbounds 0.1=0.2=1 -v")]
    [InlineData("--grow 2 --glen 3 -v --met")]
    public void LinesHaveARealKinfoldsLayout(string flags)
    {
        string common = $"{flags} --num 300 --time 40 --seed 1=2=3";
        string theirOutput = RealKinfold(common, Rna).Output;
        string theirLog = Run("cat kinout.log; rm kinout.log").Output;
        string ourOutput = Kinfold(common).Output;
        string ourLog = Read("kinout.log");
        Assert.Equal(Layouts(theirOutput, theirLog, flags), Layouts(ourOutput, ourLog, flags));
    }

    /// <summary>The distinct layouts of the lines that a run with these flags printed and logged.</summary>
    private static string[] Layouts(string output, string log, string flags)
    {
        if (flags.Contains("grow"))
        {
            // Some kinds of move are too rare on a short chain to show in both samples, so all get one letter.
            output = Regex.Replace(output, "(?<= )[idsSg](?= )", "m");
        }

        // The lines left out are those with the date, and with the slips of Kinfold's that docs/kinfold.md lists.
        string leftOut = flags.Contains("noLP") ? "#Date|pbounds|nan" : "#Date|pbounds|nan| D ";
        IEnumerable<string> lines = (output + log).Split('\n').Where(line => !Regex.IsMatch(line, leftOut));
        return [.. lines.Select(Layout).Distinct().Order()];
    }

    /// <summary>A line without its values: what is left is the column at which each field ends.</summary>
    private static string Layout(string line)
    {
        if (line.StartsWith('#'))
        {
            return line;
        }

        // A seed is one field, whatever its number of digits.
        line = Regex.Replace(line, @"^\([ \d]+\)", seed => seed.Value.Replace(' ', '0'));
        return PaddedField().Replace(line, Blank);
    }

    /// <summary>Underscores, then a bar for a number or a structure, or the last letter of any other field.</summary>
    private static string Blank(Match field)
    {
        char last = field.Value[^1];
        bool isValue = char.IsAsciiDigit(last) || last is '.' or '(' or ')';
        return new string('_', field.Length - 1) + (isValue ? '|' : last);
    }

    [GeneratedRegex(@" *\S+")]
    private static partial Regex PaddedField();

    private Finished RealKinfold(string flags, string input)
    {
        // A link to fastkin also answers to the name, but says what it is in its help.
        const string Program = "${KINFOLD:-Kinfold}";
        bool installed = Run($"! {Program} --help | grep -q fastkin && command -v {Program}").Status == 0;
        Skip.IfNot(installed, "needs a real Kinfold, on PATH or as KINFOLD");
        return Run($"echo '{input}' | {Program} {flags}").Succeeded();
    }
}
