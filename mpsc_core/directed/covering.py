"""Which links of the MST the stars have covered, and which a further star would cover."""

import numpy as np

from mpsc_core.directed.arcs import Arcs
from mpsc_core.tree import Parts
from mpsc_core.types import Floats, Indices, Link, Mask


class Covering:
    """The MST's links that work both ways, each named by its end that is further from the top.

    Sensors are laid out in depth-first order, so each link has a run of them below it. A star
    covers the link once it reaches any sensor on the far side: in that run, or outside it.
    """

    def __init__(self, mst: Arcs) -> None:
        self._weights, size = mst.network.weights, len(mst.network)
        self._groups = Parts(size)  # Covered links join sensors into groups.
        # Where links are one-way, the others form several trees. Each has its own top.
        parent, top, order = [-1] * size, [-1] * size, []
        for first in range(size):
            waiting = [first] if top[first] < 0 else []
            while waiting:
                order.append(u := waiting.pop())
                top[u] = first
                for v in mst.neighbours[u]:
                    if v != parent[u] and u in mst.neighbours[v]:
                        parent[v] = u
                        waiting.append(v)
        below = np.ones(size, np.intp)
        for u in reversed(order):
            if parent[u] >= 0:
                below[parent[u]] += below[u]

        self._parent, self._top, self._order = np.array(parent), np.array(top), np.array(order)
        self._first = np.argsort(self._order)
        self._stop = self._first + below
        self._uncovered = self._order[self._parent[self._order] >= 0]
        self._link_count = len(self._uncovered)
        self._up, self._down = np.zeros(size), np.zeros(size)
        for u in self._uncovered.tolist():
            self._up[u], self._down[u] = mst.neighbours[u][parent[u]], mst.neighbours[parent[u]][u]

    @property
    def share(self) -> float:
        """The share of the links that are covered."""
        return 1 - len(self._uncovered) / self._link_count if self._link_count else 1

    def offers(self, u: int) -> tuple[Floats, Floats]:
        """Return, in rising order, the powers at which `u` covers new weight, and those weights."""
        powers, upward = self._covering_powers(u)
        weights = np.where(upward, self._up[self._uncovered], self._down[self._uncovered])
        places = np.flatnonzero((powers < np.inf) & (weights > 0))
        places = places[np.argsort(powers[places])]
        return powers[places], weights[places]

    def change(self, u: int, power: float) -> tuple[list[Link], list[Link]]:
        """Return the links that a star adds, and those that it removes."""
        rays, dropped = set(self.rays(u, power)), set(self._away(u, power))
        return sorted(rays - dropped), sorted(dropped - rays)

    def rays(self, u: int, power: float) -> tuple[Link, ...]:
        """Return the star's links that are needed: to the nearest sensor of each outermost group.

        From there, the directions that stay lead back through all the other groups.
        """
        group, weights = self._groups.label, self._weights.row(u)
        near, far = group[np.array(self._away(u, power))].T
        sensors: Indices = np.flatnonzero(np.isin(group, np.setdiff1d(far, near)))
        sensors = sensors[np.argsort(weights[sensors], kind="stable")]
        nearest = np.unique(group[sensors], return_index=True)[1]
        return tuple((u, v) for v in sorted(sensors[nearest].tolist()))

    def cover(self, u: int, power: float) -> None:
        """Note that the star has been taken."""
        covered = self._covering_powers(u)[0] <= power
        for v in self._uncovered[covered].tolist():
            self._groups.join(v, int(self._parent[v]))
        self._uncovered = self._uncovered[~covered]

    def _away(self, u: int, power: float) -> list[Link]:
        """Return the links that the star newly covers, in the direction away from `u`."""
        powers, upward = self._covering_powers(u)
        ends = np.stack([self._uncovered, self._parent[self._uncovered]])
        senders, receivers = np.where(upward, ends, ends[::-1])[:, powers <= power].tolist()
        return list(zip(senders, receivers, strict=True))

    def _covering_powers(self, u: int) -> tuple[Floats, Mask]:
        """Return the power at which `u` covers each uncovered link, and whether `u` is below it."""
        weights = np.where(self._top == self._top[u], self._weights.row(u), np.inf)
        weights = np.append(weights[self._order], np.inf)
        first, stop = self._first[self._uncovered], self._stop[self._uncovered]
        inside = np.minimum.reduceat(weights, np.stack([first, stop], axis=1).ravel())[::2]
        before = np.minimum.accumulate(weights)[first - 1]
        after = np.minimum.accumulate(weights[::-1])[::-1][stop]
        upward = (first <= self._first[u]) & (self._first[u] < stop)
        return np.where(upward, np.minimum(before, after), inside), upward
