using System.Numerics;

namespace FastKin;

// How the engine goes to a structure that is not a neighbour. Only the loops that differ are replaced.
internal sealed unsafe partial class LoopEngine
{
    private readonly Buffer<ushort> wanted;
    private readonly Buffer<ushort> changed;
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
        int count = 0;
        for (int w = 0; w < words.Length; w++)
        {
            // The exterior loop opens at position 0, which has no mark.
            ulong marks = Brackets.Openings(structure[w]) | (w == 0 ? 1UL : 0);
            for (ulong gone = Brackets.Openings(words[w]) & ~marks; gone != 0; gone &= gone - 1)
            {
                nint i = Brackets.FirstMarked(w, gone);
                partners[partners[i]] = 0;
                partners[i] = 0;
                Vacate(i);
            }

            for (words[w] = structure[w]; marks != 0; marks &= marks - 1, loops++)
            {
                nint i = Brackets.FirstMarked(w, marks);
                changed[count] = (ushort)i;
                arriving[count] = *loops;
                count += sites[i].Inner != *loops ? 1 : 0;
            }
        }

        foreach (ushort i in changed.First(count))
        {
            partners[partners[i] > i ? partners[i] : i] = 0;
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
        int count = 0;
        for (int i = 0; (i += partners.Span[i..].CommonPrefixLength(wanted.Span[i..])) < partners.Length; i++)
        {
            if (partners[i] > i || wanted[i] > i)
            {
                Vacate(i);
                changed[count++] = (ushort)i;
            }

            partners[i] = wanted[i];
        }

        // A pair that came or went changes the loop around it, and one that came brings a loop of its own.
        for (int k = 0, came = count; k < came; k++)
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

    /// <summary>The changed bases rise, so each loop has been told its outer loop before its closing pair is priced.</summary>
    private void RefreshChanged(int count)
    {
        foreach (ushort i in changed.First(count))
        {
            if (partners[i] > i)
            {
                Refresh(i, noLonelyPairs);
                RefreshBranches(sites[i].Inner, noLonelyPairs);
            }
        }

        foreach (ushort i in changed.First(noLonelyPairs ? count : 0))
        {
            RefreshHelices(partners[i] > i ? sites[i].Inner : 0);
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
        for (i--; partners[i] <= i; i--)
        {
            i = partners[i] == 0 ? i : partners[i];
        }

        return i;
    }
}
