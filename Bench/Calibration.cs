using System.Text.Json;

namespace FastKin.Bench;

/// <summary>
/// How often the intervals of a precision hold the exact answer. Nothing is timed, so it uses all cores.
/// </summary>
internal static class Calibration
{
    private const int Seeds = 6;

    /// <summary>A population counts from this size on, since any interval holds one that is nearly 0.</summary>
    private const double LeastPopulation = 0.01;

    /// <summary>Longer RNAs have too many states for exact populations in seconds.</summary>
    private const int LongestCourse = 25;

    private static readonly double[] Precisions = [0.05, 0.25];

    /// <summary>Populations are compared at these multiples of the mean first passage time.</summary>
    private static readonly double[] Multiples = [1e-3, 1e-2, 0.1, 0.3, 1, 3, 100];

    public static void Measure(Report report)
    {
        Dictionary<SlowCase, double> times = OnAllCores(SlowCase.All, slow => (slow, ExactTime(slow))).ToDictionary();
        report.Table(
            ["`mfpt`", "answers", "converged", "intervals that hold", "worst factor"],
            [
                .. from precision in Precisions
                from family in SlowCase.All.GroupBy(slow => slow.Family)
                select Passages(family.Key, family, precision, times),
            ]
        );
        IEnumerable<SlowCase> small = SlowCase.All.Where(slow => slow.Rna.Sequence.Length <= LongestCourse);
        report.Table(
            [
                "`occupancy --precision 0.02`",
                "answers",
                "converged",
                "late populations",
                "intervals that hold",
                "worst difference",
            ],
            small.GroupBy(slow => slow.Family).Select(family => Courses(family.Key, family, times))
        );
    }

    public static TResult[] OnAllCores<T, TResult>(IEnumerable<T> items, Func<T, TResult> work)
    {
        T[] all = [.. items];
        var results = new TResult[all.Length];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, all.Length, options, k => results[k] = work(all[k]));
        return results;
    }

    public static JsonElement Answer(string command, SlowCase slow) =>
        JsonElement.Parse(
            Programs
                .Run(
                    Programs.Fastkin,
                    $"{command} --temperature {slow.Temperature} --threads 1 --json",
                    slow.Rna.Record
                )
                .Text
        );

    public static double ExactTime(SlowCase slow, string options = "") =>
        Answer($"exact --top 1 {options}", slow).GetProperty("mfpt").GetProperty("gillespie").GetDouble();

    public static bool IsConverged(JsonElement answer) => answer.GetProperty("converged").GetBoolean();

    public static bool Holds(JsonElement interval, double exact) =>
        interval[0].GetDouble() <= exact && exact <= interval[1].GetDouble();

    private static string[] Passages(
        string name,
        IEnumerable<SlowCase> cases,
        double precision,
        Dictionary<SlowCase, double> times
    )
    {
        (double Exact, JsonElement Answer)[] all = OnAllCores(
            cases.SelectMany(slow => Enumerable.Range(1, Seeds).Select(seed => (Slow: slow, Seed: seed))),
            pair => (times[pair.Slow], Answer($"mfpt --precision {precision} --seed {pair.Seed}", pair.Slow))
        );
        (double Exact, JsonElement Answer)[] converged = [.. all.Where(pair => IsConverged(pair.Answer))];
        double held = converged.Count(pair => Holds(pair.Answer.GetProperty("ci95"), pair.Exact));
        double worst = converged
            .Select(pair => pair.Answer.GetProperty("mean").GetDouble() / pair.Exact)
            .Max(ratio => Math.Max(ratio, 1 / ratio));
        return
        [
            $"{name}, precision {precision}",
            $"{all.Length}",
            $"{converged.Length}",
            $"{held / converged.Length:P1}",
            $"{worst:F2}",
        ];
    }

    private static string[] Courses(string name, IEnumerable<SlowCase> cases, Dictionary<SlowCase, double> times)
    {
        (bool Holds, double Difference)[]?[] answers = OnAllCores(cases, slow => LatePopulations(slow, times[slow]));
        (bool Holds, double Difference)[] all = [.. answers.SelectMany(answer => answer ?? [])];
        return
        [
            name,
            $"{answers.Length}",
            $"{answers.Count(answer => answer is not null)}",
            $"{all.Length}",
            $"{(double)all.Count(share => share.Holds) / all.Length:P1}",
            $"{all.Max(share => share.Difference):F3}",
        ];
    }

    /// <summary>
    /// Each population that comes from the network of traps, beside the exact one; or null if not converged.
    /// </summary>
    public static (bool Holds, double Difference)[]? LatePopulations(SlowCase slow, double passage, string options = "")
    {
        double[] times = [.. Multiples.Select(multiple => multiple * passage)];
        string when = $"--times {string.Join(',', times)} {options}";
        JsonElement found = Answer($"occupancy --precision 0.02 --method shooting --seed 1 {when}", slow);
        if (!IsConverged(found))
        {
            return null;
        }

        JsonElement exact = Answer($"exact --top 20 {when}", slow);
        static string NameOf(JsonElement state) => state.GetProperty("name").GetString()!;
        static JsonElement[] CurvesOf(JsonElement answer, string key) =>
            answer.TryGetProperty("bound", out JsonElement bound)
                ? [.. answer.GetProperty(key).EnumerateArray(), bound]
                : [.. answer.GetProperty(key).EnumerateArray()];
        return
        [
            .. from state in CurvesOf(found, "states")
            join truth in CurvesOf(exact, "populations") on NameOf(state) equals NameOf(truth)
            from t in Enumerable.Range(0, times.Length)
            let share = truth.GetProperty("occupancy")[t].GetDouble()
            where times[t] > found.GetProperty("direct_until").GetDouble() && share >= LeastPopulation
            select (
                Holds(state.GetProperty("ci95")[t], share),
                Math.Abs(state.GetProperty("occupancy")[t].GetDouble() - share)
            ),
        ];
    }
}
