namespace FastKin.Cli;

/// <summary>
/// Makes trajectories on one thread, and writes them as Kinfold does. Each line shows a structure with the time at
/// which it is left, so a first passage time includes one stay in the target, and the last time overshoots the limit.
/// </summary>
internal sealed class KinfoldWalker(KinfoldSetup setup, int memory) : IDisposable
{
    // The local-minimum marks, which Kinfold prints in its last column.
    private const int HasLowerNeighbour = 0;
    private const int StrictMinimum = 1;
    private const int HasEqualNeighbour = 2;

    private const int MarkNotComputed = -1;
    private const int NoTarget = -1;
    private const int SpillBytes = 1 << 16;

    private readonly Simulation simulation = new(setup.Job with { Memory = memory });
    private readonly byte[] next = new byte[setup.Job.Sequence!.Length];
    private readonly byte[] lastMinimum = new byte[setup.Job.Sequence.Length];
    private int lastMinimumLength;
    private Curvature curvature;

    // The structure that was just left, and what its line shows. The simulation is one step further on.
    private readonly byte[] structure = new byte[setup.Job.Sequence.Length];
    private int length;
    private int degree;
    private int mark;
    private int target;
    private double energy;
    private double entryTime;
    private double exitTime;

    public LineBuffer Output { get; } = new();

    public LineBuffer Log { get; } = new();

    private ReadOnlySpan<byte> Structure => structure.AsSpan(0, length);

    /// <param name="seed">The trajectory's own seed.</param>
    /// <param name="spill">Is called when <see cref="Output"/> has grown large.</param>
    /// <param name="cancellation">Stops the walk.</param>
    public void Walk(ulong seed, Action spill, CancellationToken cancellation)
    {
        simulation.Reset(seed, 0);
        lastMinimumLength = 0;
        curvature = default;
        exitTime = 0;
        for (bool first = true; ; first = false)
        {
            cancellation.ThrowIfCancellationRequested();

            // For a recurrence time, the first stay does not count as reaching a target.
            bool ignoresTarget = first && setup.Recurrence;
            if (setup.Silent && !setup.ShowsCurvature && !ignoresTarget && setup.Time >= 0)
            {
                SkipAhead(cancellation);
            }

            Leave();
            if (ignoresTarget)
            {
                target = NoTarget;
            }

            if ((target >= 0 && setup.StopsAtTarget) || exitTime > setup.Time || double.IsInfinity(exitTime))
            {
                Finish(seed);
                return;
            }

            Print();
            if (Output.Written.Length >= SpillBytes)
            {
                spill();
            }
        }
    }

    public void Dispose() => simulation.Dispose();

    /// <summary>Runs at full speed to the last structure, when nothing is printed on the way.</summary>
    private void SkipAhead(CancellationToken cancellation)
    {
        while (!(setup.StopsAtTarget && simulation.Target >= 0))
        {
            if (simulation.Advance(long.MaxValue, setup.Time, cancellation) != StopReason.Target)
            {
                return;
            }
        }
    }

    /// <summary>Notes the current structure, and steps out of it.</summary>
    private void Leave()
    {
        length = simulation.WriteState(structure);
        energy = simulation.Energy;
        degree = simulation.Degree;
        target = simulation.Target;
        bool needsNeighbours = setup.Verbose || setup.MinimaOnly || setup.ShowsCurvature;
        double[]? changes = needsNeighbours ? simulation.EnergyChanges() : null;
        mark = changes is null ? MarkNotComputed : Mark(changes);
        entryTime = exitTime;
        bool moved = simulation.Step();
        exitTime = moved ? simulation.Time : ExitTimeWhenStuck();
        if (setup.ShowsCurvature)
        {
            curvature.Add(-changes!.Sum(), degree, exitTime - entryTime);
        }
    }

    /// <summary>With no way out, Kinfold lets one interval of growth pass, or else the whole time.</summary>
    private double ExitTimeWhenStuck()
    {
        if (setup.Grow == 0 || double.IsPositiveInfinity(setup.Time))
        {
            return Math.Max(entryTime + setup.Time, double.Epsilon);
        }

        // A silent walk may have skipped ahead, past intervals that the entry time does not include.
        double skippedTo = setup.Silent ? Math.Floor(simulation.Time / setup.Grow) * setup.Grow : 0;
        return Math.Max(entryTime, skippedTo) + setup.Grow;
    }

    private static int Mark(double[] changes)
    {
        if (changes.Any(change => change < 0))
        {
            return HasLowerNeighbour;
        }

        return changes.Contains(0) ? HasEqualNeighbour : StrictMinimum;
    }

    private void Print()
    {
        bool isNewMinimum = mark == StrictMinimum && !Structure.SequenceEqual(lastMinimum.AsSpan(0, lastMinimumLength));
        if (isNewMinimum)
        {
            Structure.CopyTo(lastMinimum);
            lastMinimumLength = length;
        }

        if (setup.Silent || energy > setup.Ceiling)
        {
            return;
        }

        if (!setup.MinimaOnly || isNewMinimum)
        {
            // A growing chain is padded to its full length.
            Output.Add(Structure).Spaces(structure.Length - length + 2);
            PrintEnergyAndTime();
            if (setup.Verbose)
            {
                byte move = MoveLetter();
                int shownDegree = move == 'g' ? 0 : degree;
                Output.Add(" "u8).Number(shownDegree, 4).Add([(byte)' ', move, (byte)' ']).Number(mark);
            }

            Output.Add("\n"u8);
        }

        curvature.StartLine();
    }

    private void PrintEnergyAndTime()
    {
        Output.Fixed(energy, 6, 2).Add(" "u8).Fixed(exitTime, 10, 3);
        if (setup.ShowsCurvature)
        {
            double stay = exitTime - entryTime;
            Output.Add($" {stay, 8:F3} {curvature.Descent, 8:F3} {KinfoldSetup.General(curvature.Degree), 3}");
        }
    }

    /// <summary>
    /// Kinfold's letter for the step just taken: i and d insert and delete one pair, I and D two, s and S shift a 3'
    /// and a 5' end, and g is growth.
    /// </summary>
    private byte MoveLetter()
    {
        ReadOnlySpan<byte> after = next.AsSpan(0, simulation.WriteState(next));
        if (after.Length > length || after.SequenceEqual(Structure))
        {
            return (byte)'g';
        }

        int pairsGained = after.Count((byte)'(') - Structure.Count((byte)'(');
        char letter = pairsGained switch
        {
            -2 => 'D',
            -1 => 'd',
            1 => 'i',
            2 => 'I',
            _ => ShiftLetter(after),
        };
        return (byte)letter;
    }

    /// <summary>The end that a shift moved is the base that it left unpaired.</summary>
    private char ShiftLetter(ReadOnlySpan<byte> after)
    {
        int freed = 0;
        while (freed < length && !(after[freed] == '.' && structure[freed] != '.'))
        {
            freed++;
        }

        return structure[freed] == ')' ? 's' : 'S';
    }

    private void Finish(ulong seed)
    {
        if (!setup.Silent)
        {
            PrintLastLine();
        }

        WriteLogLine(seed);
    }

    private void PrintLastLine()
    {
        Output.Add(Structure).Spaces(2);
        PrintEnergyAndTime();
        if (setup.Verbose)
        {
            Output.Add($" {degree, 4} _ {mark}");
        }

        Output.Add(target >= 0 ? $" X{target + 1}\n" : " O\n");
        if (setup.ShowsCurvature)
        {
            Output.Add($"Curvature fluctuation sigma = {curvature.Sigma(exitTime)}\n");
        }
    }

    private void WriteLogLine(ulong seed)
    {
        Log.Add("("u8).Number((ushort)(seed >> 32), 5);
        Log.Add(" "u8).Number((ushort)(seed >> 16), 5);
        Log.Add(" "u8).Number((ushort)seed, 5);
        Log.Add(target >= 0 ? $") X{target + 1:00} " : ") O   ").Fixed(exitTime, 12, 3);
        if (setup.ShowsCurvature)
        {
            Log.Add($" {KinfoldSetup.General(setup.Job.Phi), 3} {curvature.Sigma(exitTime)}");
        }

        if (target < 0)
        {
            if (mark == MarkNotComputed)
            {
                mark = Mark(simulation.EnergyChanges(Terminal.Utf8.GetString(Structure)));
            }

            Log.Add($" {mark} ").Add(Structure);
        }

        Log.Add("\n"u8);
    }
}
