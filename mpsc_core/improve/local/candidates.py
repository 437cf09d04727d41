"""The few links at each sensor that a local search tries."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from mpsc_core.improve.rooted import RootedTree
from mpsc_core.network.bottlenecks import Bottlenecks
from mpsc_core.network.weights import PointWeights
from mpsc_core.tree import Forest
from mpsc_core.types import Floats, Indices

PICKS = 10
"""How many near links each sensor picks, and how many bridges."""

MOST = 4 * PICKS
"""A sensor with this many links takes no more from others that pick it."""

STRETCH = 4.0
"""No candidate weighs more than this many times its bottleneck.

A link's bottleneck is the heaviest link on the starting tree's path between its ends.
"""

REACH = 1.25
"""A candidate is tried while it adds at most this many times what its bottleneck could spare."""


class Candidate(NamedTuple):
    """A link to `other`, worth a try when it adds no more than `most_inc` to the cost."""

    weight: float
    other: int
    most_inc: float


def candidate_links(forest: Forest, tick: Callable[[], None]) -> list[list[Candidate]]:
    """Return each sensor's candidates: its lightest links and its bridges.

    Bridges are the links that are lightest for their bottleneck. They join clusters, which the
    links to near neighbours never do.
    """
    tree = RootedTree(forest)
    paths = Bottlenecks(tree.parent, tree.weight)
    # A sensor that needs no power stands at the same point as one that does, and can stand back.
    useful = (forest.power > 0) | (not isinstance(forest.network.weights, PointWeights))
    limit, unavoidable = STRETCH * forest.power.max(), forest.power.min()
    picked: list[list[Candidate]] = [[] for _ in range(len(forest.network))]
    for u in np.flatnonzero(useful).tolist():
        tick()
        row = forest.network.weights.row(u)
        vs = np.flatnonzero((row <= limit) & useful)
        bottlenecks = tree.weight[paths.link_between(paths.place[u], paths.place[vs])]
        keep = (row[vs] <= STRETCH * bottlenecks) & (bottlenecks > 0)
        vs, bottlenecks = vs[keep], bottlenecks[keep]
        weights = row[vs]
        chosen = np.union1d(_least(weights), _least(weights / bottlenecks))
        most_incs = REACH * np.maximum(bottlenecks - unavoidable, 0)
        columns = (column[chosen].tolist() for column in (weights, vs, most_incs))
        picked[u] = list(map(Candidate, *columns))

    links = [set(own) for own in picked]
    for u, own in enumerate(picked):
        tick()
        for weight, v, most_inc in own:
            if len(links[v]) < MOST:
                links[v].add(Candidate(weight, u, most_inc))
    return [sorted(found) for found in links]


def _least(values: Floats) -> Indices:
    """Return the places of the least values. Ties go to the first, on any processor."""
    if len(values) <= PICKS:
        return np.arange(len(values))
    low = np.flatnonzero(values <= np.partition(values, PICKS)[PICKS])
    return low[np.argsort(values[low], kind="stable")[:PICKS]]
