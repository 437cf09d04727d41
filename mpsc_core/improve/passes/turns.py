"""One turn of a pass: the swaps that add one given link, or that drop one given link."""

import numpy as np

from mpsc_core.algorithm import Context, Move
from mpsc_core.improve.rooted import RootedTree
from mpsc_core.improve.swaps.prices import Swaps
from mpsc_core.improve.swaps.shortlist import Rank, Shortlist, swapping
from mpsc_core.improve.swaps.singles import SingleSwaps
from mpsc_core.types import Link
from mpsc_core.words import counted


def best_drops(tree: RootedTree, added: Link, count: int, must_save: bool) -> list[Rank]:
    """Return the cheapest swaps that add this link, best first."""
    cycle = tree.path(*added).nonzero()[0]
    us, vs = (np.full(len(cycle), end) for end in added)
    shortlist = Shortlist(tree, count, must_save, weigh_dropped=True)
    shortlist.consider(Swaps(us, vs, tree.forest.network.weights.between(us, vs), cycle))
    return shortlist.ranks


def best_rejoins(singles: SingleSwaps, dropped: Link, count: int, must_save: bool) -> list[Rank]:
    """Return the cheapest swaps that drop this link, best first."""
    shortlist = Shortlist(singles.tree, count, must_save)
    for floor, swaps in singles.across(singles.tree.child_of(*dropped), must_save):
        if floor > shortlist.bound:
            break
        shortlist.consider(swaps)
    return shortlist.ranks


def kept(best: Rank, cheapest: list[Rank], context: Context, line: int, aside: str) -> Move:
    """Return the move that makes the best swap, with the rest of the cheapest as its runners-up."""
    return swapping([best, *(rank for rank in cheapest if rank != best)], context, line, aside)


def closing(done: str, title: str, swaps: int) -> str:
    """Say why a pass is over, and what came of it."""
    outcome = f"{counted(swaps, 'swap')} helped" if swaps else "no swap helped"
    return f"{done} and {outcome}, so {title} stops."
