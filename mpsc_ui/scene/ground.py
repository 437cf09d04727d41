"""What holds still through a run: the sensors, the walls, and the links with their weights."""

import math
from collections.abc import Callable, Iterable
from functools import partial
from itertools import islice
from typing import Any

import numpy as np

from mpsc_core import Network
from mpsc_core.driver.explain import unit_of
from mpsc_core.driver.working import weight_working
from mpsc_core.network.drawing import positions
from mpsc_core.network.names import fresh_names
from mpsc_core.types import Link, link
from mpsc_core.words import counted, short

Json = dict[str, Any]
Weigh = Callable[[int, int], str]

_SPARSE_LINKS, _DRAWN_LINKS = 60, 150
"""A table of links is drawn whole up to the first size, and up to the second if it is sparse."""

_WORKED_LINKS = 1_500
"""A scene with more links than this gives their weights without the arithmetic."""

_SPARE_NAMES = 40


def ground(network: Network, used: Iterable[Link], weigh: Weigh | None = None) -> Json:
    """Describe the network, with the weights of the links that are used or of its whole table."""
    x, y = positions(network).T.tolist()
    listed = _listed_links(network)
    return {
        "names": network.names,
        "labels": network.labels,
        "x": x,
        "y": y,
        "placed": network.points is not None,
        "remark": _remark(network),
        "links": labelled_links(network, listed or sorted({link(*ends) for ends in used}), weigh),
        "everyLink": bool(listed),
        "walls": [list(wall) for wall in network.walls],
        "exponent": network.exponent,
        "directed": network.directed,
        "unit": unit_of(network),
        "spareNames": spare_names(network.names),
    }


def spare_names(taken: tuple[str, ...] = ()) -> list[str]:
    """Return names for the sensors that the user may add."""
    return list(islice(fresh_names(taken), _SPARE_NAMES))


def labelled_links(
    network: Network, links: Iterable[Link], weigh: Weigh | None = None
) -> list[tuple[Any, ...]]:
    """Return links with their weights and arithmetic as text, as `LabelledLink` in types.js."""
    links = list(links)
    if not links:
        return []
    us, vs = np.array(links, np.intp).T
    weigh = weigh or partial(weight_working, network)
    workings = [weigh(u, v) if len(links) <= _WORKED_LINKS else "" for u, v in links]
    columns = [us.tolist(), vs.tolist(), _weights(network.weights.between(us, vs)), workings]
    if network.directed:
        columns.append(_weights(network.weights.between(vs, us)))
    return list(zip(*columns, strict=True))


def _weights(weights: Iterable[float]) -> list[str]:
    return [short(float(weight)) if weight < math.inf else "" for weight in weights]


def _listed_links(network: Network) -> list[Link]:
    """Return all the links of a table that is small enough to draw, and otherwise none."""
    most = max(_SPARSE_LINKS, min(_DRAWN_LINKS, 2 * len(network) + 2))
    if network.table is None or len(network.table[0]) > 2 * most:
        return []
    us, vs, _ = network.table
    usable = network.weights.between(us, vs) < math.inf
    pairs = sorted(set(map(link, us[usable].tolist(), vs[usable].tolist())))
    return pairs if len(pairs) <= most else []


def _remark(network: Network) -> str:
    if network.points is None and network.unit:
        return "Too wide for a flat map: lengths are taken on the globe, and no circles are drawn."
    if network.points is None:
        return "Given by weights: lengths on this map are not to scale."
    if network.points.shape[1] == 3 and np.ptp(network.points[:, 2]):
        return "A view from above: the network is solved in 3-D."
    if hidden := len(network) - len(set(map(tuple, network.points.tolist()))):
        return (
            f"{counted(hidden, 'sensor is', 'sensors are')} hidden behind others at the same spot."
        )
    return ""
