using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>
/// Joints by their two loops, held in place so that a look-up reads one cache line. It is at most half full, so a probe always ends.
/// A pointer into it is good until the next <see cref="Add"/>.
/// </summary>
internal unsafe struct JointTable
{
    private const int Smallest = 256;

    private readonly NativePool pool;
    private readonly long largest;
    private Buffer<Joint> slots;
    private int count;
    private int shift;

    public JointTable(NativePool pool, long budget)
    {
        this.pool = pool;

        // While it doubles, the old table is there too.
        largest = Math.Min(budget * 2 / 3 / sizeof(Joint), 1 << 26);
        Allocate(Smallest);
    }

    /// <summary>The slot where the search for a key starts, and most often ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Joint* Home(ulong key) => slots.At(Hash(key), 1);

    /// <summary>The joint with this key, or the empty slot where it would go.</summary>
    public readonly Joint* Probe(ulong key)
    {
        nint at = Hash(key);
        while (slots[at].Key != key && slots[at].Key != 0)
        {
            at = (at + 1) & (slots.Length - 1);
        }

        return slots.At(at, 1);
    }

    /// <summary>Makes a slot for a key that is absent. A table that may not grow forgets all it holds.</summary>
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
    private readonly nint Hash(ulong key) => (nint)((key * 0x9e3779b97f4a7c15) >> shift);

    private void Allocate(int length)
    {
        slots = pool.Take<Joint>(length);
        shift = 64 - BitOperations.Log2((uint)length);
    }
}
