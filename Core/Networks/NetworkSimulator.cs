namespace FastKin;

/// <summary>All four algorithms on an explicit network.</summary>
/// <param name="process">The network and its rates.</param>
/// <param name="targets">Each target state's index among the targets.</param>
/// <param name="algorithm">The algorithm.</param>
internal sealed class NetworkSimulator(JumpProcess process, Dictionary<int, int> targets, Algorithm algorithm) : ListedSimulator(algorithm)
{
    private ulong state;
    private int target;

    public override double Flux => process.Fluxes[state];

    public override double Energy => process.Network.Energies[state];

    public override int Target => target;

    public override ReadOnlySpan<ulong> State => new(in state);

    protected override ReadOnlySpan<double> Rates => process.RatesOf((int)state);

    public override void Load(ReadOnlySpan<ulong> state) => Enter((int)state[0]);

    protected override void Take(int move) => Enter(process.Network.NeighborsOf((int)state)[move]);

    private void Enter(int next) => (state, target) = ((ulong)next, targets.TryGetValue(next, out int index) ? index : -1);
}
