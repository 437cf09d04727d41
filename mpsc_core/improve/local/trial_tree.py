"""A spanning tree in plain lists, on which a swap takes microseconds.

ILS makes millions of swaps and takes most of them back, for which `RootedTree` is far too slow.
"""

import math
from bisect import bisect_left, insort

from mpsc_core.improve.rooted import depth_first
from mpsc_core.tree import Forest
from mpsc_core.types import Link

MOST_CLIMBED = 100
"""The search for a path gives up this many links above its ends, which bounds a round's time."""

_NOBODY = -1


class TrialTree:
    """A working copy of a tree. Its changes are on trial until `keep` or `undo`.

    Attributes
    ----------
    parent
        Each sensor's neighbour on the way to sensor 0.
    power, farthest, saving
        Each sensor's power, the neighbour that needs it, and what it would save without that link.
    before
        For each sensor that the trial has touched, its power at the start.
    """

    def __init__(self, forest: Forest) -> None:
        size = len(forest.network)
        self.parent = depth_first(forest)[1]
        self.parent[0] = _NOBODY
        self.power, self.saving, self.farthest = [0.0] * size, [0.0] * size, [_NOBODY] * size
        self.before: dict[int, float] = {}
        self._weights = {(u, v): forest.neighbours[u][v] for u, v in forest.links()}
        # What each sensor must reach, lightest first, after two entries that stand for nothing.
        self._needs = [
            [(0.0, _NOBODY)] * 2 + sorted((weight, v) for v, weight in around.items())
            for around in forest.neighbours
        ]
        self._swaps_back: list[tuple[list[int], int, float]] = []
        self._toggled: set[Link] = set()
        self._visited, self._visit = [0] * size, 0
        for u in range(size):
            self._refresh(u)
        self.keep()

    @property
    def swapped(self) -> bool:
        """Whether the trial has made a swap."""
        return bool(self._swaps_back)

    def path(self, u: int, v: int) -> list[int]:
        """Return the sensors from `u` to `v`, or nothing if they are too many links apart."""
        parent, visited = self.parent, self._visited
        visited[u] = visited[v] = self._visit = visit = self._visit + 1
        from_u, from_v = [u], [v]
        for _ in range(MOST_CLIMBED):
            if u:
                if visited[u := parent[u]] == visit:
                    return from_u + from_v[from_v.index(u) :: -1]
                visited[u] = visit
                from_u.append(u)
            if v:
                if visited[v := parent[v]] == visit:
                    return from_u[: from_u.index(v) + 1] + from_v[::-1]
                visited[v] = visit
                from_v.append(v)
        return []

    def swap(self, path: list[int], at: int, weight: float) -> None:
        """Link the ends of the path, at this weight, and drop its link after path[at]."""
        u, v, a, b = path[0], path[-1], path[at], path[at + 1]
        # The piece of the path that hung from the dropped link turns over.
        above, piece = (v, path[: at + 1]) if self.parent[a] == b else (u, path[:at:-1])
        for sensor in piece:
            self.parent[sensor], above = above, sensor
        new, old = (min(u, v), max(u, v)), (min(a, b), max(a, b))
        self._weights[new], old_weight = weight, self._weights.pop(old)
        self._toggled ^= {new, old}
        self._swaps_back.append((path[at::-1] + path[:at:-1], at, old_weight))
        self.hold(u, weight, v)
        self.hold(v, weight, u)
        self.release(a, old_weight, b)
        self.release(b, old_weight, a)

    def hold(self, u: int, power: float, neighbour: int = _NOBODY) -> None:
        """Keep a sensor at this power or more, for a neighbour or for nobody."""
        insort(self._needs[u], (power, neighbour))
        self._refresh(u)

    def release(self, u: int, power: float, neighbour: int = _NOBODY) -> None:
        """End a `hold`."""
        del self._needs[u][bisect_left(self._needs[u], (power, neighbour))]
        self._refresh(u)

    def price(self) -> float:
        """Return the trial's change in cost, exactly rounded."""
        return math.fsum(term for u, old in self.before.items() for term in (self.power[u], -old))

    def keep(self) -> None:
        """End the trial, with its changes."""
        self._swaps_back, self.before = [], {}

    def undo(self) -> None:
        """End the trial, and take back its swaps."""
        for swap in self._swaps_back[::-1]:
            self.swap(*swap)
        self.keep()

    def difference(self) -> tuple[tuple[Link, ...], tuple[Link, ...]]:
        """Return the links added and the links removed since the start or the last `publish`."""
        added = {ends for ends in self._toggled if ends in self._weights}
        return tuple(sorted(added)), tuple(sorted(self._toggled - added))

    def publish(self) -> None:
        """Note that the original tree has caught up with this one."""
        self._toggled.clear()

    def _refresh(self, u: int) -> None:
        self.before.setdefault(u, self.power[u])
        needs = self._needs[u]
        self.power[u], self.farthest[u] = needs[-1]
        self.saving[u] = self.power[u] - needs[-2][0]
