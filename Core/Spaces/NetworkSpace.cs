namespace FastKin;

/// <summary>
/// The states of an explicit network. Its default target is the one that it names, or else its first state of lowest energy.
/// </summary>
internal sealed class NetworkSpace : StateSpace
{
    private readonly int[] targetIndex;
    private readonly Lazy<JumpProcess> process;

    public NetworkSpace(Job job, Network network, Aim aim)
    {
        Network = network;
        RT = (network.RT ?? job.Model.RT) / job.Phi;
        int[] defaults =
            network.Targets.Length > 0 ? network.Targets : [Array.IndexOf(network.Energies, network.Energies.Min())];
        (string? start, Targets) = Ends(job, aim, () => [.. defaults.Select(network.NameOf)]);
        StartState = start is null ? network.Start : network.Find(start);
        TargetStates = [.. Targets.Select(network.Find)];
        targetIndex = [.. Enumerable.Repeat(-1, network.States)];
        foreach ((int index, int state) in TargetStates.Index().Reverse())
        {
            targetIndex[state] = index;
        }

        if (network.RT is { } own && own != job.Model.RT && job.Model.Temperature != EnergyModel.DefaultTemperature)
        {
            Notes.Add("the network sets its own rt, so the temperature is not used; to use it, remove the 'rt' line");
        }

        if (
            job.Model is not { Dangles: 2, Multiloop: Multiloop.Linear }
            || job.Model.Parameters.Name != ParameterSet.Names[0]
        )
        {
            Notes.Add("a network has its own energies, so the parameters, dangles and multiloop rule are not used");
        }

        Start = [(ulong)StartState];
        process = new(() => new JumpProcess(network, job.Rates, job.Hastings, RT));
    }

    public Network Network { get; }

    public double RT { get; }

    public int StartState { get; }

    public int[] TargetStates { get; }

    public override ulong[] Start { get; }

    public override IReadOnlyList<string> Targets { get; }

    /// <summary>Refuses a passage that could never end.</summary>
    public void RequirePath()
    {
        bool[] reachable = Network.Reachable(StartState);
        Require.That(
            TargetStates.Length == 0 || TargetStates.Any(target => reachable[target]),
            $"the target is unreachable: no path leads to it from {InputException.Show(Network.NameOf(StartState))}; check the edges"
        );
    }

    public override Simulator Simulator(Algorithm algorithm, long budget) =>
        new NetworkSimulator(process.Value, targetIndex, algorithm);

    public override string Label(ReadOnlySpan<ulong> state) => Network.NameOf((int)state[0]);

    public override ulong[] Parse(string label) => [(ulong)Network.Find(label)];
}
