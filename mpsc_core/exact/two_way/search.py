"""The best two-way tree: a good tree, then a bound, then a proof among the links that are left."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from mpsc_core.arithmetic.fixed_point import ONE
from mpsc_core.exact.clock import OUT_OF_TIME, Clock, Stopped
from mpsc_core.exact.record import Record
from mpsc_core.exact.result import Optimum
from mpsc_core.exact.two_way.cuts import first_cuts
from mpsc_core.exact.two_way.pricing import Pricing
from mpsc_core.exact.two_way.proof import TreeSearch
from mpsc_core.exact.two_way.reductions import Reductions, cheap_bound, evened
from mpsc_core.exact.two_way.trees import Heuristics, forest_of, rough_tree
from mpsc_core.network import Network
from mpsc_core.network.spanning import lightest_first, minimum_spanning_tree, prim
from mpsc_core.tree import Forest
from mpsc_core.types import LinkArrays

PRICING_SENSORS = 120
"""Up to this size, it is quicker to go straight to branch and cut."""

SIMPLEX_SENSORS = 500
"""Up to this size, branch and cut can do without the ascent's prices."""

PROOF_SENSORS = 1_000
PROOF_ARCS = 80_000
"""No proof is tried with more sensors, or with more arcs that could be of use."""

INDEXED_PER_SECOND = 10_000_000
"""About how many links of a table are made ready for look-up in a second, with no way to stop."""

TOO_LARGE = "The network is too large for a proof, and the gap had stopped narrowing."
TOO_LARGE_AND_LATE = (
    "The time ran out. The network is too large for a proof, but more time may narrow the gap."
)


def two_way_optimum(
    network: Network, deadline: float, progress: Callable[[Optimum], object] | None
) -> Optimum:
    """Return the cheapest tree that can be found, and if possible proven, by the deadline."""
    large = len(network) > PROOF_SENSORS
    first = rough_tree(network) if large else None
    mst = None
    if first is None:
        mst = minimum_spanning_tree(evened(network))
        first = forest_of(network, mst[0], mst[1])
    record = Record(first)
    record.network = network  # A rough tree may have a network of its own.
    clock = Clock(record, deadline, progress)
    best = clock.run(lambda: _search(record, clock, mst or _grow_mst(record, clock)))
    return (
        replace(best, reason=TOO_LARGE_AND_LATE) if large and best.reason == OUT_OF_TIME else best
    )


def _search(record: Record, clock: Clock, mst: LinkArrays) -> None:
    network = record.network
    record.raise_bound(cheap_bound(mst[2].tolist()))
    clock.tick()  # This stops at a cost of 0, so from here on some sensor has power.
    heuristics, reductions = Heuristics(record, clock), Reductions(network, mst, clock.tick)
    pricing = None
    if len(network) > PRICING_SENSORS:
        heuristics.run_ils(1)
        pricing = Pricing(reductions.near_model(), record, clock)
        if not pricing.run(heuristics, may_give_up=len(network) <= SIMPLEX_SENSORS):
            pricing = None
    else:
        heuristics.polish(Forest(network, record.edges))

    if len(network) <= PROOF_SENSORS:
        clock.tick()
        full = reductions.full_model(record.cost / ONE)
        record.note_weights(full.weight)
        clock.tick()
        start = pricing.narrowed(full) if pricing else (full, first_cuts(full, clock.tick))
        if start is None:
            record.raise_bound(record.cost)
            return
        if len(start[0].parent) <= PROOF_ARCS:
            TreeSearch(*start, record, clock, heuristics).run()
            return
    while not heuristics.idle_runs:
        heuristics.run_ils(1_000)
    raise Stopped(TOO_LARGE)


def _grow_mst(record: Record, clock: Clock) -> LinkArrays:
    """Find the MST and offer it. If time ends first, the part found still gives a bound."""
    network = record.network
    clock.tick(ahead=0 if network.table is None else len(network.table[0]) / INDEXED_PER_SECOND)
    links = []
    try:
        for found in prim(network):
            links.append(found)
            clock.tick()
    finally:
        record.raise_bound(cheap_bound([weight for _, _, weight in links]))
    weights, *ends = np.array(lightest_first(links)).T
    us, vs = np.array(ends, np.intp)
    record.offer(forest_of(network, us, vs))
    return us, vs, weights
