"""Walls, and which links cross them.

A link crosses a wall when its two sensors lie on opposite sides of the wall, and the wall's two
ends on opposite sides of the link. Every side is decided exactly. Touching is not crossing, so a
sensor on a wall talks freely to both sides. A link that runs exactly through the ends of walls
passes them on the side that loses less: a free end costs nothing, and the joint of two walls in a
row costs one of them. Walls stand from floor to ceiling, so heights play no part.
"""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from mpsc_core.errors import InputError
from mpsc_core.network.checks import number
from mpsc_core.types import Floats, Indices

MAX_WALLS = 1_000
MAX_WALL_LOSS = 200.0
_FARTHEST = 1e150
_PAIRS_AT_ONCE = 1 << 20
"""How many pairs of a link and a wall are examined together."""


class Wall(NamedTuple):
    """A straight wall from (x1, y1) to (x2, y2). A link that crosses it loses `loss` dB."""

    x1: float
    y1: float
    x2: float
    y2: float
    loss: float


def checked_walls(walls: Iterable[Iterable[float]]) -> tuple[Wall, ...]:
    """Return the walls. Raise InputError, naming the wall, if one cannot be used."""
    if isinstance(walls, str) or not isinstance(walls, Iterable):
        raise InputError("The walls must be a list of (x1, y1, x2, y2, loss in dB).")
    rows = list(walls)
    if len(rows) > MAX_WALLS:
        raise InputError(f"There are {len(rows):,} walls; the limit is {MAX_WALLS:,}.")
    return tuple(_checked_wall(row, place) for place, row in enumerate(rows, 1))


def _checked_wall(row: Iterable[float], place: int) -> Wall:
    cells = list(row) if isinstance(row, Iterable) else []
    if len(cells) != len(Wall._fields):
        raise InputError(f"Wall {place} needs five numbers: x1, y1, x2, y2 and its loss in dB.")
    x1, y1, x2, y2 = (
        number(cell, f"The {field} of wall {place}", -_FARTHEST, _FARTHEST)
        for field, cell in zip(Wall._fields[:4], cells, strict=False)
    )
    if (x1, y1) == (x2, y2):
        raise InputError(f"Wall {place} has no length: both its ends are at ({x1:g}, {y1:g}).")
    loss = number(cells[4], f"The loss of wall {place}", 0, MAX_WALL_LOSS, "dB")
    return Wall(x1, y1, x2, y2, loss)


class Crossings:
    """Finds the walls that links among these points cross."""

    def __init__(self, points: Floats, walls: tuple[Wall, ...]) -> None:
        table = np.array(walls, float).reshape(-1, 5)
        self._loss = table[:, 4]
        # The sensors and the walls' ends share one list of spots, so an index names any of them.
        self._x = np.concatenate([points[:, 0], table[:, 0], table[:, 2]])
        self._y = np.concatenate([points[:, 1], table[:, 1], table[:, 3]])
        self._starts = len(points) + np.arange(len(table))
        self._ends = self._starts + len(table)
        self._regions = np.empty((len(points), len(table)), np.uint8)
        for wall in range(len(table)):
            self._regions[:, wall] = self._regions_around(wall, np.arange(len(points)))

    def loss(self, us: Indices, vs: Indices) -> Floats:
        """Return the dB that walls take from each link us[i]-vs[i]."""
        losses = np.empty(len(us))
        batch = max(1, _PAIRS_AT_ONCE // max(1, len(self._loss)))
        for start in range(0, len(us), batch):
            part = slice(start, start + batch)
            links, walls, on_left, on_right = self._hits(us[part], vs[part])
            loss, count = self._loss[walls], len(us[part])
            losses[part] = np.minimum(
                np.bincount(links, loss * on_left, count),
                np.bincount(links, loss * on_right, count),
            )
        return losses

    def crossed(self, u: int, v: int) -> list[int]:
        """Return the indices of the walls that the link crosses, in order."""
        _, walls, *sides = self._hits(np.array([min(u, v)]), np.array([max(u, v)]))
        return cast(
            list[int],
            min((walls[side].tolist() for side in sides), key=lambda hit: sum(self._loss[hit])),
        )

    def _hits(
        self, us: Indices, vs: Indices
    ) -> tuple[Indices, Indices, NDArray[np.bool_], NDArray[np.bool_]]:
        """Return pairs of a link and a wall, and whether they cross.

        That is said twice: for the link moved a hair to its left, and to its right.
        """
        possible = np.flatnonzero((self._regions[us] & self._regions[vs]) == 0)
        links, walls = np.divmod(possible, max(1, len(self._loss)))
        us, vs = us[links], vs[links]
        start, end = self._side(us, vs, self._starts[walls]), self._side(us, vs, self._ends[walls])
        return links, walls, (start > 0) != (end > 0), (start < 0) != (end < 0)

    def _regions_around(self, wall: int, sensors: Indices) -> NDArray[np.uint8]:
        """Give each sensor a bit for each half-plane that holds it and that the wall stays out of.

        A link between two sensors that share a bit cannot cross the wall.
        """
        ends = [self._starts[wall], self._ends[wall]]
        side = self._side(np.full_like(sensors, ends[0]), np.full_like(sensors, ends[1]), sensors)
        x, y, xs, ys = self._x[sensors], self._y[sensors], self._x[ends], self._y[ends]
        bits = [side >= 0, side <= 0, x < xs.min(), x > xs.max(), y < ys.min(), y > ys.max()]
        return np.packbits(bits, axis=0)[0]  # type: ignore[no-any-return]

    def _side(self, a: Indices, b: Indices, c: Indices) -> Floats:
        """Return 1 where spot c is left of the line from a to b, -1 where right, 0 where on it."""
        with np.errstate(over="ignore", invalid="ignore"):
            left, right = _cross_terms(self._x, self._y, a, b, c)
            area = left - right
            # Rounding changes the area by less than half of this.
            sure = np.abs(area) > 1e-15 * (np.abs(left) + np.abs(right)) + 1e-300
        sides: Floats = np.sign(area)
        if len(doubtful := np.flatnonzero(~sure)):
            left, right = _cross_terms(*self._whole, a[doubtful], b[doubtful], c[doubtful])
            sides[doubtful] = np.sign(left - right)
        return sides

    @cached_property
    def _whole(self) -> tuple[NDArray[Any], NDArray[Any]]:
        """The coordinates, scaled to Python's whole numbers, with which arithmetic is exact."""
        ratios = [value.as_integer_ratio() for value in (*self._x.tolist(), *self._y.tolist())]
        scale = max(below for _, below in ratios)
        whole = np.array([above * (scale // below) for above, below in ratios], object)
        return whole[: len(self._x)], whole[len(self._x) :]


def _cross_terms(
    x: NDArray[Any], y: NDArray[Any], a: Indices, b: Indices, c: Indices
) -> tuple[NDArray[Any], NDArray[Any]]:
    """Return the two products whose difference is twice the signed area of the triangle a b c."""
    ax, ay = x[a], y[a]
    return (x[b] - ax) * (y[c] - ay), (y[b] - ay) * (x[c] - ax)
