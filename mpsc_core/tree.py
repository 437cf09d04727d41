"""A forest with its powers, and what adding or dropping links costs."""

import math
from collections import deque
from collections.abc import Iterable, Sequence

import numpy as np

from mpsc_core.network import Network
from mpsc_core.types import Floats, Indices, Link

ROUNDING = 1e-12
"""A gain counts only if it exceeds this share of the powers that the move changes."""

_TICKS = 1 << 1074
"""Every float is a whole number of 1 / _TICKS, so a running total in ticks never drifts."""


class Forest:
    """Links among a network's sensors, with each sensor's power: its heaviest link, or 0.

    Attributes
    ----------
    neighbours
        For each sensor, the weight of its link to each of its neighbours in the forest.
    power
        Each sensor's power, updated in place.
    """

    def __init__(self, network: Network, links: Iterable[Link] = ()) -> None:
        self.network = network
        self.neighbours: list[dict[int, float]] = [{} for _ in range(len(network))]
        self.power = np.zeros(len(network))
        self.link_count = 0
        self._ticks = 0
        self.change(tuple(links))

    @property
    def cost(self) -> float:
        """The sum of the powers, exactly rounded."""
        return self._ticks / _TICKS

    @property
    def spanning(self) -> bool:
        """Whether the links join all sensors."""
        return self.link_count == len(self.network) - 1

    def links(self) -> tuple[Link, ...]:
        """Return the links in order."""
        return tuple(
            (u, v) for u, around in enumerate(self.neighbours) for v in sorted(around) if u < v
        )

    def change(self, added: Sequence[Link] = (), removed: Sequence[Link] = ()) -> None:
        """Drop and add links. The caller sees to it that the result has no cycle."""
        for u, v in removed:
            del self.neighbours[u][v], self.neighbours[v][u]
        for u in {end for ends in removed for end in ends}:
            self._set_power(u, max(self.neighbours[u].values(), default=0.0))
        for (u, v), weight in zip(added, self._weights(added), strict=True):
            self.neighbours[u][v] = self.neighbours[v][u] = weight
            for end in (u, v):
                if weight > self.power[end]:
                    self._set_power(end, weight)
        self.link_count += len(added) - len(removed)

    def powers_after(
        self, added: Sequence[Link] = (), removed: Sequence[Link] = ()
    ) -> dict[int, float]:
        """Return the power that each end of these links would have after the change."""
        gone = {*removed, *((v, u) for u, v in removed)}
        after = {u: float(self.power[u]) for ends in (*added, *removed) for u in ends}
        for u in {u for u, _ in gone}:
            kept = (w for v, w in self.neighbours[u].items() if (u, v) not in gone)
            after[u] = max(kept, default=0.0)
        for (u, v), weight in zip(added, self._weights(added), strict=True):
            after[u], after[v] = max(after[u], weight), max(after[v], weight)
        return after

    def inc(self, us: Indices | int, vs: Indices | slice, weights: Floats) -> Floats:
        """Return what adding each link us[i]-vs[i] would cost, to within a few roundings."""
        return inc(weights, self.power[us], self.power[vs])

    def price(self, added: Sequence[Link] = (), removed: Sequence[Link] = ()) -> float:
        """Return the change in cost, exactly rounded, so that equal prices compare equal."""
        after = self.powers_after(added, removed)
        return math.fsum([*after.values(), *(-self.power[u] for u in after)])

    def improves(self, added: Sequence[Link], removed: Sequence[Link]) -> bool:
        """Return whether the change lowers the cost by more than the weights' own rounding."""
        changed = [
            (self.power[u], power)
            for u, power in self.powers_after(added, removed).items()
            if power != self.power[u]
        ]
        gain = math.fsum(term for old, new in changed for term in (old, -new))
        return gain > ROUNDING * math.fsum(old for old, _ in changed)

    def path(self, start: int, goal: int) -> list[int]:
        """Return the sensors from `start` to `goal`, or nothing if no links join them."""
        toward = {goal: goal}
        queue = deque([goal])
        while queue and start not in toward:
            u = queue.popleft()
            for v in self.neighbours[u]:
                if v not in toward:
                    toward[v] = u
                    queue.append(v)
        if start not in toward:
            return []
        path = [start]
        while path[-1] != goal:
            path.append(toward[path[-1]])
        return path

    def _set_power(self, u: int, power: float) -> None:
        self._ticks += _in_ticks(power) - _in_ticks(self.power[u])
        self.power[u] = power

    def _weights(self, links: Sequence[Link]) -> list[float]:
        if not links:
            return []
        us, vs = np.array(links, np.intp).T
        weights: list[float] = self.network.weights.between(us, vs).tolist()
        return weights


def inc(weights: Floats, powers: Floats, other_powers: Floats) -> Floats:
    """Return how far the powers at the two ends of each link must rise, in all, to carry it."""
    rises: Floats = np.maximum(weights - powers, 0)
    rises += np.maximum(weights - other_powers, 0)
    return rises


def _in_ticks(value: float) -> int:
    numerator, denominator = value.as_integer_ratio()
    return numerator << (1075 - denominator.bit_length())
