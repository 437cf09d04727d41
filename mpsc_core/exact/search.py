"""`optimum`: a good tree first, then the links that could beat it, then branch and cut."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from numbers import Real

from mpsc_core.arithmetic.fixed_point import ONE, in_atoms
from mpsc_core.errors import InputError
from mpsc_core.exact.record import Optimum, Record, Stopped
from mpsc_core.exact.reductions import cheap_bound, common_grain, useful_links
from mpsc_core.exact.trees import forest_of, improve, sketch
from mpsc_core.network import Network
from mpsc_core.network.spanning import minimum_spanning_tree, prim
from mpsc_core.solve import check_network
from mpsc_core.tree import ROUNDING, Forest
from mpsc_core.types import LinkArrays, link

MODEL_SENSORS = 1_000
MODEL_LINKS = 40_000
"""A network with more sensors, or with more links that could be of use, gets no model."""

SETTLE_SECONDS = 2.0
"""How long the heuristics may work on a network that gets no model."""

INDEXED_PER_SECOND = 10_000_000
"""About how many links of a table are made ready for look-up in a second, with no way to stop."""


def optimum(
    network: Network,
    time_limit: float = 60,
    *,
    progress: Callable[[Optimum], object] | None = None,
) -> Optimum:
    """Find the cheapest spanning tree, and prove that it is.

    If the result is `proven`, no tree has a lower cost, whatever the scales of the weights, and
    every run gives the same tree. Otherwise it is the best tree found, with a `lower_bound`. That
    happens when time runs out, when `progress` asks, and within seconds on a network too large for
    the model.

    Parameters
    ----------
    time_limit
        In seconds, kept to within about one. Infinity means no limit.
    progress
        Called with the best result so far, about four times a second, on the caller's thread.
        If it returns True the search stops; if it raises, the exception passes to the caller.

    Examples
    --------
    >>> best = optimum(Network.from_points([[0, 0], [3, 4], [6, 0]]))
    >>> best.cost, best.lower_bound, best.proven
    (75.0, 75.0, True)
    """
    check_network(network)
    deadline = time.monotonic() + checked_time_limit(time_limit)
    if progress is not None and not callable(progress):
        raise InputError(f"The progress argument must be a function, not {progress!r:.40}.")

    if len(network) <= MODEL_SENSORS:
        mst = minimum_spanning_tree(network)
        record = Record(network, forest_of(network, mst[0], mst[1]), deadline, progress)
        with suppress(Stopped):
            _prove(record, mst)
    else:
        record = Record(network, sketch(network), deadline, progress)
        with suppress(Stopped):
            _grow_mst(record)
            _settle(record)
    return record.result()


def _prove(record: Record, mst: LinkArrays) -> None:
    record.raise_bound(cheap_bound(mst[2].tolist()))
    record.tick()  # This stops at a cost of 0, so from here on some useful link has weight.
    weights = useful_links(record.network, mst, record.cost / ONE)[2]
    record.grain = common_grain(weights)
    record.noise = in_atoms(ROUNDING * weights[weights > 0].min())
    if len(weights) > MODEL_LINKS:
        _settle(record)
    else:
        improve(record, "es2")
        record.tick()
        from mpsc_core.exact.branching import Search

        Search(useful_links(record.network, mst, record.cost / ONE), record).run()


def _grow_mst(record: Record) -> None:
    """Offer the record the MST and the bound that it gives, or the part of it found in time."""
    network = record.network
    record.tick(ahead=0 if network.table is None else len(network.table[0]) / INDEXED_PER_SECOND)
    links = []
    try:
        for found in prim(network):
            links.append(found)
            record.tick()
        record.offer(Forest(network, (link(u, v) for u, v, _ in links)))
    finally:
        record.raise_bound(cheap_bound([weight for _, _, weight in links]))


def _settle(record: Record) -> None:
    """Without a model, make do with a few seconds of the heuristics."""
    record.deadline = min(record.deadline, time.monotonic() + SETTLE_SECONDS)
    improve(record, "es1b", "ils")


def checked_time_limit(time_limit: object) -> float:
    """Return the time limit as a float, or say why it cannot be one."""
    if isinstance(time_limit, Real) and not isinstance(time_limit, bool):
        try:
            seconds = float(time_limit)
        except OverflowError:
            seconds = -math.inf if time_limit < 0 else math.inf
        if seconds >= 0:
            return seconds
    raise InputError(
        f"The time limit must be a number of seconds that is not negative, not {time_limit!r:.40}."
    )
