"""Trees for the search to beat."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice

import numpy as np
from scipy.sparse.csgraph import breadth_first_order
from scipy.spatial import KDTree

from mpsc_core.algorithm import Context, Move
from mpsc_core.exact.clock import Clock
from mpsc_core.exact.graphs import first_forest, graph_of
from mpsc_core.exact.record import Record
from mpsc_core.improve.ils import ils_rounds
from mpsc_core.improve.local.polish import affordable_es2
from mpsc_core.network import Network
from mpsc_core.registry import algorithm
from mpsc_core.tree import Forest
from mpsc_core.types import Indices, link

NEARBY = 12
"""A rough tree tries the links from each point to this many that follow it in a k-d tree."""


def forest_of(network: Network, us: Indices, vs: Indices) -> Forest:
    """Return the forest of the links us[i]-vs[i]."""
    return Forest(network, map(link, us.tolist(), vs.tolist()))


def preferred_tree(network: Network, us: Indices, vs: Indices) -> Forest:
    """Return the tree that takes each link us[i]-vs[i], in turn, unless it closes a cycle."""
    chosen = first_forest(len(network), us, vs)
    return forest_of(network, us[chosen], vs[chosen])


def rough_tree(network: Network) -> Forest | None:
    """Return a spanning tree at once, if that is easy, to stand in while the MST is found."""
    if network.table is None:
        assert network.points is not None
        order = KDTree(network.points, leafsize=1).indices
        us = np.concatenate([order[:-step] for step in range(1, NEARBY + 1)])
        vs = np.concatenate([order[step:] for step in range(1, NEARBY + 1)])
        weights = network.weights.between(us, vs)
        lightest = np.argsort(weights, kind="stable")[: np.count_nonzero(weights < np.inf)]
        tree = preferred_tree(network, us[lightest], vs[lightest])
        return tree if tree.spanning else None
    if network.directed or network.radio:
        return None  # Some listed links may be of no use.

    us, vs, values = network.table
    parent = breadth_first_order(graph_of(len(network), us, vs), 0, directed=False)[1]
    chosen = (parent[us] == vs) | (parent[vs] == us)
    # Indexing a dense table takes seconds, so the tree gets a network of its own links alone.
    table = us[chosen], vs[chosen], values[chosen]
    return forest_of(replace(network, table=table), table[0], table[1])


class Heuristics:
    """Offers the record better trees. Its work is counted and not timed, so that runs repeat.

    Attributes
    ----------
    idle_runs
        How many whole runs of ILS in a row have found no better tree.
    """

    def __init__(self, record: Record, clock: Clock) -> None:
        self.idle_runs = 0
        self._record, self._clock = record, clock
        self._rounds = self._runs_of_ils()
        self._ils_tree: Forest | None = None

    def polish(self, tree: Forest) -> None:
        """Improve a spanning tree by swaps, and offer it, however far that gets in time."""
        try:
            for _ in self._make(self._swaps(tree, self._context(tree)), tree):
                pass
        finally:
            self._record.offer(tree)

    def run_ils(self, rounds: int) -> None:
        """Go on with ILS for some more rounds."""
        try:
            for _ in islice(self._rounds, rounds):
                pass
        finally:
            if self._ils_tree and self._ils_tree.spanning:
                self._record.offer(self._ils_tree)

    def _runs_of_ils(self) -> Iterator[None]:
        """Run IPK + ILS as `solve` does, then ILS on the best tree with one seed after another."""
        record = self._record
        self._ils_tree = tree = Forest(record.network)
        yield from self._make(algorithm("ipk").moves(tree, self._context(tree)), tree)
        for seed in count():
            before, context = record.cost, self._context(tree, seed)
            # ILS needs even links.
            moves = (self._swaps if record.network.directed else ils_rounds)(tree, context)
            yield from self._make(moves, tree)
            record.offer(tree)
            self.idle_runs = 0 if record.cost < before else self.idle_runs + 1
            if record.network.directed:
                self.idle_runs = 1
                return
            yield
            self._ils_tree = tree = Forest(record.network, record.edges)

    def _swaps(self, tree: Forest, context: Context) -> Iterator[Move]:
        if tree.network.directed:
            yield from algorithm("es").moves(tree, context)
        elif not (yield from affordable_es2(tree, context, line=0)):
            yield from algorithm("es1b").moves(tree, context)

    def _make(self, moves: Iterator[Move | None], tree: Forest) -> Iterator[None]:
        """Make the moves on the tree, and pause at each None, which ends a round of ILS."""
        for move in moves:
            if move is None:
                yield
            else:
                tree.change(move.added, move.removed)
                self._tick(tree)

    def _context(self, tree: Forest, seed: int = 0) -> Context:
        return Context(seed=seed, tick=lambda _: self._tick(tree))

    def _tick(self, tree: Forest) -> None:
        if self._clock.report_due and tree.spanning:
            self._record.offer(tree)
        self._clock.tick()
