"""The forks of greatest gain, found without working out an MST for each.

The bottleneck of two sensors is the heaviest link on the MST's path between them. Merging three
sensors takes the greatest and the least of their three bottlenecks out of the MST's weight. So:

- Gains only fall as forks are contracted, and an old gain is a ceiling on the new one.
- Each link of a fork that gains weighs less than twice the bottleneck of its ends.
- Group a sensor's links by that bottleneck. Its best fork holds the lightest link of some group.
"""

import heapq
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from mpsc_core.arithmetic.ranking import MARGIN, exact_sums
from mpsc_core.network import Network
from mpsc_core.network.bottlenecks import Bottlenecks, highest_steps
from mpsc_core.tree import ROUNDING
from mpsc_core.types import Floats, Indices, Link, link


class Fork(NamedTuple):
    """A fork as it is ranked, least first: its gain negated, its two weights, and its links."""

    loss: float
    heavier: float
    lighter: float
    links: tuple[Link, ...]


class Forks:
    """The forks that gain, in a network that shrinks as they are contracted."""

    def __init__(
        self,
        network: Network,
        mst: Sequence[tuple[int, int, float]],
        tick: Callable[[float | None], None],
    ) -> None:
        self._network = network
        parent, weights = np.zeros(len(network), np.intp), np.zeros(len(network))
        for inner, outer, weight in mst:
            parent[outer], weights[outer] = inner, weight
        self._bottlenecks = Bottlenecks(parent, weights)
        self._tick = tick
        self._ceilings = [(fork, u) for u in range(len(network)) for fork in self._best_at(u, 1)]
        heapq.heapify(self._ceilings)
        self._current = set(range(len(network)))

    def greatest(self, count: int) -> list[Fork]:
        """Return the forks of greatest positive gain, best first."""
        leading: list[tuple[Fork, int]] = []
        while self._ceilings and len(leading) < count:
            fork, centre = heapq.heappop(self._ceilings)
            if centre in self._current:
                leading.append((fork, centre))
                continue
            self._current.add(centre)
            for fork in self._best_at(centre, 1):
                heapq.heappush(self._ceilings, (fork, centre))
        for entry in leading:
            heapq.heappush(self._ceilings, entry)
        forks = [fork for fork, _ in leading]
        if count > 1:
            forks = sorted(fork for _, centre in leading for fork in self._best_at(centre, count))
        return forks[:count]

    def contract(self, links: Sequence[Link]) -> None:
        """Merge the three sensors of a fork."""
        self._bottlenecks.merge({u for ends in links for u in ends})
        self._current.clear()

    def _best_at(self, centre: int, count: int) -> list[Fork]:
        self._tick(None)
        row = self._bottlenecks
        weights, necks = self._network.weights.row(centre)[row.order], row.seen_from(centre)
        places = (weights < 2 * necks).nonzero()[0]
        if len(places) < 2:
            return []
        ends, weights, necks = row.order[places], weights[places], necks[places]
        steps = np.append(0, np.maximum.reduceat(row.steps[: places[-1] + 1], places[:-1] + 1))

        # Pair each link that may lead a fork with every other; the leaders' own pairs come once.
        firsts = _lightest_of_groups(necks, weights, ends, count)
        rank = np.full(len(ends), len(ends))
        rank[firsts] = np.arange(len(firsts))
        between = np.array([highest_steps(steps, first) for first in firsts])
        which, b = (rank > rank[firsts, None]).nonzero()
        a = firsts[which]
        most = np.maximum(necks[a], necks[b])
        least = np.minimum(np.minimum(necks[a], necks[b]), between[which, b])
        heavier, lighter = np.maximum(weights[a], weights[b]), np.minimum(weights[a], weights[b])

        power = 2 * heavier + lighter
        hopeful = (2 * (most + least) > power * (1 + MARGIN)).nonzero()[0]
        if not len(hopeful):
            return []
        a, b, most, least, heavier, lighter, power = (
            column[hopeful] for column in (ends[a], ends[b], most, least, heavier, lighter, power)
        )
        gains = exact_sums(2 * most, 2 * least, -2 * heavier, -lighter)
        order = np.lexsort((np.maximum(a, b), np.minimum(a, b), lighter, heavier, -gains))
        return [
            Fork(
                -float(gains[i]),
                float(heavier[i]),
                float(lighter[i]),
                tuple(sorted((link(centre, a[i]), link(centre, b[i])))),
            )
            for i in order[(gains > ROUNDING * power)[order]][:count]
        ]


def _lightest_of_groups(necks: Floats, weights: Floats, ends: Indices, count: int) -> Indices:
    """Return the places of the lightest few links among those of each bottleneck."""
    order = np.lexsort((ends, weights, necks))
    leads = np.ones(len(order), bool)
    leads[count:] = necks[order[count:]] != necks[order[:-count]]
    return order[leads]
