using System.Text.RegularExpressions;

namespace FastKin.Tests;

public partial class KinfoldTests : Shell
{
    private const string Rna = "GUCGGGACCGAGACUAAC";

    public static TheoryData<int> Rows => Checkout.RowNumbers("kinfold");

    [Theory]
    [MemberData(nameof(Rows))]
    public void TimesAgreeWithKinfoldsInMeanAndQuantiles(int index)
    {
        // Kinfold fails to make one kind of shift, which moves its times in some rows. docs/kinfold.md has the figures.
        Row row = Checkout.Table("kinfold")[index];
        row = Checkout
            .Table("kinfold-mended")
            .SingleOrDefault(mended => mended["sequence"] == row["sequence"] && mended["flags"] == row["flags"], row);

        // Our sample is the larger, so that the comparison is about as sharp as the reference allows.
        double theirRuns = row.Number("runs")!.Value;
        double runs = 5 * theirRuns;
        Kinfold(
            $"{(row["flags"] == "NA" ? "" : row["flags"])} --time 1e9 --num {runs} --seed 1=2={index} -q",
            row["sequence"]
        );
        double[] times =
        [
            .. Read("kinout.log")
                .Split('\n')
                .Where(line => line.StartsWith('('))
                .Select(line => double.Parse(line.Split(' ')[^1])),
        ];
        Assert.Equal(runs, times.Length);
        Expect.Consistent(
            row.Number("mean"),
            times.Average(),
            double.Hypot(row.Number("stderr")!.Value, Statistics.StandardError(times)!.Value)
        );
        foreach ((string column, double share) in new[] { ("q10", 0.1), ("median", 0.5), ("q90", 0.9) })
        {
            double quantile = row.Number(column)!.Value;
            double error = Math.Sqrt(share * (1 - share) * (1 / theirRuns + 1 / runs));
            Expect.Consistent(share, times.Count(time => time <= quantile) / runs, error);
        }
    }

    [Fact]
    public void ALinkAnswersAsKinfold() =>
        Assert.Equal("Kinfold 1.4\n", Run("ln -s $ROOT/dist/bin/fastkin Kinfold; ./Kinfold --version").Output);

    [Fact]
    public void FlagsHaveAllTheirSpellings()
    {
        string expected = Kinfold("--dangle 1 --Temp 50 --verbose --noShift --seed 1=2=3").Output;
        Assert.Equal(expected, Kinfold("-vd1 -T 50 --noS --see=1=2=3 --t 500").Output);
        Run($"echo {Rna} | fastkin kinfold --no").Failed(2, "ambiguous");
        Run("echo 'GGG&CCC' | fastkin kinfold").Failed(2, "two strands");
    }

    [Fact]
    public void ALineHasTheTimeAtWhichItsStructureIsLeft()
    {
        string[] lines = Kinfold("--fpt --time 100 --seed 1=2=3 --grow 10 --glen 1").Lines;
        Assert.Equal(".                     0.00     10.000", lines[0]);
        Assert.Matches(@"^[.()]{11}  +-?\d+\.\d\d +1\d\d\.\d{3} O$", lines[^1]);
        Assert.All(lines[..^1], line => Assert.InRange(double.Parse(line.Split(' ')[^1]), 0, 100));
    }

    [Fact]
    public void StopsAreNumberedByEnergyAndARecurrenceLeavesFirst()
    {
        const string Input = $"{Rnas.Ten}\n..........\n..........\n(((....)))";
        Assert.EndsWith(" X2", Kinfold("--start --stop", Input).Lines.Single());
        Assert.True(
            Kinfold("--start --stop --rect --time 1e6", Input).Lines is [_, _, ..] and [.., var last] && last[^2] == 'X'
        );
    }

    [Fact]
    public void TrajectoriesComeWholeAndInOrderAndTheLogReplaysThem()
    {
        string flags = "--time 3e4 --fpt --num 12 --seed 7=8=9";
        string serial = Kinfold($"{flags} --threads 1 --log one").Output;
        Assert.Equal(serial, Kinfold($"{flags} --threads 5 --log one").Output);
        Kinfold($"{flags} --silent --log one");
        string[][] logs = [.. Read("one.log").Split('\n').Where(line => line.StartsWith('(')).Chunk(12)];
        Assert.Equal([logs[0], logs[0], logs[0]], logs);
        string seed = string.Join('=', logs[0][11][1..18].Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.EndsWith(Kinfold($"--time 3e4 --fpt --seed {seed}").Output, serial);
    }

    [Fact]
    public void ASilentEndlessRunCanBeInterrupted() =>
        Run($"echo {Rnas.Ten} | timeout --preserve-status -k 30 1 fastkin kinfold -q --fpt --time 1e30")
            .Failed(130, "interrupted");

    [Fact]
    public void ProcessesMayShareALog()
    {
        Run($"for k in 1 2 3 4; do echo {Rna} | fastkin kinfold -q --num 5000 --threads 1 & done; wait").Succeeded();
        Assert.Equal(20_000, Read("kinout.log").Split('\n').Count(line => LogLine().IsMatch(line)));
    }

    [SkippableTheory]
    [InlineData("")]
    [InlineData("--noShift")]
    [InlineData("--noLP")]
    public void CountsAndMarksEqualARealKinfolds(string flags)
    {
        string[][] visited =
        [
            .. Real($"{flags} -v --fpt --time 3000 --seed 1=2=3 -T 80", Rnas.Trna[..50])
                .Lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .DistinctBy(words => words[0])
                .Take(1000),
        ];
        Assert.True(visited.Length > 100);
        Write("starts", string.Join('\n', visited.Select(words => words[0])) + "\n");
        string[] ours = Run(
                $"while read -r x; do printf '{Rnas.Trna[..50]}\\n%s\\n%s\\n' $x $x "
                    + $"| fastkin kinfold {flags} -v -T 80 --start --stop; done < starts"
            )
            .Succeeded()
            .Lines;
        Assert.All(
            visited.Zip(ours, (theirs, line) => (theirs, mine: line.Split(' ', StringSplitOptions.RemoveEmptyEntries))),
            both =>
            {
                Assert.Equal(
                    (both.theirs[0], both.theirs[1].Replace("-0.00", "0.00"), both.theirs[3]),
                    (both.mine[0], both.mine[1], both.mine[3])
                );
                Assert.True(both.mine[5] == "2" || both.mine[5] == both.theirs[5]);
            }
        );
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
        // Right-aligned numbers lose their width, and what is left of a line is the column at which each field ends.
        // A seed is one field, whatever its number of digits.
        // The lines left out are those with the date, and with the slips of Kinfold's that docs/kinfold.md lists.
        string[] Layouts(string text) =>
            [
                .. text.Split('\n')
                    .Where(line =>
                        !Regex.IsMatch(line, flags.Contains("noLP") ? "#Date|pbounds|nan" : "#Date|pbounds|nan| D ")
                    )
                    .Select(line => Regex.Replace(line, @"^\([ \d]+\)", seed => seed.Value.Replace(' ', '0')))
                    .Select(line =>
                        line.StartsWith('#')
                            ? line
                            : Field()
                                .Replace(line, field =>
                                    new string('_', field.Length - 1)
                                    + (
                                        field.Value[^1] is '.' or '(' or ')' or (>= '0' and <= '9')
                                            ? '|'
                                            : field.Value[^1]
                                    )
                                )
                    )
                    .Distinct()
                    .Order(),
            ];

        // Some kinds of move are too rare on a short chain to show in both samples.
        string Sample(string text) => flags.Contains("grow") ? Regex.Replace(text, "(?<= )[idsSg](?= )", "m") : text;
        string common = $"{flags} --num 300 --time 40 --seed 1=2=3";
        Assert.Equal(
            Layouts(Sample(Real(common, Rna).Output) + Run("cat kinout.log; rm kinout.log").Output),
            Layouts(Sample(Kinfold(common).Output) + Read("kinout.log"))
        );
    }

    [GeneratedRegex(@"^\( *\d+ +\d+ +\d+\) (X01 +\d+\.\d{3}|O +\d+\.\d{3} [012] [.()]{18})$")]
    private static partial Regex LogLine();

    [GeneratedRegex(@" *\S+")]
    private static partial Regex Field();

    private Finished Kinfold(string flags, string input = Rna) =>
        Run($"echo '{input}' | fastkin kinfold {flags}").Succeeded();

    private Finished Real(string flags, string input)
    {
        Skip.If(
            Run("! ${KINFOLD:-Kinfold} --help | grep -q fastkin && command -v ${KINFOLD:-Kinfold}").Status != 0,
            "needs a real Kinfold, on PATH or as KINFOLD"
        );
        return Run($"echo '{input}' | ${{KINFOLD:-Kinfold}} {flags}").Succeeded();
    }
}
