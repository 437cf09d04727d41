"""Sensors, their names, and the power that each link needs."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mpsc_core.errors import InputError, one_of, whole_number
from mpsc_core.network.budget import METRES, range_of, weights_of
from mpsc_core.network.checks import (
    MAX_EXPONENT,
    MAX_SENSORS,
    MAX_WEIGHT,
    MIN_EXPONENT,
    checked_array,
    checked_exponent,
    checked_size,
    checked_span,
    spelled,
)
from mpsc_core.network.listed import VALUES, table_of
from mpsc_core.network.names import settle_names, short_names
from mpsc_core.network.radios import SETTINGS, Levels, Radio, radio_of
from mpsc_core.network.reach import check_connected
from mpsc_core.network.walls import Crossings, Wall, checked_walls
from mpsc_core.network.weights import Weights
from mpsc_core.types import Floats, LinkArrays
from mpsc_core.words import counted

__all__ = [
    "MAX_EXPONENT",
    "MAX_SENSORS",
    "MAX_WEIGHT",
    "MIN_EXPONENT",
    "Network",
    "checked_exponent",
    "network_of_links",
    "revised",
    "with_exponent",
]


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """An unchanging, connected set of sensors. Build one with `from_points` or `from_weights`.

    Attributes
    ----------
    names
        One distinct name for each sensor.
    notes
        What was assumed or skipped on reading, as sentences.
    exponent
        The power to which distances are raised; None when weights do not come from distances.
    points
        The positions, n x 2 or n x 3; None when the links were listed.
    table
        Internal. Each listed link once, in order, with its value as given; None for points.
        The sender comes first if the network is directed, and otherwise the lower index.
    drawing
        Internal. Where to draw the sensors of a network that has no points, if that is known.
    unit
        Internal. The unit of length, if known.
    directed
        Whether a link may need more power one way than the other.
    values
        What the weights come from: "power", "distance", or "loss" or "gain" in dB.
    walls
        Each wall's x1, y1, x2, y2 and loss in dB.
    radio
        The radio whose currents, in mA, are the weights; None in the paper's model.
    """

    names: tuple[str, ...]
    notes: tuple[str, ...] = ()
    exponent: float | None = None
    points: Floats | None = None
    table: LinkArrays | None = None
    drawing: Floats | None = None
    unit: str = ""
    directed: bool = False
    values: str = "power"
    walls: tuple[Wall, ...] = ()
    radio: Radio | None = None

    @staticmethod
    def from_points(
        points: ArrayLike,
        exponent: float = 2.0,
        names: Iterable[object] | None = None,
        walls: Iterable[Iterable[float]] = (),
    ) -> "Network":
        """Make a network in which a link weighs its length to the power of `exponent`.

        A wall (x1, y1, x2, y2, L) multiplies the weight of each link that crosses it by 10^(L/10).

        >>> Network.from_points([[0, 0], [3, 4]]).weight(0, 1)
        25.0
        >>> Network.from_points([[0, 0], [3, 4]], walls=[(0, 2, 3, 2, 10)]).weight(0, 1)
        250.0
        """
        array = checked_array(points, "The points")
        if array.ndim != 2 or array.shape[1] not in (2, 3):
            raise InputError(f"Each point needs 2 or 3 coordinates; the shape is {array.shape}.")
        settled, notes = settle_names(names, checked_size(len(array)))
        for u, axis in np.argwhere(~np.isfinite(array))[:1]:
            raise InputError(
                f"The {'xyz'[axis]} coordinate of sensor {settled[u]} (index {u}) is "
                f"{spelled(array[u, axis])}; coordinates must be finite numbers."
            )
        array.setflags(write=False)
        network = Network(settled, tuple(notes), points=array, values="distance")
        return revised(network, exponent=checked_exponent(exponent), walls=checked_walls(walls))

    @staticmethod
    def from_weights(
        matrix: ArrayLike,
        names: Iterable[object] | None = None,
        directed: bool = False,
        values: str = "power",
        exponent: float = 2.0,
    ) -> "Network":
        """Make a network from a square matrix, sender by row, in which infinity means no link.

        The entries are powers, unless `values` calls them a "distance" (raised to `exponent`), or
        a "loss" or "gain" in dB. The diagonal is not used. Unless `directed`, the direction that
        needs more power counts for both.

        >>> uneven = Network.from_weights([[0, 1], [4, 0]], directed=True)
        >>> uneven.weight(0, 1), uneven.weight(1, 0)
        (1.0, 4.0)
        """
        array = checked_array(matrix, "The weights")
        if array.ndim != 2 or array.shape[0] != array.shape[1]:
            raise InputError(f"The weights must form a square matrix; the shape is {array.shape}.")
        checked_size(len(array))
        us, vs = np.nonzero((array != np.inf) | (np.inf != array.T))
        links = us, vs, array[us, vs]
        network = network_of_links(len(array), links, names, exponent, directed, values)
        assert network.table is not None
        if (zeros := int((network.table[2] == 0).sum())) < 2:
            return network
        meaning = "needs no power" if values in ("power", "distance") else "loses nothing"
        note = (
            f"A {'weight' if values == 'power' else values} of 0 was taken as a link that "
            f"{meaning}, for {counted(zeros, 'link' if directed else 'pair')}. "
            "For no link, write inf."
        )
        return replace(network, notes=(*network.notes, note))

    @staticmethod
    def from_networkx(
        graph: Any, weight: str = "weight", values: str = "power", exponent: float = 2.0
    ) -> "Network":
        """Make a network from a NetworkX graph. An absent edge is no link; a DiGraph is directed.

        Every edge needs the attribute `weight`, which means what it does in `from_weights`.
        """
        from mpsc_core.network.graphs import from_graph

        return from_graph(graph, weight, values, exponent)

    def to_networkx(self) -> Any:
        """Return a NetworkX graph of the sensors, by name, and of every link with its "weight"."""
        from mpsc_core.network.graphs import to_graph

        return to_graph(self)

    def with_walls(self, walls: Iterable[Iterable[float]]) -> "Network":
        """Return the same network with these walls in place of its own."""
        return revised(self, walls=checked_walls(walls))

    def with_radio(
        self,
        radio: str | Radio | Levels | None,
        margin: float | None = None,
        loss_at_1m: float | None = None,
        *,
        setting: str | None = None,
        sensitivity: float | None = None,
        measured_at: float | None = None,
    ) -> "Network":
        """Return the same network with weights in mA: the current of the lowest level that works.

        `radio` is "cc2420", "nrf52840" or "sx1276"; a table {dBm: mA}, which needs `sensitivity`;
        or None to take the radio away. The margin is 10 dB and the loss at 1 m is 55 dB unless
        given. A `setting` ("general", "aisle" or "field") gives that loss and the exponent. RSSI
        readings count as sent at `measured_at` dBm, 0 unless given.

        Raise InputError for a bad value, or if full power cannot connect the network.

        >>> Network.from_points([[0, 0], [10, 0]]).with_radio("cc2420").weight(0, 1)
        11.2
        """
        if radio is None:
            return revised(self, radio=None)
        exponent = self.exponent
        if setting is not None:
            place = SETTINGS[one_of(setting, "setting", SETTINGS)]
            loss_at_1m = place.loss_at_1m if loss_at_1m is None else loss_at_1m
            exponent = exponent and place.exponent
        chosen = radio_of(
            radio,
            margin=margin,
            loss_at_1m=loss_at_1m,
            sensitivity=sensitivity,
            measured_at=measured_at,
        )
        return revised(self, radio=chosen, exponent=exponent)

    def __len__(self) -> int:
        return len(self.names)

    def __repr__(self) -> str:
        return f"<Network of {counted(len(self), 'sensor')}>"

    def __getstate__(self) -> dict[str, Any]:
        """Pickle the fields alone; what was worked out from them can be large."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def weight(self, u: int, v: int) -> float:
        """Return the power that `u` needs to reach `v`; infinity if there is no such link."""
        u, v = (whole_number(end, "A sensor index", 0, len(self) - 1) for end in (u, v))
        return 0.0 if u == v else float(self.weights.between(u, np.array([v]))[0])

    def range_of(self, power: float) -> float | None:
        """Return how far a power reaches where no wall is in the way; None without distances."""
        return range_of(self, power)

    @cached_property
    def weights(self) -> Weights:
        """Internal. The weights of many links at a time."""
        return weights_of(self)

    @cached_property
    def crossings(self) -> Crossings:
        """Internal. Which walls each link crosses."""
        assert self.points is not None
        return Crossings(self.points, self.walls)

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """Internal. The names, with long ones shortened."""
        return short_names(self.names)

    @cached_property
    def fingerprint(self) -> str:
        """Internal. A key that two networks share only if all but their notes are the same."""
        model = [self.directed, self.values, self.walls, repr(self.radio)]
        digest = hashlib.sha256(json.dumps([self.names, self.exponent, self.unit, model]).encode())
        for array in (self.points, self.drawing, *(self.table or ())):
            digest.update(b"-" if array is None else repr(array.shape).encode() + array.tobytes())
        return digest.hexdigest()[:32]


def revised(network: Network, **changes: Any) -> Network:
    """Return the network with some fields changed. Raise InputError if they do not fit together."""
    network = replace(network, **changes)
    if network.walls and network.points is None:
        raise InputError("Walls need sensors with positions, and this network has listed links.")
    if network.radio is not None and network.values == "power":
        raise InputError(
            "A radio needs positions, distances, or losses or gains in dB. This network's "
            "weights were given as powers."
        )
    if network.radio is not None and network.exponent and network.unit not in ("", *METRES):
        raise InputError(f"A radio needs real lengths, and these are in {network.unit!r:.20}.")
    if network.exponent is not None:
        _check_heaviest(network, checked_exponent(network.exponent))
    check_connected(network)
    return network


def with_exponent(network: Network, exponent: float) -> Network:
    """Return the same sensors under another exponent. Only distances depend on one."""
    if network.exponent in (None, exponent):
        return network
    return revised(network, exponent=checked_exponent(exponent))


def network_of_links(
    size: int,
    links: LinkArrays,
    names: Iterable[object] | None = None,
    exponent: float | None = None,
    directed: bool = False,
    values: str | None = None,
) -> Network:
    """Make a network from listed links, each with its sender first and one of `VALUES`.

    With no `values`, they are distances if there is an exponent, and otherwise powers. A link from
    a sensor to itself is not used. `table_of` says what becomes of a link that comes twice.
    """
    if values is None:
        values = "power" if exponent is None else "distance"
    if one_of(values, "kind of values", VALUES) == "distance":
        exponent = checked_exponent(2.0 if exponent is None else exponent)
    else:
        exponent = None
    settled, notes = settle_names(names, checked_size(size))
    table, assumed = table_of(settled, links, values, bool(directed))
    network = Network(settled, (*notes, *assumed), exponent, table=table, values=values)
    return revised(network, directed=bool(directed))


def _check_heaviest(network: Network, exponent: float) -> None:
    with np.errstate(over="ignore"):
        if network.table is None:
            assert network.points is not None
            square = np.square(np.ptp(network.points, axis=0)).sum()
        else:
            square = np.square(network.table[2].max(initial=0))
        heaviest = checked_span(square, exponent)
        all_walls = np.power(10.0, sum(wall.loss for wall in network.walls) / 10)
        if network.radio is not None or max(heaviest, 1) * all_walls <= MAX_WEIGHT:
            return
        # No link crosses every wall, as a rule, so look at the links themselves.
        for u in range(len(network)):
            if not (np.delete(network.weights.row(u), u) <= MAX_WEIGHT).all():
                raise InputError(
                    f"The walls take too much: weights of links from {network.names[u]} would "
                    f"pass {MAX_WEIGHT:g}. Lower their losses."
                )
