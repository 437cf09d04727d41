"""Edits made on the map, each a pure function from a network to a new one.

`player/editing/` sends them. They name sensors, whose indices change as others are removed.
"""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from mpsc_core import InputError, Network
from mpsc_core.network.drawing import positions
from mpsc_core.network.network import network_of_links, revised
from mpsc_core.network.reach import DISCONNECTED
from mpsc_core.types import Floats, LinkArrays

Edit = Mapping[str, Any]

MOST_LINKS_ON_MAP = 400
"""Links are picked on the map only up to this many. The table edits any."""

_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", re.IGNORECASE | re.ASCII)
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


def apply(network: Network | None, edit: Edit, exponent: float = 2.0) -> Network | None:
    """Return the network after an edit: the same object if nothing changes, None if it is empty.

    `exponent` is for the first sensor of a blank map. Raise InputError if the edit is refused.
    """
    if network is None:
        first = edit["do"] == "add"
        return with_sensors(None, [edit["name"]], [_spot(edit)], exponent) if first else None
    named = [edit[key] for key in ("name", "from", "to") if key in edit and edit["do"] != "add"]
    change = _EDITS[_kind(network)].get(edit["do"])
    if change is None or not set(named) <= set(network.names):
        return network  # It was made before an earlier edit, which it relied on, was refused.
    try:
        edited = change(network, edit)
    except InputError as error:
        raise InputError(
            str(error).replace(DISCONNECTED, "That would disconnect the network")
        ) from None
    return network if edited and edited.fingerprint == network.fingerprint else edited


def offered(network: Network | None) -> dict[str, Any]:
    """Tell the map what it may edit. `Editable` in `player/editing/sketch.js` describes this."""
    if network is None or network.table is None:
        return {"kind": "positions", "unit": network.unit if network else ""}
    few = len(network.table[0]) <= MOST_LINKS_ON_MAP
    return {
        "kind": _kind(network),
        "values": network.values,
        "directed": network.directed,
        "links": list(zip(*(part.tolist() for part in network.table), strict=True))
        if few
        else None,
    }


def blank_by_weights() -> Network:
    """Return one sensor, from which to build a network that is given by weights."""
    return replace(Network.from_weights([[0]]), drawing=np.zeros((1, 2)))


def with_sensors(
    network: Network | None,
    names: Sequence[str],
    points: Sequence[Sequence[float]],
    exponent: float = 2.0,
) -> Network | None:
    """Return these sensors among the network's walls, with its radio; None if there are none."""
    if not names:
        return None
    if network is None:
        return Network.from_points(points, exponent, names)
    bare = Network.from_points(points, network.exponent or exponent, names)
    return revised(bare, unit=network.unit, walls=network.walls, radio=network.radio)


def with_links(
    network: Network, names: Sequence[str], links: LinkArrays, drawing: Floats | None
) -> Network:
    """Return a network of these listed links, whose values mean what the old one's do."""
    bare = network_of_links(
        len(names), links, names, network.exponent, network.directed, network.values
    )
    return revised(bare, drawing=drawing, unit=network.unit, radio=network.radio)


def typed_number(text: object, what: str) -> float:
    """Return the number that a user typed, with a point or a comma. Raise InputError if it is none.

    >>> typed_number(" 2,5 ", "x"), typed_number("−1e3", "x")
    (2.5, -1000.0)
    """
    typed = str(text).strip().replace("−", "-")
    if _THOUSANDS.fullmatch(typed):
        raise InputError(
            f"{what}: “{typed}” could be {typed.replace(',', '')} or {typed.replace(',', '.')}. "
            "Write it one of these ways."
        )
    plain = typed.replace(",", ".")
    if not _NUMBER.fullmatch(plain) or not math.isfinite(float(plain)):
        problem = f"“{typed:.40}” is not a number" if typed else "a number is missing"
        raise InputError(f"{what}: {problem}.")
    return float(plain)


def _kind(network: Network) -> str:
    if network.points is not None:
        return "positions"
    # Sensors on the globe are listed with their distances, which a drag would not change.
    return "fixed" if network.unit and network.drawing is not None else "weights"


def _spot(edit: Edit) -> list[float]:
    return [float(edit["x"]), float(edit["y"])]


def _add_point(network: Network, edit: Edit) -> Network | None:
    assert network.points is not None
    height = (
        np.median(network.points[:, 2:], axis=0).tolist() if network.points.shape[1] > 2 else []
    )
    points = [*network.points.tolist(), [*_spot(edit), *height]]
    return with_sensors(network, [*network.names, edit["name"]], points)


def _move_point(network: Network, edit: Edit) -> Network | None:
    assert network.points is not None
    points = network.points.tolist()
    points[network.names.index(edit["name"])][:2] = _spot(edit)
    return with_sensors(network, network.names, points)


def _remove_point(network: Network, edit: Edit) -> Network | None:
    assert network.points is not None
    names, points = list(network.names), network.points.tolist()
    u = names.index(edit["name"])
    del names[u], points[u]
    return with_sensors(network, names, points)


def _set_wall(network: Network, edit: Edit) -> Network:
    """Replace the wall at an index, or add one after the last."""
    walls: list[Sequence[float]] = list(network.walls)
    index, (*ends, loss) = edit["index"], edit["wall"]
    walls[index : index + 1] = [(*ends, typed_number(loss, f"The loss of wall {index + 1}"))]
    return network.with_walls(walls)


def _remove_wall(network: Network, edit: Edit) -> Network:
    return network.with_walls(w for i, w in enumerate(network.walls) if i != edit["index"])


def _add_listed(network: Network, edit: Edit) -> Network:
    """Add a sensor with a link to the nearest one, since a network is always connected."""
    drawing, spot = positions(network), _spot(edit)
    names = [*network.names, edit["name"]]
    nearest = int(np.square(drawing - spot).sum(axis=1).argmin())
    anchor = network.names.index(edit["to"]) if edit.get("to") in network.names else nearest
    value = _usual_value(network)
    links = _with_values(network, {(anchor, len(network)): value, (len(network), anchor): value})
    return with_links(network, names, links, np.vstack([drawing, spot]))


def _move_listed(network: Network, edit: Edit) -> Network:
    drawing = positions(network).copy()
    drawing[network.names.index(edit["name"])] = _spot(edit)
    return replace(network, drawing=drawing)


def _remove_listed(network: Network, edit: Edit) -> Network | None:
    if len(network) == 1:
        return None
    assert network.table is not None
    gone, (us, vs, values) = network.names.index(edit["name"]), network.table
    kept = (us != gone) & (vs != gone)
    links = (us - (us > gone))[kept], (vs - (vs > gone))[kept], values[kept]
    names = [name for name in network.names if name != edit["name"]]
    return with_links(network, names, links, np.delete(positions(network), gone, axis=0))


def _set_link(network: Network, edit: Edit) -> Network:
    """Give a link the typed value, or take it away if nothing was typed."""
    u, v = _ends(network, edit)
    what = f"The link from {edit['from']} to {edit['to']}"
    value = typed_number(edit["value"], what) if str(edit["value"]).strip() else np.inf
    return _relinked(network, {(u, v): value})


def _add_link(network: Network, edit: Edit) -> Network:
    """Link two sensors both ways at a usual value, unless they have a link."""
    assert network.table is not None
    (u, v), (us, vs, _) = _ends(network, edit), network.table
    if (((us == u) & (vs == v)) | ((us == v) & (vs == u))).any():
        return network
    return _relinked(network, dict.fromkeys([(u, v), (v, u)], _usual_value(network)))


def _remove_link(network: Network, edit: Edit) -> Network:
    u, v = _ends(network, edit)
    return _relinked(network, {(u, v): np.inf, (v, u): np.inf})


def _ends(network: Network, edit: Edit) -> tuple[int, int]:
    u, v = network.names.index(edit["from"]), network.names.index(edit["to"])
    return (u, v) if network.directed or u < v else (v, u)


def _usual_value(network: Network) -> float:
    assert network.table is not None
    values = np.sort(network.table[2])
    return float(values[len(values) // 2]) if len(values) else 1.0


def _relinked(network: Network, values: Mapping[tuple[int, int], float]) -> Network:
    return with_links(network, network.names, _with_values(network, values), positions(network))


def _with_values(network: Network, new: Mapping[tuple[int, int], float]) -> LinkArrays:
    """Return the listed links, with these in place of any that have the same ends."""
    assert network.table is not None
    us, vs, values = network.table
    for (u, v), value in new.items():
        kept = (us != u) | (vs != v)
        us, vs, values = np.r_[us[kept], u], np.r_[vs[kept], v], np.r_[values[kept], value]
    return us, vs, values


_EDITS: dict[str, dict[str, Callable[[Network, Edit], Network | None]]] = {
    "positions": {
        "add": _add_point,
        "move": _move_point,
        "remove": _remove_point,
        "wall": _set_wall,
        "remove_wall": _remove_wall,
    },
    "weights": {
        "add": _add_listed,
        "move": _move_listed,
        "remove": _remove_listed,
        "link": _add_link,
        "weigh": _set_link,
        "unlink": _remove_link,
    },
    "fixed": {},
}
