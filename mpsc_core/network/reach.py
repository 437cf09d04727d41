"""Whether links connect a network, and if not, who is cut off and by how much."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mpsc_core.errors import InputError
from mpsc_core.network.budget import needs_of
from mpsc_core.network.weights import Weights
from mpsc_core.types import Floats, Indices
from mpsc_core.words import listing

if TYPE_CHECKING:
    from mpsc_core.network.network import Network

Way: TypeAlias = Literal["out", "in", "both", "either"]
"""Which links a path may use: those from its start, to it, in both directions, or in either."""

DISCONNECTED = "The network is disconnected"


def check_connected(network: "Network") -> None:
    """Raise InputError, naming the sensors that are cut off, unless links join them all.

    A link in one direction is enough here. Each problem asks for what more it needs.
    """
    if network.table is not None:
        _check_listed(network.names, *network.table[:2])
    if network.radio is None:
        return
    left = np.ones(len(network), bool)
    largest = np.zeros(len(network), bool)
    while left.sum() > largest.sum():  # The others are cut off from the largest part.
        part = reached(network, int(left.argmax()), "either")
        largest, left = max(largest, part, key=np.sum), left & ~part
    if not largest.all():
        start = int(largest.argmax())
        raise InputError(
            f"{DISCONNECTED}. {shortfall(network, start, 'either')} Lower the "
            "margin, move sensors closer, or choose a stronger radio."
        )


def reached(network: "Network", start: int, way: Way) -> NDArray[np.bool_]:
    """Return, for each sensor, whether a path of links joins it to `start`."""
    links = _links(network.weights, way)
    seen = np.zeros(len(network), bool)
    seen[start] = True
    waiting = [start]
    while waiting and not seen.all():
        found = np.flatnonzero((links(waiting.pop()) < np.inf) & ~seen)
        seen[found] = True
        waiting += found.tolist()
    return seen


def shortfall(network: "Network", start: int, way: Way) -> str:
    """Say which sensors full power leaves cut off from `start`, and how many dB each lacks.

    Return "" if there is no radio, or if no sensor could be joined by more power.
    """
    if network.radio is None:
        return ""
    top = network.radio.levels[-1][0]
    needed = least_common_need(needs_of(network), way, start)
    cut_off = np.flatnonzero((network.radio.level_for(needed) == np.inf) & (needed < np.inf))
    short = [
        f"{network.names[u]} by {max(np.ceil((needed[u] - top) * 10 - 1e-6), 1) / 10:g} dB"
        for u in cut_off[np.argsort(-needed[cut_off], kind="stable")]
    ]
    level = f"{top:g}".replace("-", "−")
    return f"Full power ({level} dBm) falls short for {listing(short)}." if short else ""


def least_common_need(source: Weights, way: Way, start: int) -> Floats:
    """Return, for each sensor, the heaviest link on its best path from `start`."""
    links, size = _links(source, way), source.size
    need = np.full(size, np.inf)
    need[start] = -np.inf
    unvisited = np.ones(size, bool)
    for _ in range(size):
        u = int(np.where(unvisited, need, np.inf).argmin())
        if not unvisited[u] or need[u] == np.inf:
            break
        unvisited[u] = False
        need = np.minimum(need, np.maximum(links(u), need[u]))
    return need


def _links(source: Weights, way: Way) -> Callable[[int], Floats]:
    if way == "out" or not source.directed:
        return source.row
    if way == "in":
        return source.column
    merge = np.maximum if way == "both" else np.minimum
    return lambda u: merge(source.row(u), source.column(u))


def _check_listed(names: tuple[str, ...], us: Indices, vs: Indices) -> None:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    graph = coo_array(
        (np.ones(len(us)), (us.astype(np.int32), vs.astype(np.int32))), (len(names),) * 2
    )
    parts, part = connected_components(graph, directed=False)
    if parts > 1:
        cut_off = [names[u] for u in np.flatnonzero(part != part[0])]
        raise InputError(
            f"{DISCONNECTED}: no path of links leads from {names[0]} to {listing(cut_off)}."
        )
