"""The few links at each sensor that a local search tries."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from mpsc_core.improve.swaps.paths import PathIndex
from mpsc_core.improve.swaps.snapshot import Snapshot
from mpsc_core.tree import Forest

NEAREST = 8
BRIDGES = 4

Candidates: TypeAlias = list[list[tuple[float, int, float]]]


def candidate_links(forest: Forest, tick: Callable[[], None]) -> Candidates:
    """Return each sensor's links."""
    tree = Snapshot(forest, 1)
    paths = PathIndex(tree.parent, tree.weight)
    found: list[dict[int, tuple[float, int, float]]] = [{} for _ in range(tree.size)]
    for u in range(tree.size):
        tick()
        row = forest.network.weights.row(u)
        heaviest = tree.weight[paths.top_link(paths.place[u], paths.place)]
        with np.errstate(all="ignore"):
            ratio = row / heaviest
        near = np.argsort(row, kind="stable")[:NEAREST].tolist()
        bridges = np.argsort(ratio, kind="stable")[:BRIDGES].tolist()
        for v in (*near, *bridges, *forest.neighbours[u]):
            if row[v] < np.inf:
                found[u][v] = (float(row[v]), v, float(heaviest[v]))
                found[v][u] = (float(row[v]), u, float(heaviest[v]))
    return [sorted(links.values()) for links in found]
