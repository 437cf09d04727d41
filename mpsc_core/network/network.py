"""Sensors, their names, and the power that each link needs."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike

from mpsc_core.errors import InputError, whole_number
from mpsc_core.network.names import settle_names, short_names
from mpsc_core.network.weights import PointWeights, TableWeights, raised
from mpsc_core.types import Floats, Indices, LinkArrays
from mpsc_core.words import counted, listing

MAX_SENSORS = 20_000
MIN_EXPONENT, MAX_EXPONENT = 1.0, 6.0
MAX_WEIGHT = 1e300
"""Above this, a sum over all sensors could overflow."""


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
        The power to which distances are raised; None when the weights were given as powers.
    points
        The positions, n x 2 or n x 3; None when the weights were given.
    table
        Internal. Each given link once, lower index first, with its distance if there is an
        exponent and its weight if not; None for points.
    drawing
        Internal. Where to draw the sensors of a network that has no points, if that is known.
    unit
        Internal. The unit of length, if known.
    directed
        Whether a link may need more power one way than the other.
    """

    names: tuple[str, ...]
    notes: tuple[str, ...] = ()
    exponent: float | None = None
    points: Floats | None = None
    table: LinkArrays | None = None
    drawing: Floats | None = None
    unit: str = ""
    directed: bool = False

    @staticmethod
    def from_points(
        points: ArrayLike, exponent: float = 2.0, names: Iterable[object] | None = None
    ) -> "Network":
        """Make a network in which a link weighs its length to the power of `exponent`.

        >>> Network.from_points([[0, 0], [3, 4]]).weight(0, 1)
        25.0
        """
        array = _numbers(points, "The points")
        if array.ndim != 2 or array.shape[1] not in (2, 3):
            raise InputError(f"Each point needs 2 or 3 coordinates; the shape is {array.shape}.")
        settled, notes = settle_names(names, _checked_size(len(array)))
        for u, axis in np.argwhere(~np.isfinite(array))[:1]:
            raise InputError(
                f"The {'xyz'[axis]} coordinate of sensor {settled[u]} (index {u}) is "
                f"{_spelled(array[u, axis])}; coordinates must be finite numbers."
            )
        array.setflags(write=False)
        return Network(settled, tuple(notes), points=array)._raised_to(exponent)

    @staticmethod
    def from_weights(matrix: ArrayLike, names: Iterable[object] | None = None) -> "Network":
        """Make a network from a square matrix of powers, in which infinity means no link.

        The diagonal is not used. Where the two directions differ, the larger counts.
        """
        array = _numbers(matrix, "The weights")
        if array.ndim != 2 or array.shape[0] != array.shape[1]:
            raise InputError(f"The weights must form a square matrix; the shape is {array.shape}.")
        _checked_size(len(array))
        us, vs = np.nonzero((array != np.inf) | (np.inf != array.T))
        return network_of_links(len(array), (us, vs, array[us, vs]), names)

    def __len__(self) -> int:
        return len(self.names)

    def __repr__(self) -> str:
        return f"<Network of {counted(len(self), 'sensor')}>"

    def weight(self, u: int, v: int) -> float:
        """Return the power that the link needs at both ends; infinity if there is no link."""
        u, v = (whole_number(end, "A sensor index", 0, len(self) - 1) for end in (u, v))
        return 0.0 if u == v else float(self.weights.between(u, np.array([v]))[0])

    @cached_property
    def weights(self) -> PointWeights | TableWeights:
        """Internal. The weights of many links at a time."""
        if self.table is None:
            assert self.points is not None
            assert self.exponent is not None
            return PointWeights(self.points, self.exponent)
        us, vs, values = self.table
        if self.exponent is not None:
            values = raised(np.square(values), self.exponent)
        return TableWeights(len(self), us, vs, values)

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """Internal. The names, with long ones shortened."""
        return short_names(self.names)

    @cached_property
    def fingerprint(self) -> str:
        """Internal. A key that two networks share only if all but their notes are the same."""
        digest = hashlib.sha256(json.dumps([self.names, self.exponent, self.unit]).encode())
        for array in (self.points, self.drawing, *(self.table or ())):
            digest.update(b"-" if array is None else repr(array.shape).encode() + array.tobytes())
        return digest.hexdigest()[:32]

    def _raised_to(self, exponent: float) -> "Network":
        exponent = checked_exponent(exponent)
        with np.errstate(over="ignore"):
            if self.table is None:
                assert self.points is not None
                square = np.square(np.ptp(self.points, axis=0)).sum()
            else:
                square = np.square(self.table[2].max(initial=0))
            if square ** (exponent / 2) > MAX_WEIGHT:
                raise InputError(
                    f"The sensors are too far apart: with exponent {exponent:g}, weights would "
                    f"pass {MAX_WEIGHT:g}. Use a larger unit of length."
                )
        if square and square ** (exponent / 2) < 1 / MAX_WEIGHT:
            raise InputError(
                f"The sensors are too close together: with exponent {exponent:g}, weights would "
                f"fall below {1 / MAX_WEIGHT:g}. Use a smaller unit of length."
            )
        return replace(self, exponent=exponent)


def with_exponent(network: Network, exponent: float) -> Network:
    """Return the same sensors under another exponent. Given powers do not depend on one."""
    return network if network.exponent in (None, exponent) else network._raised_to(exponent)


def network_of_links(
    size: int,
    links: LinkArrays,
    names: Iterable[object] | None = None,
    exponent: float | None = None,
) -> Network:
    """Make a network from listed links, which hold powers, or distances if there is an exponent.

    A link from a sensor to itself is not used. Of several values for one pair, the largest counts.
    """
    settled, notes = settle_names(names, _checked_size(size))
    us, vs = (np.asarray(ends, np.intp) for ends in links[:2])
    values = np.asarray(links[2], float) + 0.0  # Adding zero turns -0.0 into 0.0.
    for bad, rule in (
        (~(values >= 0), "it must be a number that is not negative"),
        ((values > MAX_WEIGHT) & (values < np.inf), f"the most is {MAX_WEIGHT:g}"),
    ):
        for i in np.flatnonzero(bad)[:1]:
            raise InputError(
                f"The weight from {settled[us[i]]} to {settled[vs[i]]} is "
                f"{_spelled(values[i])}; {rule}."
            )

    apart = us != vs
    keys, pair = np.unique(
        (np.minimum(us, vs) * size + np.maximum(us, vs))[apart], return_inverse=True
    )
    largest = np.zeros(len(keys))
    np.maximum.at(largest, pair, values[apart])
    lows, highs = np.divmod(keys, size)
    if len(uneven := np.unique(pair[values[apart] != largest[pair]])):
        notes.append(
            f"The two directions differ for {counted(len(uneven), 'link')}, such as "
            f"{settled[lows[uneven[0]]]}–{settled[highs[uneven[0]]]}; the larger value is used."
        )
    real = largest < np.inf
    _check_connected(settled, lows[real], highs[real])
    network = Network(settled, tuple(notes), table=(lows[real], highs[real], largest[real]))
    return network if exponent is None else network._raised_to(exponent)


def checked_exponent(exponent: object) -> float:
    """Return the exponent as a float, or say why it cannot be one."""
    is_number = isinstance(exponent, Real) and not isinstance(exponent, bool)
    if is_number and MIN_EXPONENT <= exponent <= MAX_EXPONENT:  # type: ignore[operator]
        return float(exponent)  # type: ignore[arg-type]
    raise InputError(f"The exponent must be a number from 1 to 6, not {exponent!r:.40}.")


def _numbers(values: ArrayLike, what: str) -> Floats:
    try:
        if np.iscomplexobj(values):
            raise TypeError("complex numbers are not allowed")
        array = np.array(values, dtype=float, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{what} must be numbers, in rows of equal length ({error}).") from None
    _checked_size(min(array.size, 1))
    return array


def _spelled(value: float) -> str:
    return "NaN" if np.isnan(value) else f"{value:g}"


def _checked_size(size: int) -> int:
    if size == 0:
        raise InputError("There are no sensors; a network needs at least one.")
    if size > MAX_SENSORS:
        raise InputError(f"There are {size:,} sensors; the limit is {MAX_SENSORS:,}.")
    return size


def _check_connected(names: tuple[str, ...], us: Indices, vs: Indices) -> None:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    graph = coo_array((np.ones(len(us)), (us, vs)), shape=(len(names), len(names)))
    parts, part = connected_components(graph, directed=False)
    if parts > 1:
        cut_off = [names[u] for u in np.flatnonzero(part != part[0])]
        raise InputError(
            f"The network is disconnected: no path of links leads from {names[0]} to "
            f"{listing(cut_off)}."
        )
