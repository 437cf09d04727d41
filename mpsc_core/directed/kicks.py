"""One round of the directed ILS: a random change of power, and the savings that it allows."""

import math
from random import Random

from mpsc_core.directed.reach import Reach, members

RAISING = 0.6
"""The share of kicks that raise a sensor. The others lower one, and then mend the damage."""


def kick(reach: Reach, rng: Random, allowance: float) -> bool:
    """Change some powers, and return True, unless that would add more than `allowance`.

    No power can fall beforehand, and none can afterwards.
    """
    saved = reach.save()
    u = int(rng.random() * len(reach.level))
    raising = rng.random() < RAISING or not reach.level[u]
    kicked, freed = _raise(reach, u, rng) if raising else _lower_and_mend(reach, u, rng)
    if kicked:
        others = list(set(freed).difference(kicked))
        if rng.random() < 0.5:
            others.sort(key=reach.power, reverse=True)
        else:
            others.sort(key=lambda _: rng.random())
        rise = sum(reach.power(v) - reach.powers[v][saved[0][v]] for v in kicked)
        if _lower(reach, others, kicked, rise - allowance):
            return True
    reach.restore(saved)
    return False


def _raise(reach: Reach, u: int, rng: Random) -> tuple[list[int], list[int]]:
    """Raise `u`, more often a little than a lot. Return it, and those that may now fall."""
    room = len(reach.powers[u]) - 1 - reach.level[u]
    freed = reach.lift(u, reach.level[u] + int((room + 1) ** rng.random())) if room else []
    return [u] if freed else [], freed


def _lower_and_mend(reach: Reach, u: int, rng: Random) -> tuple[list[int], list[int]]:
    """Lower `u` too far, and raise others by the least rises that meet the requirement again.

    Return the sensors that changed, or none if this failed, and those that may now fall.
    """
    wanted, level = reach.range[u], reach.level[u]
    unreached = reach.cut_off(u, int(rng.random() * level) if rng.random() < 0.5 else level - 1)
    raised, freed = {}, []
    while unreached:
        if not (least := _least_rise(reach, reach.everyone ^ unreached ^ 1 << u, unreached)):
            return [], []
        v, raised[v] = least
        freed += reach.lift(*least)
        unreached = reach.spread(reach.range[v], unreached, wanted)
    return [*raised, u], freed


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


def _lower(reach: Reach, others: list[int], kicked: list[int], needed: float) -> bool:
    """Lower the others and then the kicked sensors, and return whether that saved enough.

    This gives up once the others' powers are too small to save it.
    """
    most = sum(map(reach.power, others))
    for v in others:
        if most < needed:
            return False
        reach.lower(v)
        most -= reach.power(v)
    for v in kicked:
        most += reach.power(v)
        reach.lower(v)
        most -= reach.power(v)
    return most >= needed
