namespace FastKin.Cli;

/// <summary>
/// Makes trajectories on one thread, and writes them as Kinfold does. Each line shows a structure with the time at which it is left,
/// so a first passage time includes one stay in the target, and the last time overshoots the limit.
/// </summary>
internal sealed class KinfoldWalker(KinfoldSetup setup, int memory) : IDisposable
{
    /// <summary>The marks of Kinfold's last column.</summary>
    private const int HasLowerNeighbour = 0;
    private const int StrictMinimum = 1;
    private const int HasEqualNeighbour = 2;

    private const int SpillBytes = 1 << 16;

    private readonly Simulation simulation = new(setup.Job with { Memory = memory });
    private readonly byte[] structure = new byte[setup.Job.Sequence!.Length];
    private readonly byte[] next = new byte[setup.Job.Sequence.Length];
    private readonly byte[] lastMinimum = new byte[setup.Job.Sequence.Length];
    private int length;
    private int lastMinimumLength;
    private int degree;
    private int mark;
    private int target;
    private double energy;
    private double entered;
    private double left;
    private Curvature curvature;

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
        left = 0;
        for (bool first = true; ; first = false)
        {
            cancellation.ThrowIfCancellationRequested();
            bool excused = first && setup.Recurrence;
            if (setup.Silent && !setup.Curvature && !excused)
            {
                SkipAhead(cancellation);
            }

            Leave();
            target = excused ? -1 : target;
            if ((target >= 0 && setup.StopsAtTarget) || left > setup.Time)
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
        StopReason stop = StopReason.Target;
        while (stop == StopReason.Target && !(setup.StopsAtTarget && simulation.Target >= 0))
        {
            stop = simulation.Advance(long.MaxValue, setup.Time, cancellation);
        }
    }

    /// <summary>Notes the current structure, and steps out of it.</summary>
    private void Leave()
    {
        length = simulation.WriteState(structure);
        energy = simulation.Energy;
        degree = simulation.Degree;
        target = simulation.Target;
        double[]? changes = setup.Verbose || setup.MinimaOnly || setup.Curvature ? simulation.EnergyChanges() : null;
        mark = changes is null ? -1 : Mark(changes);
        entered = left;

        // With no way out, Kinfold lets one interval of growth pass, or else the whole time.
        left =
            simulation.Step() ? simulation.Time
            : setup.Grow > 0
                ? Math.Max(entered, setup.Silent ? Math.Floor(simulation.Time / setup.Grow) * setup.Grow : 0)
                    + setup.Grow
            : Math.Max(entered + setup.Time, double.Epsilon);
        if (setup.Curvature)
        {
            curvature.Add(-changes!.Sum(), degree, left - entered);
        }
    }

    private static int Mark(double[] changes) =>
        changes.Any(change => change < 0) ? HasLowerNeighbour
        : changes.Contains(0) ? HasEqualNeighbour
        : StrictMinimum;

    private void Print()
    {
        bool repeated = mark == StrictMinimum && Structure.SequenceEqual(lastMinimum.AsSpan(0, lastMinimumLength));
        if (mark == StrictMinimum)
        {
            Structure.CopyTo(lastMinimum);
            lastMinimumLength = length;
        }

        if (setup.Silent || energy > setup.Ceiling)
        {
            return;
        }

        if (!setup.MinimaOnly || (mark == StrictMinimum && !repeated))
        {
            Columns(Output.Add(Structure).Add(default, structure.Length + 2 - length));
            if (setup.Verbose)
            {
                byte move = MoveLetter();
                Output.Add(" "u8).Number(move == 'g' ? 0 : degree, 4).Add([(byte)' ', move, (byte)' ']).Number(mark);
            }

            Output.Add("\n"u8);
        }

        curvature.StartLine();
    }

    private void Columns(LineBuffer line)
    {
        line.Fixed(energy, 6, 2).Add(" "u8).Fixed(left, 10, 3);
        if (setup.Curvature)
        {
            line.Add($" {left - entered, 8:F3} {curvature.Descent, 8:F3} {KinfoldSetup.General(curvature.Degree), 3}");
        }
    }

    /// <summary>i and d for one pair, I and D for two, s and S for a shift of the 3' and the 5' end, and g for growth.</summary>
    private byte MoveLetter()
    {
        ReadOnlySpan<byte> after = next.AsSpan(0, simulation.WriteState(next));
        if (after.Length > length || after.SequenceEqual(Structure))
        {
            return (byte)'g';
        }

        int freed = 0;
        while (freed < length && !(after[freed] == '.' && structure[freed] != '.'))
        {
            freed++;
        }

        return (byte)(
            after.Count((byte)'(') - Structure.Count((byte)'(') is var pairs && pairs != 0 ? "Dd iI"[pairs + 2]
            : structure[freed] == ')' ? 's'
            : 'S'
        );
    }

    private void Finish(ulong seed)
    {
        string phi = setup.Curvature ? $" {KinfoldSetup.General(setup.Job.Phi), 3} {curvature.Sigma(left)}" : "";
        if (!setup.Silent)
        {
            Columns(Output.Add(Structure).Add("  "u8));
            Output.Add((setup.Verbose ? $" {degree, 4} _ {mark}" : "") + (target >= 0 ? $" X{target + 1}\n" : " O\n"));
            Output.Add(setup.Curvature ? $"Curvature fluctuation sigma = {curvature.Sigma(left)}\n" : "");
        }

        Log.Add("("u8)
            .Number((ushort)(seed >> 32), 5)
            .Add(" "u8)
            .Number((ushort)(seed >> 16), 5)
            .Add(" "u8)
            .Number((ushort)seed, 5);
        Log.Add(target >= 0 ? $") X{target + 1:00} " : ") O   ").Fixed(left, 12, 3).Add(phi);
        if (target < 0)
        {
            Log.Add($" {(mark >= 0 ? mark : Mark(simulation.EnergyChanges(Terminal.Utf8.GetString(Structure))))} ")
                .Add(Structure);
        }

        Log.Add("\n"u8);
    }

    /// <summary>The statistics of --phi: time averages of the summed energy differences to the neighbours, and of the degree.</summary>
    private struct Curvature
    {
        private double sum;
        private double squares;
        private double degrees;

        /// <summary>These two add up from one printed line to the next, as they do in Kinfold.</summary>
        public double Descent { get; private set; }

        public double Degree { get; private set; }

        public void Add(double descent, int degree, double stay)
        {
            Descent = Descent + descent;
            Degree = Degree + degree;
            sum = sum + Descent * stay;
            squares = squares + Descent * Descent * stay;
            degrees = degrees + Degree * stay;
        }

        public void StartLine()
        {
            Descent = 0;
            Degree = 0;
        }

        public readonly string Sigma(double time)
        {
            double mean = sum / time;
            double degree = degrees / time;
            double sigma = -Math.Sqrt((squares / time - mean * mean) / degree) / (mean / degree);
            return double.IsFinite(sigma) ? $"{sigma, 7:F5}" : "    nan";
        }
    }
}
