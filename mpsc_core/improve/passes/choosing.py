"""Choosing among the single swaps that add one given link, or that drop one given link."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from mpsc_core.algorithm import Move
from mpsc_core.arithmetic.ranking import MARGIN, best_first
from mpsc_core.improve.passes.cuts import Cuts
from mpsc_core.improve.passes.rooted import RootedTree
from mpsc_core.trace import Offer
from mpsc_core.types import Floats, Indices, Link, LinkArrays, link
from mpsc_core.words import counted

_Ranked = tuple[float, float, Link]
"""A link that could be added, as it is ranked: the swap's price, the link's weight, the link."""


def best_drop(tree: RootedTree, added: Link) -> Offer | None:
    """Return the best swap that adds this link and lowers the cost, if any does."""
    new, cycle = _as_arrays(tree, added), tree.path(*added)
    hopeful = cycle[tree.forest.inc(*new) < tree.budget[cycle]]
    offers = _drops(tree, new, hopeful) if len(hopeful) else ()
    return next(
        (o for o in offers if o.price < 0 and tree.forest.improves(o.added, o.removed)), None
    )


def cheapest_drops(tree: RootedTree, added: Link, count: int) -> list[Offer]:
    """Return the cheapest swaps that add this link, best first, whether or not they help."""
    return list(islice(_drops(tree, _as_arrays(tree, added), tree.path(*added)), count))


def best_rejoin(tree: RootedTree, cuts: Cuts, dropped: Link) -> Offer | None:
    """Return the best swap that drops this link and lowers the cost, if any does."""
    child = tree.child_of(*dropped)
    found: list[_Ranked] = []
    for links in cuts.hopeful(child):
        ranked = _rejoins(tree, links, child, below=0)
        found += islice((r for r in ranked if tree.forest.improves([r[2]], [dropped])), 1)
    return next(iter(_offers(sorted(found), dropped)), None)


def cheapest_rejoins(tree: RootedTree, cuts: Cuts, dropped: Link, count: int) -> list[Offer]:
    """Return the cheapest swaps that drop this link, best first, whether or not they help."""
    child = tree.child_of(*dropped)
    saving = tree.saving[child] * (1 + MARGIN)
    found: list[_Ranked] = []
    for floor, links in cuts.across(child, tree.powers_without(child)):
        # No swap costs less than the new link's inc minus the dropped link's saving.
        if len(found) == count and floor - saving > found[-1][0]:
            break
        found = sorted([*found, *islice(_rejoins(tree, links, child), count)])[:count]
    return _offers(found, dropped)


def kept(best: Offer, cheapest: Sequence[Offer], line: int, aside: str) -> Move:
    """Return the move that makes the best swap, with the rest of the cheapest as its rivals."""
    rivals = [offer for offer in cheapest if offer != best][: len(cheapest) - 1]
    return Move(best.added, best.removed, line, aside, tuple(rivals))


def rejected(cheapest: Sequence[Offer], line: int, aside: str) -> Move:
    """Return the try that shows the cheapest swap, which does not help."""
    best, *rivals = cheapest
    return Move(best.added, best.removed, line, aside, tuple(rivals), rejected=True)


def closing(done: str, title: str, swaps: int) -> str:
    """Say why a pass is over, and what came of it."""
    outcome = f"{counted(swaps, 'swap')} helped" if swaps else "no swap helped"
    return f"{done} and {outcome}, so {title} stops."


def _as_arrays(tree: RootedTree, added: Link) -> LinkArrays:
    us, vs = np.array([added]).T
    return us, vs, tree.forest.network.weights.between(us, vs)


def _drops(tree: RootedTree, new: LinkArrays, children: Indices) -> Iterator[Offer]:
    added = link(new[0][0], new[1][0])
    prices = tree.prices(new, children)
    for i in best_first(prices, (children, tree.parent[children], tree.weight[children])):
        yield Offer((added,), (tree.link_above(children[i]),), float(prices[i]))


def _rejoins(
    tree: RootedTree, links: LinkArrays, child: int, below: float = np.inf
) -> Iterator[_Ranked]:
    us, vs, weights = links
    prices: Floats = tree.prices(links, np.array([child]))
    for i in best_first(prices, links)[: np.count_nonzero(prices < below)]:
        yield float(prices[i]), float(weights[i]), link(us[i], vs[i])


def _offers(ranked: Iterable[_Ranked], dropped: Link) -> list[Offer]:
    return [Offer((added,), (dropped,), price) for price, _, added in ranked]
