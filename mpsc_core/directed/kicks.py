"""One round of the directed ILS: a random change of power, and the savings that it allows."""

import math
from collections.abc import Callable
from itertools import accumulate, pairwise
from random import Random

from mpsc_core.directed.reach import Reach, members

RAISING = 0.6
"""The share of kicks that start by raising a sensor. The others start by lowering one."""

AIMED = 0.8
"""The share of those that aim at a level which reaches many sensors for its power."""

MOST_VALUE = 2.5
"""Levels that are better value than this are all equally likely."""


class Kicks:
    """Changes powers of which none can fall, into others of which none can fall."""

    def __init__(self, reach: Reach, rng: Random, tick: Callable[[], None]) -> None:
        self._reach, self._rng = reach, rng
        # The sensors that this kick has changed, in order, and those that may be able to fall.
        self._kicked: dict[int, None] = {}
        self._freed: set[int] = set()
        # Reaching a sensor is worth about the weight of a link to one of its nearest two.
        worth = [sum(powers[1:3]) / 2 for powers in reach.powers]
        self._aims, odds = [(0, 0)], [1.0]
        for u, (powers, ranges) in enumerate(zip(reach.powers, reach.ranges, strict=True)):
            tick()
            reached = 0.0
            for level, (inner, outer) in enumerate(pairwise(ranges), 1):
                reached += sum(worth[v] for v in members(inner ^ outer))
                self._aims.append((u, level))
                odds.append(min(reached / powers[level], MOST_VALUE) ** 5 / math.sqrt(level))
        self._odds = list(accumulate(odds))

    def kick(self, allowance: float) -> bool:
        """Change some powers and return True, unless that would add more than `allowance`."""
        reach, random = self._reach, self._rng.random
        saved = reach.save()
        self._kicked, self._freed = {}, set()

        def rise() -> float:
            return sum(reach.power(v) - reach.powers[v][saved[0][v]] for v in self._kicked)

        u = int(random() * len(reach.level))
        if reach.level[u] and random() > RAISING:
            lower = int(random() * reach.level[u]) if random() < 0.5 else reach.level[u] - 1
            hopeful = self._lower_and_mend(u, lower)
        else:
            self._raise(u)
            hopeful = bool(self._freed) and sum(map(reach.power, self._freed)) >= rise() - allowance
            # The raised sensor may be able to replace another, given a little help.
            if hopeful and random() < 0.5:
                freed = sorted(self._freed)
                v = max(freed, key=reach.power) if random() < 0.5 else self._rng.choice(freed)
                lower = int(random() * reach.level[v]) if random() < 0.5 else 0
                hopeful = self._lower_and_mend(v, lower)
        if hopeful and self._saves(rise() - allowance):
            return True
        reach.restore(saved)
        return False

    def _lift(self, u: int, level: int) -> None:
        self._freed.update(self._reach.lift(u, level))
        self._kicked[u] = None

    def _raise(self, u: int) -> None:
        """Raise a sensor to a level of good value, or else `u`, more often a little than a lot."""
        reach, rng = self._reach, self._rng
        if rng.random() < AIMED:
            u, level = rng.choices(self._aims, cum_weights=self._odds)[0]
        else:
            level = reach.level[u] + int((len(reach.powers[u]) - reach.level[u]) ** rng.random())
        if reach.level[u] < level < len(reach.powers[u]):
            self._lift(u, level)

    def _lower_and_mend(self, u: int, level: int) -> bool:
        """Lower `u` too far, and raise others by the least rises that meet the requirement again.

        Return whether that was possible.
        """
        reach, wanted = self._reach, self._reach.range[u]
        unreached = reach.cut_off(u, level)
        while unreached:
            if not (least := _least_rise(reach, reach.everyone ^ unreached ^ 1 << u, unreached)):
                return False
            self._lift(*least)
            unreached = reach.spread(reach.range[least[0]], unreached, wanted)
        self._kicked[u] = None
        return True

    def _saves(self, needed: float) -> bool:
        """Lower all that may now fall, the kicked sensors last, and return whether it saved enough.

        This gives up once the others' powers are too small to save it.
        """
        reach, random = self._reach, self._rng.random
        others = sorted(self._freed.difference(self._kicked))
        others.sort(key=reach.power if random() < 0.5 else lambda _: random(), reverse=True)
        most = sum(map(reach.power, others))
        for v in others:
            if most < needed:
                return False
            reach.lower(v)
            most -= reach.power(v)
        for v in self._kicked:
            most += reach.power(v)
            reach.lower(v)
            most -= reach.power(v)
        return most >= needed


def _least_rise(reach: Reach, senders: int, unreached: int) -> tuple[int, int] | None:
    """Return the sender and level that reach into `unreached` by the least rise, if any does."""
    least, best = math.inf, None
    for v in members(senders):
        powers, ranges, now = reach.powers[v], reach.ranges[v], reach.level[v]
        if ranges[-1] & unreached:
            level, limit = now + 1, powers[now] + least
            while powers[level] < limit:
                if ranges[level] & unreached:
                    least, best = powers[level] - powers[now], (v, level)
                    break
                level += 1
    return best
