using System.Runtime.CompilerServices;

namespace FastKin;

// How the cache finds the move at a point of a flux. It recalls a choice that was made before, or else learns it by
// scanning the moves again.
internal sealed unsafe partial class LoopCache
{
    /// <summary>Only a choice with this share of its flux or more is remembered, which keeps lists short.</summary>
    private const double WorthKeeping = 1.0 / 512;

    /// <summary>The insertion at a point of a loop's flux, or null if rounding left the point in no move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Choice* ChooseInsertion(uint loop, double point)
    {
        Choice* known = Recall(&At(loop)->First, point);
        return known != null ? known : LearnInsertion(At(loop), point);
    }

    /// <summary>The same among the moves of the pair between two loops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Choice* ChoosePairMove(uint outer, uint inner, double point)
    {
        // If the table lacks the joint, the probe ends at an empty slot, which recalls nothing.
        ulong key = Joint.KeyOf(outer, inner);
        Joint* slot = joints.Probe(key);
        Choice* known = Recall(&slot->First, point);
        return known != null ? known : LearnPairMove(key, slot, point);
    }

    /// <summary>The choice in a list that holds the point, or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Choice* Recall(Choice* choice, double point)
    {
        while (!choice->Holds(point))
        {
            if (choice->Next == 0)
            {
                return null;
            }

            choice = arena.At<Choice>(choice->Next);
        }

        return choice;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Choice* LearnInsertion(LoopRecord* record, double point)
    {
        if (!(point >= 0 && point < record->Flux))
        {
            return null;
        }

        // Only the row that holds the point is priced again.
        double* rowEnds = record->RowEnds(PricesOf(record->Loop));
        int a = 0;
        while (rowEnds[a] <= point)
        {
            a++;
        }

        Work += scanner.Begin(record->Loop, record->Energy);
        ReadOnlySpan<int> deltas = scanner.Row(a);
        double rowStart = a == 0 ? 0 : rowEnds[a - 1];
        return Learn(record->Loop, deltas, rowStart, rowEnds[a], point, &record->First, record->Flux);
    }

    /// <summary>One scan of the joint finds the move, and also prices the joint if its slot is still empty.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Choice* LearnPairMove(ulong key, Joint* slot, double point)
    {
        if (!(point >= 0))
        {
            return null;
        }

        ReadOnlySpan<int> deltas = ScanJoint(key);
        Joint* joint = slot->Key == key ? slot : AddJoint(key, deltas);
        Loop outer = At(Joint.OuterOf(key))->Loop;
        Loop inner = At(Joint.InnerOf(key))->Loop;
        return Learn(outer.Merge(inner, merged.Span), deltas, 0, joint->Flux, point, &joint->First, joint->Flux);
    }

    /// <summary>Finds the point among the last scan's moves, and interns the loops that its move makes.</summary>
    /// <param name="loop">The loop that the moves insert into. For a pair's moves, its two loops merged.</param>
    /// <param name="deltas">The ΔE of each move.</param>
    /// <param name="low">Where the first move's part of the flux starts.</param>
    /// <param name="end">Where the last move's part ends.</param>
    /// <param name="point">The point to find.</param>
    /// <param name="list">The head of the list that may remember the choice.</param>
    /// <param name="flux">The whole flux of the loop or the joint.</param>
    private Choice* Learn(
        Loop loop,
        ReadOnlySpan<int> deltas,
        double low,
        double end,
        double point,
        Choice* list,
        double flux
    )
    {
        for (int k = 0; k < deltas.Length; k++)
        {
            double high = Math.Min(low + rates[deltas[k]], end);
            if (point < high)
            {
                Choice choice = ChoiceOf(scanner.MoveAt(k), loop, low, high);
                latest[0] = choice;
                if (high - low >= flux * WorthKeeping)
                {
                    Remember(list, choice);
                }

                return latest.At(0, 1);
            }

            low = high;
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Choice ChoiceOf(Move move, Loop loop, double low, double high)
    {
        var choice = new Choice
        {
            Low = low,
            High = high,
            I = move.I,
            J = move.J,
        };
        bool addsPair = move.I != 0;
        choice.Outer = Intern(addsPair ? loop.Outside(move.I, move.J, room.Span) : loop);
        if (addsPair)
        {
            // In a helix of two, the inner loop is closed by the second pair.
            int depth = move.Pairs - 1;
            choice.Inner = Intern(loop.Inside(move.I + depth, move.J - depth, room.Span));
        }

        return choice;
    }

    /// <summary>Puts a choice into the list that starts at <paramref name="at"/>, which stays widest first.</summary>
    private void Remember(Choice* at, Choice choice)
    {
        bool listIsEmpty = at->Outer == 0;
        if (listIsEmpty)
        {
            *at = choice;
            return;
        }

        double width = choice.High - choice.Low;
        while (at->High - at->Low >= width && at->Next != 0)
        {
            at = arena.At<Choice>(at->Next);
        }

        uint added = arena.Allocate(sizeof(Choice), alignment: NativePool.CacheLine / 2);
        if (at->High - at->Low < width)
        {
            // The head lives in its record, so a wider choice takes the place of a narrower one, which moves out.
            *arena.At<Choice>(added) = *at;
            *at = choice;
        }
        else
        {
            *arena.At<Choice>(added) = choice;
        }

        at->Next = added;
        IsFull |= arena.IsFull;
    }
}
