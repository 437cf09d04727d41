"""Who reaches whom at given powers, and how far one power can fall.

A set of sensors is an int here, with bit v set for sensor v, so that one operation follows all of a
sensor's links. A sensor's *levels* are 0 and the weights of its links, in rising order.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator

import numpy as np

from mpsc_core.network import Network
from mpsc_core.types import Floats

Saved = tuple[list[int], list[int], list[int], int]


class Reach:
    """Powers that meet a requirement: `root` reaches all, or with no root, each reaches all.

    Attributes
    ----------
    powers, ranges
        For each sensor and each of its levels, the power and the set of sensors that it reaches.
    level, range
        For each sensor, its present level and the set that it now reaches, itself included.
    dependants
        For each sensor, a set that would be cut off if it were one level lower; 0 if none is known.
    """

    def __init__(
        self,
        network: Network,
        root: int | None,
        powers: Floats,
        nearest: int,
        tick: Callable[[], None],
    ) -> None:
        """Start from `powers`. Each may rise until it reaches the sensor's `nearest` few others."""
        self.network, self.root = network, root
        self.everyone = (1 << len(network)) - 1
        self.powers: list[list[float]] = []
        self.ranges: list[list[int]] = []
        for u, power in enumerate(powers.tolist()):
            tick()
            self._add_levels(u, network.weights.row(u), power, nearest)
        self.reset(powers)

    def reset(self, powers: Floats) -> None:
        """Take other powers, each of which is one of its sensor's levels."""
        self.level = list(map(bisect_left, self.powers, powers.tolist()))
        self.range = [ranges[level] for ranges, level in zip(self.ranges, self.level, strict=True)]
        self.dependants = [0] * len(powers)
        self._senders = sum(1 << u for u, reached in enumerate(self.range) if reached != 1 << u)

    def power(self, u: int) -> float:
        """Return the sensor's present power."""
        return self.powers[u][self.level[u]]

    def all_powers(self) -> list[float]:
        """Return every sensor's present power."""
        return [powers[level] for powers, level in zip(self.powers, self.level, strict=True)]

    def lower(self, u: int) -> None:
        """Lower `u` as far as the requirement still holds."""
        wanted, ranges = self.range[u], self.ranges[u]
        level = dependants = 0
        unreached = self.cut_off(u, 0)
        while unreached & wanted:
            while not ranges[level] & unreached:
                level += 1
            dependants = unreached
            unreached = self.spread(ranges[level], unreached, wanted)
        self._put(u, level)
        self.dependants[u] = dependants

    def lower_all(self, tick: Callable[[], None]) -> None:
        """Lower each sensor in turn, highest power first."""
        for u in self.highest_first():
            tick()
            self.lower(u)

    def highest_first(self) -> list[int]:
        """Return the sensors by falling power, and then by index."""
        return sorted(range(len(self.level)), key=self.power, reverse=True)

    def cut_off(self, u: int, level: int) -> int:
        """Put `u` at a lower level, and return the sensors that are then cut off.

        Only paths through `u` can break, so it is enough to look from the root, or from `u` where
        there is none, until all that `u` used to reach have been found.
        """
        wanted = self.range[u]
        self._put(u, level)
        return self.spread(1 << (u if self.root is None else self.root), self.everyone, wanted)

    def spread(self, start: int, unreached: int, wanted: int) -> int:
        """Return those of `unreached` that no hops from `start` lead to; 0 if none is `wanted`."""
        ranges, senders = self.range, self._senders
        waiting = start & unreached
        unreached ^= waiting
        while waiting:
            v = waiting.bit_length() - 1
            waiting ^= 1 << v
            if found := ranges[v] & unreached:
                unreached ^= found
                if not unreached & wanted:
                    return 0
                waiting |= found & senders
        return unreached if unreached & wanted else 0

    def lift(self, u: int, level: int) -> list[int]:
        """Put `u` at a higher level, and return the other sensors that may now be able to fall."""
        self._put(u, level)
        reached, sender = self.range[u], 1 << u
        return [v for v, cut in enumerate(self.dependants) if cut & reached and not cut & sender]

    def save(self) -> Saved:
        """Return what `restore` needs to come back to the present powers."""
        return self.level[:], self.range[:], self.dependants[:], self._senders

    def restore(self, saved: Saved) -> None:
        """Go back to saved powers."""
        self.level[:], self.range[:], self.dependants[:], self._senders = saved

    def _put(self, u: int, level: int) -> None:
        self.level[u], self.range[u], self.dependants[u] = level, self.ranges[u][level], 0
        sender = 1 << u
        self._senders = self._senders & ~sender | (sender if self.range[u] != sender else 0)

    def _add_levels(self, u: int, weights: Floats, power: float, nearest: int) -> None:
        if nearest:
            place = min(nearest, len(weights)) - 1
            power = max(power, np.partition(weights, place)[place])
        receivers = np.flatnonzero((weights <= power) & (weights < np.inf))
        powers, ranges = [0.0], [1 << u]
        for weight, v in sorted(zip(weights[receivers].tolist(), receivers.tolist(), strict=True)):
            if weight > powers[-1]:
                powers.append(weight)
                ranges.append(ranges[-1])
            ranges[-1] |= 1 << v
        self.powers.append(powers)
        self.ranges.append(ranges)


def members(sensors: int) -> Iterator[int]:
    """Yield the sensors of a set, from the highest index down.

    >>> list(members(0b10110))
    [4, 2, 1]
    """
    while sensors:
        v = sensors.bit_length() - 1
        sensors ^= 1 << v
        yield v
