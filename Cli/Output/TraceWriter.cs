namespace FastKin.Cli;

/// <summary>Streams a tab-separated row for each state that a trajectory enters, with the time of entry.</summary>
internal sealed class TraceWriter(Stream stream)
{
    private readonly LineBuffer line = new();
    private bool started;

    public Action<Simulation> For(Job job)
    {
        byte[] name = Terminal.Utf8.GetBytes(SafeText.Cell(job.Name ?? "") + "\t");
        byte[] structure = new byte[job.Sequence?.Length ?? 0];
        return simulation =>
        {
            line.Clear();
            line.Add(started ? default : "name\trun\tstep\ttime\tenergy\tstructure\n"u8);
            line.Add(name)
                .Number(simulation.Run + 1)
                .Add("\t"u8)
                .Number(simulation.Steps)
                .Add("\t"u8)
                .Number(simulation.Time)
                .Add("\t"u8);
            if (job.Network is null)
            {
                line.Fixed(simulation.Energy, 0, 2)
                    .Add("\t"u8)
                    .Add(structure.AsSpan(0, simulation.WriteState(structure)));
            }
            else
            {
                line.Number(simulation.Energy).Add("\t"u8).Add(SafeText.Cell(simulation.State));
            }

            stream.Write(line.Add("\n"u8).Written);
            started = true;
        };
    }
}
