"""Improving swaps around a few sensors, which spread only as far as they change something."""

from collections import OrderedDict
from collections.abc import Callable, Iterable

from mpsc_core.improve.local.candidates import Candidate
from mpsc_core.improve.local.draft import Draft

_MARGIN = 1e-9
"""A swap must gain this share of what it gives back, so that rounding cannot cause a loop."""


def descend(
    draft: Draft,
    candidates: list[list[Candidate]],
    sensors: Iterable[int],
    tick: Callable[[], None] = lambda: None,
) -> None:
    """Make the best swap at each sensor, and look again at the sensors that a swap touches."""
    waiting = OrderedDict.fromkeys(sensors)
    while waiting:
        tick()
        u, _ = waiting.popitem(last=False)
        if found := _best_swap(draft, u, candidates[u]):
            draft.swap(*found)
            path, at, _weight = found
            waiting.update(dict.fromkeys((u, path[-1], path[at], path[at + 1])))


def _best_swap(draft: Draft, u: int, links: list[Candidate]) -> tuple[list[int], int, float] | None:
    """Return the arguments of `Draft.swap` for the best swap that adds one of u's links.

    Nearly all the time of ILS goes here, so it compares by hand where `max` would be neater.
    """
    parent, power, fall, farthest = draft.parent, draft.power, draft.fall, draft.farthest
    best, best_gain = None, 0.0
    for weight, v, most_inc in links:
        spare_u, spare_v = power[u] - weight, power[v] - weight
        inc = (0.0 if spare_u > 0 else -spare_u) + (0.0 if spare_v > 0 else -spare_v)
        if inc > most_inc or parent[u] == v or parent[v] == u:
            continue
        path = draft.path(u, v)
        enough = (inc + best_gain) * (1 + _MARGIN)
        # The new link's own ends can fall no lower than its weight.
        a, fall_a = u, min(fall[u], spare_u) if spare_u > 0 else 0.0
        fall_v = min(fall[v], spare_v) if spare_v > 0 else 0.0
        for at, b in enumerate(path[1:]):
            fall_b = fall_v if b == v else fall[b]
            give = (fall_a if farthest[a] == b else 0.0) + (fall_b if farthest[b] == a else 0.0)
            if give > enough:
                best, best_gain, enough = (path, at, weight), give - inc, give
            a, fall_a = b, fall_b
    return best
