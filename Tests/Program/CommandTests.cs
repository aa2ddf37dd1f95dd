using System.Text.Json;
using System.Xml.Linq;

namespace FastKin.Tests;

public class CommandTests : Shell
{
    [Theory]
    [InlineData("eval $RNA '(((....)))'", "energies")]
    [InlineData("fold $RNA --samples 2", "structure energy ensemble_energy samples")]
    [InlineData("neighbors $RNA", "neighbors")]
    [InlineData("run $RNA --steps 1e2", "trajectories")]
    [InlineData("mfpt $RNA", "targets runs reached mean stderr ci95 median")]
    [InlineData("compare $RNA", "mc gillespie ratio degree pearson spearman p_value")]
    [InlineData("degree $RNA --samples 1e2", "boltzmann uniform sd histogram")]
    [InlineData("exact $RNA --times 10,100", "states edges degree uniform_degree time_per_step mfpt target_occupancy")]
    [InlineData("occupancy $RNA --time 10", "times states")]
    public void EachCommandHasItsKeysAReportAndAnExample(string command, string keys)
    {
        JsonElement json = Run($"RNA={Rnas.Ten}; fastkin {command} --json").Json;
        Assert.All($"sequence version settings {keys}".Split(' '), key =>
            Assert.NotEqual(JsonValueKind.Null, json.GetProperty(key).ValueKind)
        );
        Assert.StartsWith(Rnas.Ten, Run($"RNA={Rnas.Ten}; fastkin {command}").Succeeded().Output);
        Run(Run($"fastkin {command.Split(' ')[0]} --help").Succeeded().Lines[^1]).Succeeded();
    }

    [Fact]
    public void TheBinaryGivesTheLibrarysNumbersToTheLastBit()
    {
        // With vector instructions off in this process, this also holds the scalar path to the vector path.
        var model = new EnergyModel(null, 2, 25, Multiloop.Log);
        var job = new Job(Rnas.Random(1, 300))
        {
            Model = model,
            Moves = MoveSet.Ms2,
            Rates = RateRule.Kawasaki,
            Steps = 20_000,
            Seed = 9,
        };
        Assert.Equal(
            ResultJson.Text(Experiment.Run(job)),
            Run(
                $"fastkin run {job.Sequence} --temperature 25 --multiloop log --moves ms2 --rates kawasaki --steps 2e4 --seed 9 --json"
            ).Lines[0]
        );
        Assert.Equal(
            ResultJson.Text(
                Experiment.Compare(
                    new Job(Rnas.Trna)
                    {
                        Steps = 50_000,
                        Seed = 9,
                        Runs = 3,
                    }
                )
            ),
            Run($"fastkin compare {Rnas.Trna} --steps 5e4 --seed 9 --runs 3 --json").Lines[0]
        );
    }

    [Fact]
    public void ADrawnSeedIsReportedAndRepeatsTheRun()
    {
        Finished first = Run($"fastkin mfpt {Rnas.Ten} --json");
        Assert.Equal(
            first.Output,
            Run(
                $"fastkin mfpt {Rnas.Ten} --json --threads 3 --seed {first.Json.GetProperty("settings").GetProperty("seed")}"
            ).Output
        );
    }

    [Theory]
    [InlineData("fold GGXCC", "'X' at base 3")]
    [InlineData("fold missing.fa", "no such file")]
    [InlineData("fold -", "empty")]
    [InlineData("fold . ", "folder")]
    [InlineData("flod", "not a command")]
    [InlineData("fold GGG --bogus", "no option '--bogus'")]
    [InlineData("fold GGG --temperature NaN", "--temperature")]
    [InlineData("fold GGG --temperature 37,5", "decimal point")]
    [InlineData("fold GGG --dangles 3", "0, 1 or 2")]
    [InlineData("fold GGG --params turner", "turner2004")]
    [InlineData("eval GGG", "no structure")]
    [InlineData("run GGG", "--steps or --time")]
    [InlineData("run GGG --steps -5", "--steps")]
    [InlineData("run GGG --steps 1.5", "whole number")]
    [InlineData("run GGG --time -1", "time")]
    [InlineData("run GGG --steps", "--steps")]
    [InlineData("mfpt GGG --out --json", "--out needs a value")]
    [InlineData("mfpt GGG --plot x.png", "SVG")]
    [InlineData("mfpt GGG --runs 0", "runs")]
    [InlineData("mfpt GGG --runs 1e12", "limit")]
    [InlineData("mfpt GGG --moves ms3", "ms1, ms2, nolp")]
    [InlineData("mfpt GGG --hastings", "mc-time")]
    [InlineData("mfpt GGG --algorithm mc-time --rates kawasaki", "Kawasaki")]
    [InlineData("mfpt GGG --shard 1/2", "--seed")]
    [InlineData("mfpt GGG --shard 3/2 --seed 1", "K from 1 to N")]
    [InlineData("mfpt GGGAAAC --moves nolp --start '(.....)'", "lonely")]
    [InlineData("compare GGG --hastings", "another walk")]
    [InlineData("occupancy GGG --times 5,1", "rise")]
    [InlineData("degree GGG --plot x.svg", "--samples")]
    [InlineData("exact $ROOT/examples/ring.network", "--network")]
    public void BadUsageGetsOneLineAndStatusTwo(string command, string cause)
    {
        Run("fastkin " + command).Failed(2, cause);
        Assert.Empty(Files());
    }

    [Fact]
    public void ABadRecordIsReportedAndTheOthersAreComputedInOrder()
    {
        Write(
            "in.fa",
            string.Concat(
                Enumerable.Range(0, 40).Select(k => $">r{k}\n{(k == 7 ? "GGNCC" : Rnas.Random(k, 150 - 3 * k))}\n")
            )
        );
        Finished finished = Run("fastkin fold in.fa --json --threads 4");
        finished.Failed(2, "in.fa, line 16", "'r7'");
        Assert.Equal(
            Enumerable.Range(0, 40).Where(k => k != 7).Select(k => $"r{k}"),
            finished.Lines.Select(line => JsonElement.Parse(line).GetProperty("name").GetString())
        );
    }

    [Fact]
    public void ATraceHasEveryStateAndEndsQuietlyWithItsReader()
    {
        JsonElement end = Run($"fastkin run {Rnas.Secis} --steps 500 --runs 2 --seed 1 --trace t.tsv --json")
            .Json.GetProperty("trajectories")[1];
        string[][] rows = [.. Read("t.tsv").TrimEnd().Split('\n').Select(line => line.Split('\t'))];
        Assert.Equal(1 + 2 * 501, rows.Length);
        Assert.Equal(
            (
                end.GetProperty("time").GetDouble(),
                end.GetProperty("energy").GetDouble(),
                end.GetProperty("structure").GetString()
            ),
            (double.Parse(rows[^1][3]), double.Parse(rows[^1][4]), rows[^1][5])
        );
        Finished piped = Run($"fastkin run {Rnas.Secis} --steps 1e15 --trace - | head -3").Succeeded();
        Assert.Equal((3, ""), (piped.Lines.Length, piped.Errors));
    }

    [Fact]
    public void ANameStaysTextEverywhere()
    {
        const string Name = "=cmd|\"<script>&amp;\u001b[31m\t../x_{1}\\";
        Write("in.fa", $">{Name}\n{Rnas.Ten}\n");
        Finished finished = Run(
            "fastkin mfpt in.fa --out t.tsv --plot a.svg; fastkin exact in.fa --export g.dot --plot b.svg; "
                + "fastkin run in.fa --steps 1 --trace r.tsv"
        );
        Assert.DoesNotContain('\u001b', finished.Succeeded().Output);
        Assert.Equal(Name, Run("fastkin fold in.fa --json").Json.GetProperty("name").GetString());
        Assert.All(new[] { "a.svg", "b.svg" }, svg =>
            Assert.Contains("<script>&amp;\\x1b", XDocument.Parse(Read(svg)).Root!.Value)
        );
        Assert.All(new[] { "t.tsv", "r.tsv" }, table =>
            Assert.Matches("^'=cmd[^\t]*\t1\t", Read(table).Split('\n')[1])
        );
        Assert.Contains("label=\"=cmd|\\\"<script>&amp;amp;\\\\x1b[31m\\\\x09../x_{1}\\\\\";", Read("g.dot"));
        Assert.Equal(["a.svg", "b.svg", "g.dot", "in.fa", "r.tsv", "t.tsv"], Files());
    }

    [Theory]
    [InlineData($"run {Rnas.Trna} --steps 1e6", "free energy (kcal/mol)")]
    [InlineData($"mfpt {Rnas.Ten} --runs 1e5 --k0 1e6", "time (s)")]
    [InlineData("mfpt AAAA", "share not yet arrived")]
    [InlineData($"compare {Rnas.Ten}", "Gillespie time")]
    [InlineData("compare $ROOT/examples/paper.fa --steps 1e4", "expected degree")]
    [InlineData($"degree {Rnas.Trna} --samples 100", "share of samples")]
    [InlineData($"occupancy {Rnas.Secis} --runs 50", "occupancy")]
    [InlineData("exact --network $ROOT/examples/ring.network", "distance from the start")]
    public void PlotsAreSmallSvgsWithNamedAxes(string command, string axis)
    {
        Run($"fastkin {command} --plot p.svg").Succeeded();
        Assert.Contains(axis, XDocument.Parse(Read("p.svg")).Root!.Value);
        Assert.InRange(Read("p.svg").Length, 2000, 300_000);
    }

    [Theory]
    [InlineData("compare $ROOT/examples/paper.fa --steps 10 --dangles 1", "for lack of <N> or a ratio")]
    [InlineData($"compare {Rnas.Ten} --runs 1001", "the first 1000 of 1001 runs")]
    [InlineData(
        "exact --network <(printf 'state a 0\\nstate b -1\\nstate c 0\\nedge a b')",
        "2 of 3 states can be reached"
    )]
    public void APlotSaysWhatItLeavesOut(string command, string words)
    {
        Run($"fastkin {command} --plot p.svg").Succeeded();
        Assert.Contains(words, XDocument.Parse(Read("p.svg")).Root!.Value);
    }

    [Theory]
    [InlineData(
        $"printf '>r\\n%s\\n' {{A,C,G}}{{A,C,G,U}} | fastkin degree --samples 1 --plot p.svg",
        "10 of the 12 records"
    )]
    [InlineData($"fastkin compare {Rnas.Ten} --steps 10 --target '(((....)))'", "leave out --steps")]
    public void WhatIsNotUsedGetsAWarning(string command, string warning) =>
        Assert.Contains(warning, Run(command).Succeeded().Errors);

    [Theory]
    [InlineData("", 10)]
    [InlineData("--top 30", 30)]
    public void TheReportOfExactListsTheStatesAskedFor(string option, int states) =>
        Assert.Equal(
            states,
            Run($"fastkin exact {Rnas.Ten} {option}").Succeeded().Lines.Count(line => line.StartsWith(" 0."))
        );

    [Fact]
    public void AFailedRunKeepsEarlierFilesAndABadPathIsFoundFirst()
    {
        Write("t.tsv", "earlier");
        Run($"fastkin mfpt {Rnas.Ten} --target '((' --out t.tsv").Failed(2, "the target");
        Run($"fastkin run {Rnas.Ten} --steps 1e15 --out t.tsv --trace no/such.tsv")
            .Failed(1, "cannot write no/such.tsv");
        Run($"fastkin run {Rnas.Ten} --steps 1e15 --checkpoint no/such").Failed(1, "cannot write no/such");
        Run($"fastkin run {Rnas.Ten} --steps 1e15 --out t.tsv --trace /dev/full").Failed(1, "No space");
        Run($"fastkin fold {Rnas.Ten} > /dev/full").Failed(1, "No space");
        Assert.Equal(("earlier", "t.tsv"), (Read("t.tsv"), Files().Single()));
        Write("t.tsv", Rnas.Ten);
        Run("ln -s . link; fastkin mfpt t.tsv --out link/t.tsv").Failed(2, "named twice");
    }

    [Fact]
    public void AnOutputWithARecordMissingReplacesNoEarlierFile()
    {
        Write("in.fa", $">good\n{Rnas.Ten}\n>bad\nGGN\n");
        Assert.Equal(2, Run("fastkin mfpt in.fa --runs 5 --out t.tsv").Status);
        Assert.Equal(2, Run("fastkin mfpt in.fa --runs 9 --out t.tsv").Status);
        Assert.Equal((6, 10), (Read("t.tsv").Count('\n'), Read("t.tsv.partial").Count('\n')));
    }

    [Fact]
    public void FilesOutliveTheReportsReaderAndStandardOutputIsAppendedTo()
    {
        Write("in.fa", string.Concat(Enumerable.Repeat($">r\n{Rnas.Ten}\n", 2000)));
        Run("fastkin mfpt in.fa --runs 1 --out t.tsv | head -1").Succeeded();
        Assert.Equal(2001, Read("t.tsv").Count('\n'));
        Run($"echo first > log; fastkin mfpt {Rnas.Ten} --runs 1 --out /dev/stdout >> log").Succeeded();
        Assert.StartsWith("first\nname\trun", Read("log"));
    }

    [Fact]
    public void ExactSolvesSecis()
    {
        JsonElement exact = Run($"fastkin exact {Rnas.Secis} --json --top 1").Json;
        Assert.Equal(
            (971_299, 5_175_450),
            (exact.GetProperty("states").GetInt32(), exact.GetProperty("edges").GetInt32())
        );
        Assert.Equal(131_377.05, exact.GetProperty("mfpt").GetProperty("gillespie").GetDouble(), 0.01);
        Assert.Equal(1_544_226.6, exact.GetProperty("mfpt").GetProperty("mc").GetDouble(), 0.1);
    }

    [Fact]
    public void ReproduceWritesAReportWhoseFiguresExist()
    {
        Run("fastkin reproduce --out r").Succeeded();
        string report = Read("r/README.md");
        Assert.All(
            new[] { "| 3.031162 | 3.031162 |", "10.001456", "exact 3202.345", "exact 92.957046", "1.799562" },
            value => Assert.Contains(value, report)
        );
        Assert.DoesNotContain("NaN", report);
        Assert.All(report.Split('\n').Where(line => line.StartsWith('!')), line =>
            XDocument.Parse(Read("r/" + line.Split('(', ')')[^2]))
        );
    }

    [Fact]
    public void ValidateSaysWhatToInstall() =>
        Run($"FASTKIN_VIENNA_SHIM=/nowhere fastkin validate {Rnas.Ten}")
            .Failed(1, "install ViennaRNA", "./build.sh shim");

    [SkippableFact]
    public void ValidateFindsMismatchesOnlyWhereThereAreSome()
    {
        Skip.IfNot(
            File.Exists(Checkout.PathOf("dist/lib/libfastkin_vienna.so")),
            "needs ViennaRNA and ./build.sh shim"
        );
        foreach (
            string settings in new[]
            {
                "--dangles 0",
                "--dangles 1 --multiloop log --temperature 70",
                "--params dna-mathews2004",
                "--params turner1999 --moves ms2",
            }
        )
        {
            JsonElement json = Run($"fastkin validate {Rnas.Trna} --steps 5e4 --seed 1 --json {settings}").Json;
            Assert.Equal(
                (50_000, 0),
                (json.GetProperty("checked").GetInt32(), json.GetProperty("mismatches").GetInt32())
            );
        }

        Write("changed.par", "# Misc\n410 360 51 370\n");
        Finished changed = Run(
            $"fastkin validate {Rnas.Trna} --seed 1 --params changed.par --vienna-params turner2004 --json"
        );
        Assert.True(changed.Status == 1 && JsonElement.Parse(changed.Output).GetProperty("mismatches").GetInt32() > 0);
    }
}
