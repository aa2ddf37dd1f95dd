using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastKin;

// How the engine goes to a structure that is not a neighbour. Only the loops that differ are replaced.
internal sealed unsafe partial class LoopEngine
{
    /// <summary>Each position's partner in the structure that the engine is going to.</summary>
    private readonly Buffer<ushort> wanted;

    /// <summary>The opening bases at which the loop changes.</summary>
    private readonly Buffer<ushort> changed;

    /// <summary>The new loop at each of those bases, if the loops came as a list.</summary>
    private readonly Buffer<uint> arriving;

    /// <summary>A list from <see cref="ListLoops"/> is good for as long as this stays the same.</summary>
    public int Generation { get; private set; }

    public int LoopCount
    {
        get
        {
            int count = 1;
            foreach (ulong word in words.Span)
            {
                count += BitOperations.PopCount(Brackets.Openings(word));
            }

            return count;
        }
    }

    /// <summary>Writes the structure's <see cref="LoopCount"/> loops, by rising opening base.</summary>
    public void ListLoops(uint* loops)
    {
        *loops++ = sites[0].Inner;
        for (int w = 0; w < words.Length; w++)
        {
            for (ulong marks = Brackets.Openings(words[w]); marks != 0; marks &= marks - 1)
            {
                *loops++ = sites[Brackets.FirstMarked(w, marks)].Inner;
            }
        }
    }

    /// <summary>Goes back to a structure whose loops were listed, so that none need be looked up.</summary>
    public void Become(ReadOnlySpan<ulong> structure, uint* loops)
    {
        int count = FindChangedLoops(structure, loops);

        // The pairs at the changed bases may close elsewhere now. All old closing bases are freed before any new pair
        // is written. A base that opened no pair clears its own entry instead, which does no harm and avoids a branch.
        foreach (ushort i in changed.First(count))
        {
            int oldClosing = partners[i] > i ? partners[i] : i;
            partners[oldClosing] = 0;
        }

        foreach (uint loop in arriving.First(count))
        {
            nint i = Attach(loop);
            nint j = cache.At(loop)->Loop.J;
            partners[i] = (ushort)j;
            partners[j] = (ushort)i;
        }

        RefreshChanged(count);
    }

    /// <summary>Goes to any structure, of any length.</summary>
    public void Become(ReadOnlySpan<ulong> structure)
    {
        structure.CopyTo(words.Span);
        Brackets.Unpack(structure, wanted.Span);

        // Take over the new partners, and note the opening base of each pair that comes or goes.
        int count = 0;
        for (int i = NextDifference(0); i < partners.Length; i = NextDifference(i + 1))
        {
            if (partners[i] > i || wanted[i] > i)
            {
                Vacate(i);
                changed[count++] = (ushort)i;
            }

            partners[i] = wanted[i];
        }

        // A pair that came or went changes the loop around it, and one that came brings a loop of its own.
        int changedPairs = count;
        for (int k = 0; k < changedPairs; k++)
        {
            int i = changed[k];
            if (partners[i] > i)
            {
                Attach(cache.Intern(Loop.Read(partners.Span, i, room.Span)));
            }

            int around = i == 0 ? 0 : Enclosing(i);
            if (!changed.First(count).Contains((ushort)around))
            {
                Attach(cache.Intern(Loop.Read(partners.Span, around, room.Span)));
                changed[count++] = (ushort)around;
            }
        }

        changed.First(count).Sort();
        RefreshChanged(count);
    }

    /// <summary>
    /// Takes over a structure's words, and removes the pairs at bases that no longer open one. Notes in
    /// <see cref="changed"/> and <see cref="arriving"/> the listed loops that are not in place, and returns how many.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindChangedLoops(ReadOnlySpan<ulong> structure, uint* loops)
    {
        int count = 0;
        for (int w = 0; w < words.Length; w++)
        {
            // A bit for each base of this word at which a loop will open. The exterior loop, at 0, has no bracket.
            ulong exterior = w == 0 ? 1UL : 0;
            ulong openings = Brackets.Openings(structure[w]) | exterior;

            // x &= x − 1 clears the lowest bit, so these loops take the marked bases in rising order, as in the list.
            for (ulong gone = Brackets.Openings(words[w]) & ~openings; gone != 0; gone &= gone - 1)
            {
                nint i = Brackets.FirstMarked(w, gone);
                partners[partners[i]] = 0;
                partners[i] = 0;
                Vacate(i);
            }

            words[w] = structure[w];
            for (; openings != 0; openings &= openings - 1)
            {
                // Every loop is written, and one that is in place is overwritten by the next, which avoids a branch.
                nint i = Brackets.FirstMarked(w, openings);
                changed[count] = (ushort)i;
                arriving[count] = *loops;
                bool differs = sites[i].Inner != *loops;
                count += differs ? 1 : 0;
                loops++;
            }
        }

        return count;
    }

    /// <summary>The first position from this one on whose partner is not the wanted one, or the table's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextDifference(int from) => from + partners.Span[from..].CommonPrefixLength(wanted.Span[from..]);

    /// <summary>
    /// Prices the pairs on the rims of the changed loops. Their bases are in rising order, so an outer loop comes
    /// first, and each site knows its outer loop before its pair is priced.
    /// </summary>
    private void RefreshChanged(int count)
    {
        foreach (ushort i in changed.First(count))
        {
            if (partners[i] > i)
            {
                RefreshSite(i, noLonelyPairs);
                RefreshBranches(sites[i].Inner, noLonelyPairs);
            }
        }

        if (noLonelyPairs)
        {
            foreach (ushort i in changed.First(count))
            {
                if (partners[i] > i)
                {
                    RefreshHelices(sites[i].Inner);
                }
            }
        }

        Settle();
    }

    /// <summary>Empties the cache, and interns the current structure's loops again.</summary>
    private void StartAfresh()
    {
        Generation++;
        cache.Clear();
        partners.Span.Clear();
        Become(words.Span);
    }

    /// <summary>The opening base of the loop in which position i lies, or from which its pair branches.</summary>
    private int Enclosing(int i)
    {
        // Walk towards the 5' end and hop over each branch, up to the first base that opens a pair.
        int at = i - 1;
        while (partners[at] <= at)
        {
            int leftmost = partners[at] == 0 ? at : partners[at];
            at = leftmost - 1;
        }

        return at;
    }
}
