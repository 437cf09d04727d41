"""Improving swaps around a few sensors, which spread only as far as they change something."""

from collections import OrderedDict
from collections.abc import Callable, Iterable

from mpsc_core.improve.local.candidates import Candidate
from mpsc_core.improve.local.trial_tree import TrialTree

_MARGIN = 1e-9
"""The least share of the dropped link's saving that counts, so rounding cannot cause a loop."""


def descend(
    tree: TrialTree,
    candidates: list[list[Candidate]],
    sensors: Iterable[int],
    tick: Callable[[], None] = lambda: None,
) -> None:
    """Make the best swap at each sensor, and look again at the sensors that a swap touches."""
    waiting = OrderedDict.fromkeys(sensors)
    while waiting:
        tick()
        u, _ = waiting.popitem(last=False)
        if found := _best_swap(tree, u, candidates[u]):
            tree.swap(*found)
            path, at, _weight = found
            waiting.update(dict.fromkeys((u, path[-1], path[at], path[at + 1])))


def _best_swap(
    tree: TrialTree, u: int, links: list[Candidate]
) -> tuple[list[int], int, float] | None:
    """Return the arguments of `TrialTree.swap` for the best swap that adds one of u's links.

    Nearly all the time of ILS goes here, so it compares by hand where `max` would be neater.
    """
    parent, power, saving, farthest = tree.parent, tree.power, tree.saving, tree.farthest
    best, best_net = None, 0.0
    for weight, v, most_inc in links:
        spare_u, spare_v = power[u] - weight, power[v] - weight
        inc = (0.0 if spare_u > 0 else -spare_u) + (0.0 if spare_v > 0 else -spare_v)
        if inc > most_inc or parent[u] == v or parent[v] == u:
            continue
        path = tree.path(u, v)
        enough = (inc + best_net) * (1 + _MARGIN)
        # The new link's own ends can fall no lower than its weight.
        a, saving_a = u, min(saving[u], spare_u) if spare_u > 0 else 0.0
        saving_v = min(saving[v], spare_v) if spare_v > 0 else 0.0
        for at, b in enumerate(path[1:]):
            saving_b = saving_v if b == v else saving[b]
            saved = saving_a if farthest[a] == b else 0.0
            if farthest[b] == a:
                saved += saving_b
            if saved > enough:
                best, best_net, enough = (path, at, weight), saved - inc, saved
            a, saving_a = b, saving_b
    return best
