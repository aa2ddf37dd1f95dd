using System.Runtime.CompilerServices;

namespace FastKin;

// How the engine prices the pairs on the rim of a new loop, and writes their rates into the rate tree.
internal sealed unsafe partial class LoopEngine
{
    /// <summary>Makes a loop the outer loop of each of its branches, and prices their moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RefreshBranches(uint loop, bool nolp)
    {
        LoopRecord* record = cache.At(loop);
        if (record->RimLength == LoopRecord.RimOfOneBranch)
        {
            nint branch = record->Rim[1];
            ref Site site = ref sites[branch];
            site.Outer = loop;
            site.Context = Site.Unique;
            RefreshPair(branch, nolp);
        }
        else if (record->RimLength > LoopRecord.RimOfOneBranch)
        {
            RefreshJunction(loop, record);
        }
    }

    /// <summary>The same for a loop of several branches.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RefreshJunction(uint loop, LoopRecord* record)
    {
        // Every second entry of the rim is the opening base of a branch.
        ushort* branch = record->Rim + 1;
        ushort* closing = record->Rim + record->RimLength - 1;
        if (cache.KeepsPrices)
        {
            for (Price* price = record->Prices; branch < closing; branch += 2, price++)
            {
                ref Site site = ref sites[*branch];
                site.Outer = loop;
                cache.Update(price, loop, site.Inner);
                SetLeaf(*branch, price->Degree, price->Flux);
            }

            return;
        }

        ushort context = Site.Unique;
        if (branchesAreIndependent)
        {
            context = record->Opening == 0 ? *closing : Site.AnyMultiloop;
        }

        for (; branch < closing; branch += 2)
        {
            // Opening a hairpin can turn a multiloop into an interior loop, so that move depends on the loop after all.
            // With & in place of &&, the three tests cost one conditional jump.
            ref Site site = ref sites[*branch];
            bool unchanged = (context != Site.Unique) & (site.Context == context) & !site.IsHairpin;
            site.Outer = loop;
            site.Context = context;
            if (!unchanged)
            {
                RefreshPair(*branch, noLonelyPairs);
            }
        }
    }

    /// <summary>Brings the leaf of the loop that opens here up to date. The exterior loop has no pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RefreshSite(nint opening, bool nolp)
    {
        if (opening != 0)
        {
            RefreshPair(opening, nolp);
        }
        else
        {
            SetLeaf(0, 0, 0);
        }
    }

    /// <summary>Prices the moves of the pair that opens at i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RefreshPair(nint i, bool nolp)
    {
        int removable = nolp ? LonelyPairs.Removable(partners.Span, (int)i) : 1;
        if (removable == 0)
        {
            SetLeaf(i, 0, 0);
            return;
        }

        Joint* joint = cache.Between(sites[i].Outer, sites[i + removable - 1].Inner);
        SetLeaf(i, joint->Degree, joint->Flux);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetLeaf(nint i, int pairDegree, double pairFlux)
    {
        ref Site site = ref sites[i];
        Degree += pairDegree - site.PairDegree;
        site.PairDegree = pairDegree;
        tree.Set(i, site.LoopFlux + pairFlux);
    }

    /// <summary>
    /// Prices the pairs that are stacked just beyond a loop's rim, if there is a loop. In nolp, whether a pair may go
    /// depends on the next two in its helix, so a change reaches one pair past the rim.
    /// </summary>
    private void RefreshHelices(uint loop)
    {
        if (loop == 0)
        {
            return;
        }

        Loop rim = cache.At(loop)->Loop;
        if (rim.I > 1 && partners[rim.I - 1] == rim.J + 1)
        {
            RefreshPair(rim.I - 1, nolp: true);
        }

        for (int b = 0; b < rim.Branches; b++)
        {
            if (partners[rim.P(b) + 1] == rim.Q(b) - 1)
            {
                RefreshPair(rim.P(b) + 1, nolp: true);
            }
        }
    }
}
