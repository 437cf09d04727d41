"""Whom each sensor reaches as the powers change.

Each sensor's neighbours are sent once, lightest link first. A step then says how many of them a
changed sensor reaches.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

from mpsc_core import Network
from mpsc_core.network.wording import figure
from mpsc_core.tree import Links
from mpsc_core.types import Floats
from mpsc_core.words import rounded, short
from mpsc_ui.scene.ground import Json

_LISTED_NEIGHBOURS = 200_000
"""The most neighbours sent over all sensors; only a heap of sensors at one spot comes near it."""

_COST_DIGITS = 4


def cost_text(cost: float) -> str:
    """Write a cost, with one digit more than a power."""
    return short(cost, _COST_DIGITS)


def level(network: Network, u: int, power: float, reached: int = 0) -> list[Any]:
    """Describe a sensor at this power, as `Level` in types.js."""
    radius = network.range_of(power)
    length = "" if radius is None else f"{short(radius)} {network.unit}".strip()
    described = [u, reached, radius or 0.0, short(power), length]
    if network.radio:
        dbm = network.radio.dbm_at(power)
        described.append("off" if dbm is None else f"{figure(dbm)} dBm")
    return described


class Reach:
    """The powers so far, and how many pairs they link one way and both ways."""

    def __init__(self, network: Network, most_power: Sequence[float] | Floats) -> None:
        self._network = network
        self._near, self._weights, self._answers = [], [], []
        for u, most in enumerate(most_power):
            row = network.weights.row(u)
            near = (row <= most).nonzero()[0]
            near = near[row[near].argsort(kind="stable")]
            self._near.append(near)
            self._weights.append(row[near])
            self._answers.append((network.weights.column(u) if network.directed else row)[near])
        self._power = [-1.0] * len(network)
        self._count = [0] * len(network)
        self._written = [Decimal(0)] * len(network)
        self._written_sum = Decimal(0)
        self._one_way = self._two_way = 0

    def neighbours(self) -> list[list[int]]:
        """Return, for each sensor, all that it ever reaches."""
        return [near[: _LISTED_NEIGHBOURS // len(self._near)].tolist() for near in self._near]

    def frame(
        self, powers: Iterable[tuple[int, float]], cost: float, in_use: Links | None = None
    ) -> Json:
        """Set these powers, and return the part of a frame that tells of them and of their sum."""
        levels = [self._set(u, float(power)) for u, power in powers]
        frame = {"cost": cost, "costText": cost_text(cost), "levels": levels}
        if self._written_sum != rounded(cost, _COST_DIGITS):
            frame["rounded"] = True
        if in_use is not None:
            there = self._two_way if in_use.two_way else self._one_way + 2 * self._two_way
            frame["spare"] = there - in_use.link_count
        return frame | {"oneWay": self._one_way, "twoWay": self._two_way}

    def _set(self, u: int, power: float) -> list[Any]:
        old, new = self._count[u], int(self._weights[u].searchsorted(power, side="right"))
        crossed = slice(min(old, new), max(old, new))
        others = zip(
            self._near[u][crossed].tolist(), self._answers[u][crossed].tolist(), strict=True
        )
        mutual = sum(needed <= self._power[v] for v, needed in others) * (1 if new > old else -1)
        self._two_way += mutual
        self._one_way += new - old - 2 * mutual
        self._count[u], self._power[u] = new, power
        written = rounded(power)
        self._written_sum += written - self._written[u]
        self._written[u] = written
        return level(self._network, u, power, new)
