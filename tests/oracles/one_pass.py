"""Sweep, ES1a and ES1b, read literally, with every tree's powers worked out from nothing.

Each changes the set `tree` in place, and yields every turn as (kept, swaps). A swap is
(added, dropped, price); the one that was made or shown comes first, then the rest by rank.
"""

import math

import networkx as nx

from mpsc_core.tree import ROUNDING
from tests.oracles.constructors import all_links


def sweep(network, tree, root):
    weights = all_links(network)
    visits = nx.bfs_tree(_graph(network, tree), root, sort_neighbors=sorted)
    for u in list(visits):
        for ends in [ends for ends in weights if u in ends]:
            v = sum(ends) - u
            if weights[ends] > _powers(weights, tree)[u]:
                continue
            from_root = nx.shortest_path(_graph(network, tree), root)
            if v not in from_root[u] and from_root[v][-2] != u:
                yield _turn(weights, tree, [(ends, tuple(sorted(from_root[v][-2:])))])


def es1a(network, tree, root):
    weights = all_links(network)
    for added in weights:
        if added not in tree:
            path = nx.shortest_path(_graph(network, tree), *added)
            cycle = {tuple(sorted(ends)) for ends in nx.utils.pairwise(path)}
            in_order = sorted(cycle, key=lambda ends: (weights[ends], ends))
            yield _turn(weights, tree, [(added, dropped) for dropped in in_order])


def es1b(network, tree, root):
    weights = all_links(network)
    for dropped in sorted(tree, key=lambda ends: (-weights[ends], ends)):
        side = nx.node_connected_component(_graph(network, tree - {dropped}), dropped[0])
        across = [(u, v) for u, v in weights if (u in side) != (v in side) and (u, v) != dropped]
        if across:
            yield _turn(weights, tree, [(added, dropped) for added in across])
        else:
            yield False, [(None, dropped, 0.0)]


def _turn(weights, tree, swaps):
    """Make the cheapest swap that helps. The swaps come in the order that settles ties."""
    before = _powers(weights, tree)
    priced, helpful = [], []
    for added, dropped in swaps:
        after = _powers(weights, tree - {dropped} | {added})
        changed = [u for u in before if before[u] != after[u]]
        price = math.fsum(term for u in changed for term in (after[u], -before[u]))
        priced.append((added, dropped, price))
        if -price > ROUNDING * math.fsum(before[u] for u in changed):
            helpful.append(priced[-1])
    priced.sort(key=lambda swap: swap[2])
    if not helpful:
        return False, priced
    best = min(helpful, key=lambda swap: swap[2])
    tree ^= set(best[:2])
    return True, [best, *(swap for swap in priced if swap != best)]


def _powers(weights, tree):
    powers = {}
    for ends in tree:
        for u in ends:
            powers[u] = max(powers.get(u, 0.0), weights[ends])
    return powers


def _graph(network, tree):
    graph = nx.empty_graph(len(network))
    graph.add_edges_from(tree)
    return graph
