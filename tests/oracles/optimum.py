"""The optimum, found two slow and obvious ways, and the cheapest cover by links and forks."""

import math
from fractions import Fraction
from functools import cache
from itertools import combinations

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import block_array, coo_array, diags_array, eye_array


def links_of(network):
    """Return every two-way link as (weight from u to v, u, v), lightest first."""
    pairs = combinations(range(len(network)), 2)
    both = [(u, v) for u, v in pairs if max(network.weight(u, v), network.weight(v, u)) < math.inf]
    return sorted((network.weight(u, v), u, v) for u, v in both)


def exact_cost(result):
    return sum(map(Fraction, result.powers))


def enumerated_optimum(network):
    """Try every spanning tree, in exact arithmetic, but for those already too dear."""
    links = [(Fraction(w), Fraction(network.weight(v, u)), u, v) for w, u, v in links_of(network)]
    scale = max((w.denominator for link in links for w in link[:2]), default=1)
    links = [(int(there * scale), int(back * scale), u, v) for there, back, u, v in links]
    best = math.inf

    def extend(first, part, powers):
        nonlocal best
        if sum(powers) >= best:
            return
        if len(set(part)) == 1:
            best = sum(powers)
        for i, (there, back, u, v) in enumerate(links[first:], first):
            if part[u] != part[v]:
                joined = [part[u] if p == part[v] else p for p in part]
                raised = list(powers)
                raised[u], raised[v] = max(powers[u], there), max(powers[v], back)
                extend(i + 1, joined, raised)

    extend(0, list(range(len(network))), [0] * len(network))
    return Fraction(best, scale)


def fork_cover(network):
    """Return the least cost of spanning the network with links and forks, trying every way."""
    links = links_of(network)
    pieces = [(2 * w, {u, v}) for w, u, v in links]
    for (light, *first), (heavy, *second) in combinations(links, 2):
        if len(sensors := {*first, *second}) == 3:
            pieces.append((2 * heavy + light, sensors))

    @cache
    def rest(joined):
        if len(joined) == len(network):
            return 0
        touching = ((cost, sensors) for cost, sensors in pieces if len(sensors & joined) == 1)
        return min((cost + rest(joined | sensors) for cost, sensors in touching), default=math.inf)

    return rest(frozenset([0]))


def flow_optimum(network, time_limit=math.inf):
    """Solve the textbook single-commodity flow model on HiGHS; None if time runs out.

    Sensor 0 sends one unit to each of the others. Flow may use only the n - 1 chosen links, and a
    sensor's power is at least the weight of each of its chosen links.
    """
    weights, us, vs = map(np.array, zip(*links_of(network), strict=True))
    n, m = len(network), len(weights)
    at_u, at_v = (coo_array((np.ones(m), (np.arange(m), ends)), (m, n)) for ends in (us, vs))
    needs, one = diags_array(weights / weights.mean()), eye_array(m)
    inflow = (at_v - at_u).T
    demand = np.append(1 - n, np.ones(n - 1))
    # The columns: each link's choice, its flow from u to v, its flow back, and the powers.
    matrix = block_array(
        [
            [needs, None, None, -at_u],
            [needs, None, None, -at_v],
            [(1 - n) * one, one, one, None],
            [None, inflow, -inflow, None],
            [np.ones((1, m)), None, None, None],
        ]
    )
    lower = np.concatenate([np.full(3 * m, -np.inf), demand, [n - 1]])
    upper = np.concatenate([np.zeros(3 * m), demand, [n - 1]])
    is_choice = np.arange(3 * m + n) < m
    answer = milp(
        np.append(np.zeros(3 * m), np.ones(n)),
        constraints=LinearConstraint(matrix, lower, upper),
        integrality=is_choice,
        bounds=Bounds(0, np.where(is_choice, 1, np.inf)),
        options={"mip_rel_gap": 0, "time_limit": time_limit},
    )
    if not answer.success:
        return None
    chosen = answer.x[:m] > 0.5
    powers = np.zeros(n)
    for ends in (us, vs):
        np.maximum.at(powers, ends[chosen], weights[chosen])
    return math.fsum(powers)
