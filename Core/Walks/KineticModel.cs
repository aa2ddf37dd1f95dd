using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>All that the simulators of one RNA share: energies, moves, rates and targets. It is immutable.</summary>
internal sealed class KineticModel
{
    private const int FilterMask = 1023;

    /// <summary>Each target, with its energy if it is one structure.</summary>
    private readonly (Motif Motif, int? Energy)[] targets;

    /// <summary>
    /// True at the low bits of each energy that a target can have, so that most steps need not compare structures. A
    /// motif can have any.
    /// </summary>
    private readonly bool[] filter = new bool[FilterMask + 1];

    public KineticModel(LoopEnergies energies, MoveSet moves, RateTable rates, IEnumerable<Motif> targets)
    {
        Energies = energies;
        Moves = moves;
        Rates = rates;
        this.targets =
        [
            .. targets.Select(target => (target, target.IsOneStructure ? energies.Of(target.Core) : (int?)null)),
        ];
        foreach ((_, int? energy) in this.targets)
        {
            if (energy is null)
            {
                Array.Fill(filter, true);
            }
            else
            {
                filter[energy.Value & FilterMask] = true;
            }
        }
    }

    public LoopEnergies Energies { get; }

    public RnaSequence Sequence => Energies.Sequence;

    public MoveSet Moves { get; }

    public RateTable Rates { get; }

    /// <summary>Whether a structure of this energy needs <see cref="TargetAt"/> at all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayBeTarget(int energy) => filter[energy & FilterMask];

    /// <summary>The index of the first target that a structure is or has, or −1.</summary>
    public int TargetAt(ReadOnlySpan<ulong> words, ReadOnlySpan<ushort> partners, int energy)
    {
        for (int k = 0; k < targets.Length; k++)
        {
            if ((targets[k].Energy ?? energy) == energy && targets[k].Motif.Matches(words, partners))
            {
                return k;
            }
        }

        return -1;
    }
}
