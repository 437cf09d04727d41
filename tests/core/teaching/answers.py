"""Every answer that a student could give at a step, priced the slow way."""

import math
from itertools import combinations

import networkx as nx

from tests.support import powers_of


def legal_answers(network, method, links, root=0):
    """Return the price of each (added, removed). For a swap that is the cost after it."""
    graph = nx.empty_graph(len(network))
    graph.add_edges_from(links)
    pairs = combinations(range(len(network)), 2)
    outside = [ends for ends in pairs if ends not in links and network.weight(*ends) < math.inf]
    if method in ("mst", "ipk", "ipp"):
        joining = [new for new in outside if not nx.has_path(graph, *new)]
        if method == "mst":
            return {((new,), ()): network.weight(*new) for new in joining}
        return {
            ((new,), ()): sum(powers_of(network, [*links, new]))
            for new in joining
            if method == "ipk" or any(nx.has_path(graph, end, root) for end in new)
        }
    weights = {ends: network.weight(*ends) for ends in (*links, *outside)}
    prices = {}
    for size in (1, 2) if method == "es2" else (1,):
        for removed in combinations(sorted(links), size):
            kept = [ends for ends in links if ends not in removed]
            parts = nx.connected_components(nx.restricted_view(graph, [], removed))
            part = {u: k for k, members in enumerate(parts) for u in members}
            for added in combinations([(u, v) for u, v in outside if part[u] != part[v]], size):
                if len({frozenset((part[u], part[v])) for u, v in added}) == size:
                    powers = [0] * len(network)
                    for u, v in (*kept, *added):
                        powers[u], powers[v] = (max(powers[end], weights[u, v]) for end in (u, v))
                    prices[added, removed] = sum(powers)
    return prices


def ties_of(run, only=None):
    """Return the steps of a two-way run, or of one stage, at which two answers are best."""
    links, tied = [], []
    for step in (step for step in run.steps if step.added):
        if only in (None, step.stage) and step.stage != "sweep":  # Sweep has no choice to make.
            prices = legal_answers(run.network, step.stage, links, run.root)
            rivals = [
                price
                for (added, removed), price in prices.items()
                if (step.stage != "es1a" or added == step.added)
                and (step.stage != "es1b" or removed == step.removed)
            ]
            tied += [step] * (rivals.count(min(rivals)) > 1)
        links = [*(ends for ends in links if ends not in step.removed), *step.added]
    return tied
