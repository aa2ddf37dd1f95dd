using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>All that the simulators of one RNA share: energies, moves, rates and targets. It is immutable.</summary>
internal sealed class KineticModel
{
    private const int FilterMask = 1023;

    private readonly (Structure Structure, int Energy)[] targets;

    /// <summary>True at the low bits of each target's energy, so that most steps need not compare structures.</summary>
    private readonly bool[] filter = new bool[FilterMask + 1];

    public KineticModel(LoopEnergies energies, MoveSet moves, RateTable rates, IEnumerable<Structure> targets)
    {
        Energies = energies;
        Moves = moves;
        Rates = rates;
        this.targets = [.. targets.Select(target => (target, energies.Of(target)))];
        foreach ((_, int energy) in this.targets)
        {
            filter[energy & FilterMask] = true;
        }
    }

    public LoopEnergies Energies { get; }

    public RnaSequence Sequence => Energies.Sequence;

    public MoveSet Moves { get; }

    public RateTable Rates { get; }

    /// <summary>The index of the first target that is this structure, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TargetAt(ReadOnlySpan<ulong> words, int energy) =>
        filter[energy & FilterMask] ? Search(words, energy) : -1;

    private int Search(ReadOnlySpan<ulong> words, int energy)
    {
        for (int k = 0; k < targets.Length; k++)
        {
            if (targets[k].Energy == energy && words.SequenceEqual(targets[k].Structure.Words))
            {
                return k;
            }
        }

        return -1;
    }
}
