"""Trees for the search to beat."""

from dataclasses import replace

import numpy as np
from scipy.sparse.csgraph import breadth_first_order
from scipy.spatial import KDTree

from mpsc_core.algorithm import Context
from mpsc_core.driver.stages import run_stage
from mpsc_core.exact.clock import Clock
from mpsc_core.exact.graphs import first_forest, graph_of
from mpsc_core.exact.record import Record
from mpsc_core.network import Network
from mpsc_core.tree import Forest
from mpsc_core.types import Indices, link

NEARBY = 12
"""A sketch tries the links from each point to this many that follow it in a k-d tree."""


def forest_of(network: Network, us: Indices, vs: Indices) -> Forest:
    """Return the forest of the links us[i]-vs[i]."""
    return Forest(network, map(link, us.tolist(), vs.tolist()))


def preferred_tree(network: Network, us: Indices, vs: Indices) -> Forest:
    """Return the tree that takes each link us[i]-vs[i], in turn, unless it closes a cycle."""
    chosen = first_forest(len(network), us, vs)
    return forest_of(network, us[chosen], vs[chosen])


def sketch(network: Network) -> Forest:
    """Return a spanning tree at once, to stand in while a large network's MST is found."""
    size = len(network)
    if network.table is None:
        assert network.points is not None
        order = KDTree(network.points, leafsize=1).indices
        us = np.concatenate([order[:-step] for step in range(1, NEARBY + 1)])
        vs = np.concatenate([order[step:] for step in range(1, NEARBY + 1)])
        lightest = np.argsort(network.weights.between(us, vs), kind="stable")
        return preferred_tree(network, us[lightest], vs[lightest])

    us, vs, values = network.table
    graph = graph_of(size, us, vs)
    parent = breadth_first_order(graph, 0, directed=False)[1]
    chosen = (parent[us] == vs) | (parent[vs] == us)
    # Indexing a dense table takes seconds, so the tree gets a network of its own links alone.
    table = us[chosen], vs[chosen], values[chosen]
    return forest_of(replace(network, table=table), table[0], table[1])


def improve(record: Record, clock: Clock, *improvers: str) -> None:
    """Run heuristics on the record's tree, and offer it whatever they reach in time."""
    clock.tick()
    tree = Forest(record.network, record.edges)

    def tick(_: float | None) -> None:
        if clock.report_due:
            record.offer(tree)
        clock.tick()

    try:
        for name in improvers:
            for _ in run_stage(tree, name, Context(tick=tick)):
                tick(None)
    finally:
        record.offer(tree)
