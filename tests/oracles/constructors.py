"""The constructors, read literally. Each yields its steps as (ranked offers, best first).

An offer is (links added, price, weights), where the weights settle a tie. Nothing here is shared
with the core but the weights themselves.
"""

import math
from itertools import combinations

from mpsc_core.tree import ROUNDING


def all_links(network):
    """Return the weight of every link that exists, lightest first and then by the indices.

    An uneven link weighs the sum of its two directions.
    """
    weights = {
        (u, v): network.weight(u, v) + (network.weight(v, u) if network.directed else 0)
        for u, v in combinations(range(len(network)), 2)
    }
    return {e: w for e, w in sorted(weights.items(), key=lambda item: item[::-1]) if w < math.inf}


def mst(network, root=0):
    return _greedy(network, lambda weight, *_: weight)


def ipk(network, root=0):
    return _greedy(network, _inc)


def ipp(network, root=0):
    return _greedy(network, _inc, root)


def gfc(network, root=0):
    weights = all_links(network)
    part = list(range(len(network)))
    forks = [pair for pair in combinations(sorted(weights), 2) if len({*pair[0], *pair[1]}) == 3]
    while True:
        before = [2 * weights[ends] for ends in _kruskal(weights, part)]
        ranked = []
        for fork in forks:
            lighter, heavier = sorted(weights[ends] for ends in fork)
            after = [-2 * weights[ends] for ends in _kruskal(weights, _merged(part, *fork))]
            gain = math.fsum([*before, *after, -2 * heavier, -lighter])
            if gain > ROUNDING * (2 * heavier + lighter):
                ranked.append((-gain, heavier, lighter, fork))
        if not ranked:
            break
        yield [(fork, -loss, both) for loss, *both, fork in sorted(ranked)]
        part = _merged(part, *min(ranked)[-1])
    yield from _greedy(network, lambda weight, *_: weight, part=part)


def _inc(_, *needs_and_powers):
    return math.fsum(
        term for need, power in needs_and_powers for term in (max(power, need), -power)
    )


def _greedy(network, price, root=None, part=None):
    weights = all_links(network)
    need = {(u, v): network.weight(u, v) for ends in weights for u, v in (ends, ends[::-1])}
    part = part or list(range(len(network)))
    power = [0.0] * len(network)
    while len(set(part)) > 1:
        ranked = sorted(
            (price(weight, (need[u, v], power[u]), (need[v, u], power[v])), weight, (u, v))
            for (u, v), weight in weights.items()
            if part[u] != part[v] and (root is None or part[root] in (part[u], part[v]))
        )
        yield [((ends,), cost, weight) for cost, weight, ends in ranked]
        u, v = ranked[0][-1]
        part = _merged(part, (u, v))
        power[u], power[v] = max(power[u], need[u, v]), max(power[v], need[v, u])


def _merged(part, *links):
    for u, v in links:
        part = [part[u] if label == part[v] else label for label in part]
    return part


def _kruskal(weights, part):
    taken = []
    for u, v in weights:
        if part[u] != part[v]:
            taken.append((u, v))
            part = _merged(part, (u, v))
    return taken
