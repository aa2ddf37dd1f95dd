namespace FastKin.Tests;

/// <summary>The model as it is defined, on strings and by brute force. It shares only whole-structure energies with the product.</summary>
internal static class Plain
{
    public static double Energy(Job job, string structure) =>
        Experiment
            .Eval(new Job(job.Sequence!.ToString()[..structure.Length]) { Model = job.Model, Structures = [structure] })
            .Energies[0];

    public static IEnumerable<string> Insertions(string sequence, string structure)
    {
        for (int i = 0; i < structure.Length; i++)
        {
            for (int j = i + 1, depth = 0; structure[i] == '.' && j < structure.Length && depth >= 0; j++)
            {
                if (
                    depth == 0
                    && structure[j] == '.'
                    && j - i > 3
                    && "AU UA GC CG GU UG".Contains($"{sequence[i]}{sequence[j]}")
                )
                {
                    yield return With(structure, i, j, '(', ')');
                }

                depth +=
                    structure[j] == '(' ? 1
                    : structure[j] == ')' ? -1
                    : 0;
            }
        }
    }

    public static string[] Neighbors(string sequence, string structure, MoveSet moves)
    {
        List<(int I, int J)> pairs = Pairs(structure);
        IEnumerable<string> single = Insertions(sequence, structure)
            .Concat(pairs.Select(pair => With(structure, pair.I, pair.J, '.', '.')));
        IEnumerable<string> shifts = pairs.SelectMany(pair =>
            Insertions(sequence, With(structure, pair.I, pair.J, '.', '.'))
                .Where(next => (next[pair.I] == '.') != (next[pair.J] == '.'))
        );

        // A whole helix of two: both pairs come or go, and each would be lonely without the other.
        IEnumerable<string> Helices() =>
            Insertions(sequence, structure)
                .Where(HasLonelyPair)
                .SelectMany(one =>
                    Insertions(sequence, one)
                        .Where(two => Pairs(two).Except(pairs).ToArray() is [var a, var b] && IsWholeHelix(two, a, b))
                )
                .Concat(
                    pairs
                        .Where(pair => IsWholeHelix(structure, (pair.I + 1, pair.J - 1), pair))
                        .Select(pair =>
                            With(With(structure, pair.I, pair.J, '.', '.'), pair.I + 1, pair.J - 1, '.', '.')
                        )
                );
        return
        [
            .. (
                moves switch
                {
                    MoveSet.Ms1 => single,
                    MoveSet.Ms2 => single.Concat(shifts),
                    _ => single.Where(next => !HasLonelyPair(next)).Concat(Helices()),
                }
            ).Distinct(),
        ];
    }

    /// <summary>Each neighbour with its rate.</summary>
    public static (string Structure, double Rate)[] Moves(Job job, string structure)
    {
        string sequence = job.Sequence!.ToString()[..structure.Length];
        var energies = new LoopEnergies(job.Model, RnaSequence.Parse(sequence));
        double Reduced(string text) => energies.Of(Structure.Parse(text, energies.Sequence)) / 100.0 / job.Model.RT;
        double own = Reduced(structure);
        string[] neighbors = Neighbors(sequence, structure, job.Moves);
        return
        [
            .. neighbors.Select(next =>
                (
                    next,
                    job.Rates == RateRule.Kawasaki
                        ? Math.Exp((own - Reduced(next)) / 2)
                        : Math.Min(
                            1,
                            Math.Exp(own - Reduced(next))
                                * (
                                    job.Hastings
                                        ? (double)neighbors.Length / Neighbors(sequence, next, job.Moves).Length
                                        : 1
                                )
                        )
                )
            ),
        ];
    }

    /// <summary>Algorithm 4 with transcription, to a target. It remembers each structure's moves, and nothing else.</summary>
    public static double FirstPassage(
        Job job,
        string target,
        Random random,
        Dictionary<string, (string Structure, double Rate)[]> known
    )
    {
        string state = new('.', job.Transcribe is null ? target.Length : job.InitialLength ?? 1);
        double time = 0;
        double arrival = 0;
        void Await() =>
            arrival =
                state.Length == target.Length
                    ? double.PositiveInfinity
                    : arrival
                        + job.Transcribe!.Value
                        + job.Pauses.Where(pause => pause.Position == state.Length).Sum(pause => pause.Duration);
        for (Await(); state != target; )
        {
            var moves = known.TryGetValue(state, out var listed) ? listed : known[state] = Moves(job, state);
            double flux = moves.Sum(move => move.Rate);
            double point = random.NextDouble() * flux;
            time += -Math.Log(1 - random.NextDouble()) / flux;
            if (time < arrival)
            {
                state = moves.First(move => (point -= move.Rate) < 0).Structure;
            }
            else
            {
                time = arrival;
                state = state + ".";
                Await();
            }
        }

        return time;
    }

    /// <summary>Every structure.</summary>
    public static List<string> Enumerate(string sequence, MoveSet moves = MoveSet.Ms1)
    {
        HashSet<string> all = [new string('.', sequence.Length)];
        for (
            string[] level = [.. all];
            level.Length > 0;
            level = [.. level.SelectMany(x => Insertions(sequence, x)).Where(all.Add)]
        ) { }

        return [.. all.Where(structure => moves != MoveSet.NoLp || !HasLonelyPair(structure))];
    }

    public static bool HasLonelyPair(string structure) =>
        Pairs(structure) is var pairs
        && pairs.Any(pair => !pairs.Contains((pair.I - 1, pair.J + 1)) && !pairs.Contains((pair.I + 1, pair.J - 1)));

    private static bool IsWholeHelix(string structure, (int I, int J) inner, (int I, int J) outer) =>
        inner == (outer.I + 1, outer.J - 1)
        && Pairs(structure) is var pairs
        && pairs.Contains(inner)
        && !pairs.Contains((outer.I - 1, outer.J + 1))
        && !pairs.Contains((inner.I + 1, inner.J - 1));

    private static List<(int I, int J)> Pairs(string structure)
    {
        var open = new Stack<int>();
        var pairs = new List<(int, int)>();
        for (int k = 0; k < structure.Length; k++)
        {
            if (structure[k] == '(')
            {
                open.Push(k);
            }
            else if (structure[k] == ')')
            {
                pairs.Add((open.Pop(), k));
            }
        }

        return pairs;
    }

    private static string With(string structure, int i, int j, char opening, char closing) =>
        $"{structure[..i]}{opening}{structure[(i + 1)..j]}{closing}{structure[(j + 1)..]}";
}
