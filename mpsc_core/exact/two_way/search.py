"""The best two-way tree: a good tree first, then the links that could beat it, then a proof."""

from collections.abc import Callable

from mpsc_core.arithmetic.fixed_point import ONE
from mpsc_core.exact.clock import Clock, Stopped
from mpsc_core.exact.record import Record
from mpsc_core.exact.result import Optimum
from mpsc_core.exact.two_way.proof import TreeSearch
from mpsc_core.exact.two_way.reductions import cheap_bound, useful_links
from mpsc_core.exact.two_way.trees import forest_of, improve, sketch
from mpsc_core.network import Network
from mpsc_core.network.spanning import minimum_spanning_tree, prim
from mpsc_core.tree import Forest
from mpsc_core.types import LinkArrays, link

MODEL_SENSORS = 1_000
MODEL_LINKS = 40_000
"""A network with more sensors, or with more links that could be of use, gets no model."""

INDEXED_PER_SECOND = 10_000_000
"""About how many links of a table are made ready for look-up in a second, with no way to stop."""


def two_way_optimum(
    network: Network, deadline: float, progress: Callable[[Optimum], object] | None
) -> Optimum:
    """Return the cheapest tree that can be found, and if possible proven, by the deadline."""
    if len(network) <= MODEL_SENSORS:
        mst = minimum_spanning_tree(network)
        record = Record(forest_of(network, mst[0], mst[1]))
        clock = Clock(record, deadline, progress)
        return clock.run(lambda: _prove(record, clock, mst))
    record = Record(sketch(network))
    clock = Clock(record, deadline, progress)
    return clock.run(lambda: (_grow_mst(record, clock), _settle(record, clock)))


def _prove(record: Record, clock: Clock, mst: LinkArrays) -> None:
    record.raise_bound(cheap_bound(mst[2].tolist()))
    clock.tick()  # This stops at a cost of 0, so from here on some useful link has weight.
    weights = useful_links(record.network, mst, record.cost / ONE)[2]
    record.note_weights(weights)
    if len(weights) > MODEL_LINKS:
        _settle(record, clock)
    else:
        improve(record, clock, "es2")
        clock.tick()
        TreeSearch(useful_links(record.network, mst, record.cost / ONE), record, clock).run()


def _grow_mst(record: Record, clock: Clock) -> None:
    """Offer the record the MST and the bound that it gives, or the part of it found in time."""
    network = record.network
    clock.tick(ahead=0 if network.table is None else len(network.table[0]) / INDEXED_PER_SECOND)
    links = []
    try:
        for found in prim(network):
            links.append(found)
            clock.tick()
        record.offer(Forest(network, (link(u, v) for u, v, _ in links)))
    finally:
        record.raise_bound(cheap_bound([weight for _, _, weight in links]))


def _settle(record: Record, clock: Clock) -> None:
    """Without a model, make do with the heuristics."""
    improve(record, clock, "es1b", "ils")

    raise Stopped("The network is too large for a proof.")
