"""The cheapest way to span a network with single links and forks, by integer programming.

A *piece* is a link, at 2w, or a fork, at 2 max(w1, w2) + min(w1, w2). Only the MST's links are
needed, and only forks that cost less than the two links of the MST that they could replace. Pieces
span the network without a cycle when, for every set S of sensors,

    the sum over the pieces of (their sensors in S, less 1, if any) <= |S| - 1,

with equality for the whole network. Sets are added as solutions break them. Forks are added as the
linear program's prices call for them, since with tied weights nearly every three sensors are one.
"""

from collections.abc import Callable, Iterable
from typing import cast

import numpy as np
from scipy.sparse import csr_array

from mpsc_core.exact.highs import solved
from mpsc_core.exact.two_way.closure import best_closure
from mpsc_core.exact.two_way.clusters import Clusters
from mpsc_core.network import Network
from mpsc_core.types import Floats, Indices, LinkArrays, Mask

DEAREST = 1e7
TOLERANCE = 1e-2
"""Costs are scaled so that no piece is above DEAREST. Differences below this are then ignored."""

VIOLATION = 1e-3
SETS_PER_ROUND = 30
RETRIES = 300
"""How often a rounded cover has a few forks taken out and others put in, at most."""

FORKS_PER_SENSOR = 10
"""One round adds at most this many forks for each sensor."""


def cheapest_forks(network: Network, mst: LinkArrays, tick: Callable[[], None]) -> list[list[int]]:
    """Return the forks of a cheapest cover, each as its centre and its two ends.

    The MST's links, lightest first, complete the cover.
    """
    size, (us, vs, weights) = len(network), mst
    clusters = Clusters(size, us, vs)
    forks, costs = _gaining_forks(network, clusters.bottlenecks(weights), tick)
    if not len(costs):
        return []
    # A link's third sensor is a spare one, which is in no set.
    pieces = np.vstack([np.column_stack([us, vs, np.full(size - 1, size)]), forks])
    costs = np.append(2 * weights, costs)
    sets = np.zeros((size - 1, size + 1), bool)
    sets[clusters.members(np.arange(size - 1))] = True
    chosen = _Cover(pieces, costs / costs.max() * DEAREST, sets[::-1], tick).cheapest()
    return [
        pieces[i].tolist() for i in sorted(chosen, key=lambda i: (costs[i], i)) if i >= size - 1
    ]


def _gaining_forks(
    network: Network, bottlenecks: Floats, tick: Callable[[], None]
) -> tuple[Indices, Floats]:
    """Return the cheapest fork on each three sensors, and its cost, if it beats the MST's links."""
    size = len(network)
    table = np.array([network.weights.row(u) for u in range(size)])
    ends = np.array(np.triu_indices(size, 1))
    forks, costs = [], []
    for centre in range(size):
        tick()
        light, heavy = np.sort(table[centre, ends], axis=0)
        replaced = np.vstack([bottlenecks[centre, ends], bottlenecks[ends[0], ends[1]]])
        gains = 2 * (replaced.max(axis=0) - heavy) + (2 * replaced.min(axis=0) - light) > 0
        forks.append(np.column_stack([np.full(gains.sum(), centre), ends.T[gains]]))
        costs.append((2 * heavy + light)[gains])
    cheapest_first = np.argsort(cost := np.concatenate(costs), kind="stable")
    fork = np.concatenate(forks)[cheapest_first]
    first = np.unique(np.sort(fork) @ size ** np.arange(3), return_index=True)[1]
    # Shuffled, so that forks which tie are not all tried at the same few sensors.
    first = np.random.default_rng(0).permutation(first)
    return fork[first], cost[cheapest_first][first]


class _Cover:
    """The program. Its first pieces are the MST's links, and its first set holds all sensors."""

    def __init__(
        self, pieces: Indices, costs: Floats, sets: Mask, tick: Callable[[], None]
    ) -> None:
        self._pieces, self._sets, self._tick = pieces, sets, tick
        self._size = sets.shape[1] - 1
        # Among ties, each solution would break quite other sets than the last. Nudges end them.
        self._rng = np.random.default_rng(0)
        nudges = self._rng.random(len(costs)) * TOLERANCE / (2 * self._size)
        self._costs = costs + nudges
        self._best = list(range(self._size - 1))
        self._active = np.arange(len(costs)) < self._size - 1
        self._extra = np.zeros(len(costs))
        """What each piece adds, at least, to the linear program's bound."""

    def cheapest(self) -> list[int]:
        """Return the numbers of the pieces of a cheapest cover."""
        while True:
            values, bound = self._solve(whole=False)
            wanted = np.flatnonzero(~self._active & (self._extra < -TOLERANCE / self._size))
            wanted = wanted[np.argsort(self._extra[wanted], kind="stable")]
            self._active[wanted[: FORKS_PER_SENSOR * self._size]] = True
            if not len(wanted) and not (self._gap(bound) > 0 and self._add_broken_sets(values)):
                break
        # In whole numbers: first among the pieces at hand, then among all that could do better.
        for allowed in (self._active, np.ones(len(self._costs), bool)):
            least = bound
            while self._gap(least) > 0:
                self._active = allowed & (self._extra < self._gap(bound) + 2 * TOLERANCE)
                self._active[self._best] = True
                values, least = self._solve(whole=True)
                if self._gap(least) > 0 and not self._add_broken_sets(values):
                    break
            if (allowed | (self._extra > self._gap(bound))).all():
                break
        return self._best

    def _gap(self, bound: float) -> float:
        """Return how far the best cover lies above a bound, beyond the tolerance."""
        return float(self._costs[self._best].sum()) - bound - TOLERANCE

    def _rows(self, sets: Mask, divisors: Indices, pieces: Indices) -> Indices:
        inside = sets[:, pieces].sum(axis=2, dtype=np.int8)
        return cast(Indices, np.maximum(inside - 1, 0) // divisors[:, None].astype(np.int8))

    def _solve(self, whole: bool) -> tuple[Floats, float]:
        """Return the best values of the active pieces and their cost, and round them to a cover."""
        # Where the limit is odd, half the row, rounded down, limits the forks inside the set.
        odd = self._sets[self._sets.sum(axis=1) % 2 == 0]
        sets = np.vstack([self._sets, odd])
        divisors = np.repeat([1, 2], [len(self._sets), len(odd)])
        limits = (sets.sum(axis=1) - 1) // divisors
        floors = np.append(limits[0], np.full(len(limits) - 1, -np.inf))
        matrix = csr_array(self._rows(sets, divisors, self._pieces[self._active]))
        values = np.zeros(len(self._costs))
        costs = self._costs[self._active]
        values[self._active], prices = solved(
            costs, matrix, floors, limits, whole, TOLERANCE / 2, self._tick
        )
        if not whole:
            priced = prices != 0
            rows = self._rows(sets[priced], divisors[priced], self._pieces)
            self._extra = self._costs - np.einsum("i,ij", prices[priced], rows)
        cost = float(values @ self._costs)
        self._round(values, cost)
        return values, cost

    def _add_broken_sets(self, values: Floats) -> bool:
        """Add the most broken set that holds each sensor, and return whether any was broken.

        A set gains the values of the pieces at each of its sensors, less 1 for the sensor, and
        loses the value of each piece that it touches. It is broken if that comes to more than -1.
        """
        size, used = self._size, np.flatnonzero(values > 1e-6)
        sensors, piece = self._pieces[used].ravel(), np.arange(len(used)).repeat(3)
        sensors, piece = sensors[sensors < size], piece[sensors < size]
        gains = np.append(np.bincount(sensors, values[used][piece], size) - 1, -values[used])
        found, passed = [], np.zeros(len(gains))
        for sensor in range(size):
            self._tick()
            # This sensor must be in the set, and those before it must not.
            passed[sensor] = 1
            forced = np.where(passed, passed, gains / (4 * size))
            chosen = best_closure(forced, np.stack([sensors, size + piece]))
            passed[sensor] = -1
            if chosen[sensor] and gains @ chosen > VIOLATION - 1:
                found.append(np.append(chosen[:size], False))
        self._sets = np.vstack([self._sets, *sorted(found, key=np.count_nonzero)[:SETS_PER_ROUND]])
        return bool(found)

    def _round(self, values: Floats, cost: float) -> None:
        """Improve the best cover with the forks in use, and those that the prices favour."""
        is_fork = np.arange(len(values)) >= self._size - 1
        used = np.flatnonzero(values > 1e-6)
        used = used[np.lexsort((~is_fork[used], -values[used].round(3)))]
        favoured = np.flatnonzero(is_fork & (self._extra < TOLERANCE))
        self._offer(used.tolist(), favoured)
        # Where many forks tie, trading them at random finds a cover long before the program does.
        for _ in range(RETRIES if len(favoured) > 2 * self._size else 0):
            if self._gap(cost) <= 0:
                return
            self._tick()
            forks = self._rng.permutation([i for i in self._best if is_fork[i]])
            self._offer(forks[2:].tolist(), self._rng.choice(favoured, 20 * self._size))

    def _offer(self, first: list[int], then: Indices) -> None:
        """Take these pieces in turn, and then links, unless they close a cycle. Keep it if good."""
        part, cover = np.arange(self._size + 1), []

        def take(pieces: Iterable[int]) -> None:
            for i in pieces:
                a, b, c = part[self._pieces[i]].tolist()
                if a != b != c != a:
                    cover.append(i)
                    part[(part == b) | (part == c) & (c != self._size)] = a

        take(first)
        while len(then):
            take(then[:1].tolist())
            a, b, c = part[self._pieces[then]].T
            then = then[(a != b) & (b != c) & (c != a)]
        take(range(self._size - 1))
        if self._costs[cover].sum() < self._costs[self._best].sum() + TOLERANCE / 4:
            self._best = cover
