using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>
/// A hash table of joints by their two loops. They lie in its slots, so that a look-up reads one cache line. It is at
/// most half full, so a probe always ends. A pointer into it is good until the next <see cref="Add"/>.
/// </summary>
internal unsafe struct JointTable
{
    private const int FewestSlots = 256;
    private const int MostSlots = 1 << 26;

    private readonly NativePool pool;

    /// <summary>The most slots that the budget allows.</summary>
    private readonly long largest;

    private Buffer<Joint> slots;
    private int count;

    /// <summary>A 64-bit hash, shifted right by this, is the number of a slot.</summary>
    private int shift;

    public JointTable(NativePool pool, long budget)
    {
        this.pool = pool;

        // While it doubles, the old table is there too.
        largest = Math.Min(budget * 2 / 3 / sizeof(Joint), MostSlots);
        Allocate(FewestSlots);
    }

    /// <summary>The slot where the search for a key starts, and most often ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Joint* Home(ulong key) => slots.At(Hash(key), 1);

    /// <summary>The joint with this key, or the empty slot where it would go, which is all zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Joint* Probe(ulong key)
    {
        nint at = Hash(key);
        while (slots[at].Key != key && slots[at].Key != 0)
        {
            at = (at + 1) & (slots.Length - 1);
        }

        return slots.At(at, 1);
    }

    /// <summary>
    /// Makes a slot for a key that is absent. The table doubles when it is a third full. If it may not grow, it forgets
    /// all that it holds when it is half full.
    /// </summary>
    public Joint* Add(ulong key)
    {
        if (count * 3 >= slots.Length && 2L * slots.Length <= largest)
        {
            Buffer<Joint> old = slots;
            Allocate(2 * old.Length);
            foreach (ref Joint joint in old.Span)
            {
                if (joint.Key != 0)
                {
                    *Probe(joint.Key) = joint;
                }
            }

            pool.Free(old);
        }
        else if (count * 2 >= slots.Length)
        {
            Clear();
        }

        count++;
        Joint* slot = Probe(key);
        slot->Key = key;
        return slot;
    }

    public void Clear()
    {
        slots.Span.Clear();
        count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly nint Hash(ulong key) => (nint)((key * Pcg.GoldenRatio) >> shift);

    private void Allocate(int length)
    {
        slots = pool.Take<Joint>(length);
        shift = 64 - BitOperations.Log2((uint)length);
    }
}
