"""Chosen links with the powers that they need, and the forest that two-way algorithms work on."""

import math
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import ClassVar

import numpy as np

from mpsc_core.arithmetic.fixed_point import ONE, to_fixed
from mpsc_core.arithmetic.inc import inc
from mpsc_core.network import Network
from mpsc_core.types import Floats, Indices, Link, link

ROUNDING = 1e-12
"""A saving counts only if it exceeds this share of the powers that the move changes."""

_TABLE_SENSORS = 60
"""Up to this size all weights are kept in lists, which answer far sooner than NumPy does."""

PowerChanges = tuple[tuple[int, float], ...]
"""Pairs of a sensor and its new power, by sensor."""


class CycleError(ValueError):
    """Adding `link` to a forest closed a cycle."""

    def __init__(self, link: Link) -> None:
        super().__init__(link)
        self.link = link


class Links(ABC):
    """Links among a network's sensors. A sensor's power is the most that its links need, or 0.

    Attributes
    ----------
    two_way
        Whether both ends pay for a link. If not, a link is (sender, receiver), and the sender pays.
    neighbours
        For each sensor, the power that it needs for each sensor that it must reach.
    power
        Each sensor's power, updated in place.
    changes
        How often `change` has been called.
    """

    two_way: ClassVar[bool]

    def __init__(self, network: Network, links: Iterable[Link] = ()) -> None:
        self.network = network
        self.neighbours: list[dict[int, float]] = [{} for _ in range(len(network))]
        self.power = np.zeros(len(network))
        self.link_count = self.changes = 0
        self._exact_cost = 0
        self.change(tuple(links))

    @property
    def cost(self) -> float:
        """The sum of the powers, exactly rounded."""
        return self._exact_cost / ONE

    @property
    def solved(self) -> bool:
        """Whether the links meet the problem's requirement."""
        return not self.cut_off()

    @abstractmethod
    def cut_off(self) -> list[int]:
        """Return the sensors for which the problem's requirement does not hold yet."""

    @abstractmethod
    def part_labels(self) -> Indices:
        """Return a number for each sensor, which it shares with the others of its part."""

    def link(self, u: int, v: int) -> Link:
        """Return the link from `u` to `v` as steps write it: if two-way, lower index first."""
        return link(u, v) if self.two_way else (int(u), int(v))

    def links(self) -> tuple[Link, ...]:
        """Return the links in order."""
        return tuple(
            (u, v)
            for u, around in enumerate(self.neighbours)
            for v in sorted(around)
            if u < v or not self.two_way
        )

    def change(self, added: Sequence[Link] = (), removed: Sequence[Link] = ()) -> PowerChanges:
        """Drop and add links, and return the powers that changed. Algorithms leave this to the
        driver, and yield a `Move`."""
        after: dict[int, float] = {}
        gone = self._directions(removed)
        for u, v in gone:
            del self.neighbours[u][v]
        for u, _ in gone:
            after[u] = max(self.neighbours[u].values(), default=0.0)
        for (u, v), weight in self._weighed(added):
            self.neighbours[u][v] = weight
            after[u] = max(after.get(u, self.power.item(u)), weight)
        changed = tuple(sorted((u, new) for u, new in after.items() if new != self.power[u]))
        for u, new in changed:
            self._exact_cost += to_fixed(new) - to_fixed(self.power.item(u))
            self.power[u] = new
        self.link_count += len(added) - len(removed)
        self.changes += 1
        return changed

    def powers_after(
        self, added: Sequence[Link] = (), removed: Sequence[Link] = ()
    ) -> dict[int, float]:
        """Return the power that each end of these links would have after the change."""
        gone = set(self._directions(removed))
        after = {u: self.power.item(u) for ends in (*added, *removed) for u in ends}
        for u in {u for u, _ in gone}:
            kept = (w for v, w in self.neighbours[u].items() if (u, v) not in gone)
            after[u] = max(kept, default=0.0)
        for (u, _), weight in self._weighed(added):
            after[u] = max(after[u], weight)
        return after

    def added_cost(self, u: int, v: int) -> float:
        """Return what the link from `u` to `v` would add to the cost; infinity if there is none."""
        return self.price([(u, v)]) if u != v else math.inf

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
        saving = math.fsum(term for old, new in changed for term in (old, -new))
        return saving > ROUNDING * math.fsum(old for old, _ in changed)

    def _directions(self, links: Sequence[Link]) -> Sequence[Link]:
        """Return each direction that is paid for, as (sender, receiver)."""
        return [*links, *((v, u) for u, v in links)] if self.two_way else links

    def _weighed(self, links: Sequence[Link]) -> Iterable[tuple[Link, float]]:
        if not links:
            return ()
        directions = self._directions(links)
        if len(self.neighbours) <= _TABLE_SENSORS:
            return [((u, v), self._table[u][v]) for u, v in directions]
        us, vs = np.array(directions, np.intp).T
        return zip(directions, self.network.weights.between(us, vs).tolist(), strict=True)

    @cached_property
    def _table(self) -> list[list[float]]:
        sensors = np.arange(len(self.neighbours))
        table: list[list[float]] = self.network.weights.between(sensors[:, None], sensors).tolist()
        return table


class Parts:
    """Which part of a growing forest each sensor is in."""

    def __init__(self, size: int) -> None:
        self.label = np.arange(size)
        self._members = [[u] for u in range(size)]

    def apart(self, u: int, v: int) -> bool:
        """Return whether a link between these sensors would close no cycle."""
        return bool(self.label[u] != self.label[v])

    def join(self, u: int, v: int) -> None:
        """Make one part of the two that hold these sensors. Raise CycleError if they are one."""
        small, large = self.label.item(u), self.label.item(v)
        if small == large:
            raise CycleError((u, v))
        if len(self._members[small]) > len(self._members[large]):
            small, large = large, small
        self.label[self._members[small]] = large
        self._members[large] += self._members[small]
        self._members[small] = []


class Forest(Links):
    """Two-way links with no cycle. The two-way problem is solved when they form one tree.

    >>> forest = Forest(Network.from_points([[0, 0], [3, 4], [6, 0]]), [(0, 1)])
    >>> forest.added_cost(1, 2), forest.part(0) == forest.part(1), forest.cycle(1, 2)
    (25.0, True, [])
    """

    two_way = True

    def __init__(self, network: Network, links: Iterable[Link] = ()) -> None:
        self.parts = Parts(len(network))
        super().__init__(network, links)

    @property
    def spanning(self) -> bool:
        """Whether the links join all sensors."""
        return self.link_count == len(self.network) - 1

    def cut_off(self) -> list[int]:
        """Return the sensors outside the largest part."""
        if self.spanning:
            return []
        label = self.parts.label
        return np.flatnonzero(label != np.bincount(label).argmax()).tolist()

    def part_labels(self) -> Indices:
        """Return each sensor's `part`."""
        return self.parts.label

    def part(self, u: int) -> int:
        """Return a number that `u` shares with just those sensors that links join it to."""
        return int(self.parts.label[u])

    def cycle(self, u: int, v: int) -> list[Link]:
        """Return the forest's links on the cycle that the link uv would close, from `u` to `v`.

        The list is empty if it would close none.
        """
        path = self.path(u, v)
        return list(map(link, path, path[1:]))

    def change(self, added: Sequence[Link] = (), removed: Sequence[Link] = ()) -> PowerChanges:
        """As `Links.change`. Raise CycleError, and be of no more use, if the links form a cycle."""
        changed = super().change(added, removed)
        if removed:
            if self._keeps_parts(added, removed):
                return changed
            self.parts = Parts(len(self.network))
            for u, v in set(self.links()).difference(link(*ends) for ends in added):
                self.parts.join(u, v)
        for u, v in added:
            self.parts.join(u, v)
        return changed

    def inc(self, us: Indices | int, vs: Indices | slice, weights: Floats) -> Floats:
        """Return what adding each even link us[i]-vs[i] would cost, to within a few roundings."""
        return inc(weights, weights, self.power[us], self.power[vs])

    def path(self, start: int, goal: int) -> list[int]:
        """Return the sensors from `start` to `goal`, or nothing if no links join them."""
        if self.parts.apart(start, goal):
            return []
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

    def _keeps_parts(self, added: Sequence[Link], removed: Sequence[Link]) -> bool:
        """Return whether the change just made was a swap that left each part a tree.

        This looks only as far as the swap's own cycles reach, and not at the whole forest.
        """
        return (
            len(added) == len(removed)
            and not any(self.parts.apart(u, v) for u, v in added)
            and all(self.path(u, v) for u, v in removed)
        )
