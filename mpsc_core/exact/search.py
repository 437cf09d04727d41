"""`optimum`: a good tree first, then the links that could beat it, then branch and cut."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from numbers import Real

from mpsc_core.errors import InputError
from mpsc_core.exact.record import Optimum, Record, Stopped
from mpsc_core.exact.reductions import cheap_bound, common_grain, useful_links
from mpsc_core.exact.trees import forest_of, improve
from mpsc_core.network import Network
from mpsc_core.solve import check_network
from mpsc_core.spanning import minimum_spanning_tree

MODEL_SENSORS = 1_000
MODEL_LINKS = 60_000
"""A network with more sensors, or with more links that could be of use, gets no model."""

LARGE_SECONDS = 3.0
"""How long the heuristics may work on a network with too many sensors for the model."""


def optimum(
    network: Network,
    time_limit: float = 60,
    *,
    progress: Callable[[Optimum], object] | None = None,
) -> Optimum:
    """Find the cheapest spanning tree, and prove that it is.

    If the result is `proven`, no tree is cheaper by more than 1e-10 of its cost, whatever the
    scales of the weights, and every run gives the same tree. Otherwise it is the best tree found,
    with a `lower_bound` that holds to the same precision. That happens when time runs out, when
    `progress` asks, and within seconds on a network too large for the model.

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

    mst = minimum_spanning_tree(network)
    tree = forest_of(network, mst[0], mst[1])
    record = Record(tree, deadline, progress)
    record.raise_bound(cheap_bound(mst))
    if len(network) > MODEL_SENSORS:
        record.deadline = min(deadline, time.monotonic() + LARGE_SECONDS)
    with suppress(Stopped):
        if not record.proven:
            improve(tree, record)
        if not record.proven and len(network) <= MODEL_SENSORS:
            links = useful_links(network, mst, record.cost)
            if len(links[0]) <= MODEL_LINKS:
                from mpsc_core.exact.branching import branch_and_cut

                record.grain = common_grain(links[2])
                branch_and_cut(links, record)
    return record.result()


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
