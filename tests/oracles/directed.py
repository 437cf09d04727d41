"""Strong connectivity and broadcast, straight from their definitions. Slow, and meant to be."""

import math
from fractions import Fraction
from itertools import pairwise, product

import networkx as nx


def weights_of(network):
    """The weight of each link that exists, by (sender, receiver)."""
    pairs = product(range(len(network)), repeat=2)
    return {(u, v): w for u, v in pairs if u != v and (w := network.weight(u, v)) < math.inf}


def meets(size, links, source):
    """Whether the source reaches every sensor; with none, whether every sensor does."""
    graph = nx.empty_graph(size, nx.DiGraph)
    graph.add_edges_from(links)
    if source is None:
        return nx.is_strongly_connected(graph)
    return len(nx.descendants(graph, source)) == size - 1


def in_range(weights, powers):
    return [(u, v) for (u, v), w in weights.items() if w <= powers[u]]


def powers_of(size, weights, links):
    return [max([0.0, *(weights[a, b] for a, b in links if a == u)]) for u in range(size)]


def levels_of(weights, u):
    return sorted({0.0, *(w for (a, _), w in weights.items() if a == u)})


def grown(network, root, name):
    """For each step of mst, spt or bip, each link that it could take and its price, best first."""
    weights, steps = weights_of(network), []
    path, power = {root: 0.0}, [0.0] * len(network)

    def rank(u, v):
        w = weights[u, v]
        if name == "bip":
            price = max(w - power[u], 0)
        elif name == "spt":
            price = path[u] + w
        elif (v, u) not in weights:
            price = math.inf
        else:
            price = w = w + weights[v, u] if network.directed else w
        return price, w, min(u, v), max(u, v)

    while len(path) < len(network):
        links = sorted((rank(u, v), (u, v)) for u, v in weights if u in path and v not in path)
        steps.append([(ends, key[0]) for key, ends in links])
        u, v = links[0][1]
        path[v], power[u] = path[u] + weights[u, v], max(power[u], weights[u, v])
    return steps


def strong_mst(network):
    """The links that each step adds."""
    weights = weights_of(network)
    tree = [step[0][0] for step in grown(network, 0, "mst")]
    steps = [tuple(ends for ends in ((u, v), (v, u)) if ends in weights) for u, v in tree]
    while not meets(len(network), links := sum(steps, ()), None):
        heard = nx.ancestors(nx.DiGraph(list(links)), 0) | {0}
        ways = [(u, v) for u, v in weights if u not in heard and v in heard]
        steps.append((min(ways, key=lambda ends: (weights[ends], sorted(ends))),))
    return steps


def stars(network):
    """For each star taken: the powers after it, and each sensor's best ratio, best first."""
    weights, size = weights_of(network), len(network)
    links = set(sum(strong_mst(network), ()))
    tree = nx.empty_graph(size)
    tree.add_edges_from(ends for ends in links if ends[::-1] in links)
    paths = dict(nx.all_pairs_shortest_path(tree))
    covered, radius, steps = set(), [0.0] * size, []

    def newly_covered(u, r):
        reached = [v for v in paths[u] if weights.get((u, v), math.inf) <= r]
        return {ends for v in reached for ends in pairwise(paths[u][v]) if ends not in covered}

    while True:
        ranked = sorted(
            (-gain / r if r else -math.inf, r, u)
            for u in range(size)
            for r in levels_of(weights, u)
            if (gain := math.fsum(weights[ends] for ends in newly_covered(u, r)))
        )
        if not ranked:
            return steps
        _, r, u = ranked[0]
        away = newly_covered(u, r)
        covered |= away | {ends[::-1] for ends in away}
        links -= away
        radius[u] = max(radius[u], r)
        ratios = {}
        for minus_ratio, _, sensor in ranked:
            ratios.setdefault(sensor, -minus_ratio)
        steps.append((list(map(max, radius, powers_of(size, weights, links))), ratios))


def sweep(network, source, powers):
    """Each sensor that falls, in turn, with its new power."""
    weights, powers, steps = weights_of(network), list(powers), []
    for u in sorted(range(len(network)), key=lambda u: (-powers[u], u)):
        before = powers[u]
        for level in levels_of(weights, u):
            powers[u] = level
            if meets(len(network), in_range(weights, powers), source):
                break
        if powers[u] < before:
            steps.append((u, powers[u]))
    return steps


def least_cost(network, source):
    """The optimum as an exact fraction, by trying all powers that could beat the best so far."""
    weights, size = weights_of(network), len(network)
    best = math.inf

    def choose(powers, cost):
        nonlocal best
        rest = [math.inf] * (size - len(powers))
        if cost >= best or not meets(size, in_range(weights, powers + rest), source):
            return
        if not rest:
            best = cost
            return
        for power in levels_of(weights, len(powers)):
            choose([*powers, power], cost + Fraction(power))

    choose([], Fraction(0))
    return best
