"""The few links at each sensor that a local search tries."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from mpsc_core.improve.swaps.paths import PathIndex
from mpsc_core.improve.swaps.snapshot import Snapshot
from mpsc_core.tree import Forest
from mpsc_core.types import Floats, Indices

PICKS = 10
"""How many near links each sensor picks, and how many bridges."""

MOST = 4 * PICKS
"""A sensor with this many links takes no more from others that pick it."""

STRETCH = 4.0
"""No candidate weighs more than this many times the heaviest link of the cycle that it closes."""


class Candidate(NamedTuple):
    """A link to `other`, with the heaviest weight on the way there in the starting tree."""

    weight: float
    other: int
    bottleneck: float


def candidate_links(forest: Forest, tick: Callable[[], None]) -> list[list[Candidate]]:
    """Return each sensor's candidates: its lightest links and its bridges.

    Bridges are the links that are lightest for their bottleneck. They join clusters, which the
    links to near neighbours never do.
    """
    tree = Snapshot(forest)
    paths = PathIndex(tree.parent, tree.weight)
    # A sensor that needs no power stands at the same point as one that does, and can stand back.
    useful = (forest.power > 0) | (forest.network.points is None)
    limit = STRETCH * forest.power.max()
    picked: list[list[Candidate]] = [[] for _ in range(tree.size)]
    for u in np.flatnonzero(useful).tolist():
        tick()
        row = forest.network.weights.row(u)
        vs = np.flatnonzero((row <= limit) & useful)
        bottlenecks = tree.weight[paths.top_link(paths.place[u], paths.place[vs])]
        keep = (row[vs] <= STRETCH * bottlenecks) & (bottlenecks > 0)
        vs, bottlenecks = vs[keep], bottlenecks[keep]
        weights = row[vs]
        chosen = np.union1d(_least(weights), _least(weights / bottlenecks))
        columns = (column[chosen].tolist() for column in (weights, vs, bottlenecks))
        picked[u] = list(map(Candidate, *columns))

    links = [set(own) for own in picked]
    for u, own in enumerate(picked):
        for weight, v, bottleneck in own:
            if len(links[v]) < MOST:
                links[v].add(Candidate(weight, u, bottleneck))
    return [sorted(found) for found in links]


def _least(values: Floats) -> Indices:
    """Return the places of the least values. Ties go to the first, on any processor."""
    if len(values) <= PICKS:
        return np.arange(len(values))
    low = np.flatnonzero(values <= np.partition(values, PICKS)[PICKS])
    return low[np.argsort(values[low], kind="stable")[:PICKS]]
