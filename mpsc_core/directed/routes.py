"""From powers back to links: which of the links in range to use, so that a step can show them."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from mpsc_core.directed.arcs import Arcs, turned_round
from mpsc_core.directed.reach import Reach, members
from mpsc_core.types import Link

Change = tuple[list[Link], list[Link]]
"""Links to add, and links to remove."""


def rerouted(arcs: Arcs, reach: Reach, start: int = 0, keep_spare: bool = False) -> Change:
    """Return a small change of links that meets the requirement within the powers of `reach`.

    The new links are a tree from the root, or for strong connectivity a tree from `start` and a
    tree back to it. Old links are used wherever they serve. Of the others that are still in range,
    one stays if its sender's power would otherwise fall, and with `keep_spare` they all do.
    """
    powers = reach.all_powers()
    in_range = [
        [v for v, weight in own.items() if weight <= power]
        for own, power in zip(arcs.neighbours, powers, strict=True)
    ]
    old = {(u, v) for u, own in enumerate(arcs.neighbours) for v in own}
    spare = {(u, v) for u, own in enumerate(in_range) for v in own}
    orphans = sum({1 << v for _, v in old - spare})

    top = start if reach.root is None else reach.root
    new = set(_tree(top, in_range, lambda unreached: _link_out(reach, unreached, orphans)))
    if reach.root is None:
        for u, v in sorted(new - spare):
            in_range[u].append(v)
        back = _tree(top, turned_round(in_range), lambda unheard: _link_in(reach, unheard)[::-1])
        new.update((u, v) for v, u in back)

    if keep_spare:
        new |= spare
    for u, v in sorted(spare - new):
        own = arcs.neighbours[u]
        if own[v] == powers[u] > 0 and not any(own[v] == own[x] and (u, x) in new for x in own):
            new.add((u, v))
    return sorted(new - old), sorted(old - new)


def _tree(
    top: int, links: Sequence[Iterable[int]], another: Callable[[int], Link]
) -> Iterable[Link]:
    """Yield a spanning tree of these links, calling `another` with the rest when they run out."""
    inside, rest = {top}, (1 << len(links)) - 1 - (1 << top)
    waiting = [top]
    while rest:
        if waiting:
            u = waiting.pop()
            found = [v for v in links[u] if v not in inside]
        else:
            u, v = another(rest)
            found = [v]
        for v in sorted(found):
            inside.add(v)
            rest ^= 1 << v
            waiting.append(v)
            yield u, v


def _link_out(reach: Reach, unreached: int, preferred: int) -> Link:
    """Return a link in range that leads into `unreached`, to a preferred sensor if one can."""
    senders = [u for u, own in enumerate(reach.range) if own & unreached and not unreached >> u & 1]
    heard = 0
    for u in senders:
        heard |= reach.range[u] & unreached
    v = next(members(heard & preferred or heard))
    us = np.array([u for u in senders if reach.range[u] >> v & 1])
    return int(us[reach.network.weights.between(us, np.full(len(us), v)).argmin()]), v


def _link_in(reach: Reach, unheard: int) -> Link:
    """Return a link in range that leads out of `unheard`."""
    u = next(u for u in members(unheard) if reach.range[u] & ~unheard)
    vs = np.array(list(members(reach.range[u] & ~unheard)))
    return u, int(vs[reach.network.weights.between(u, vs).argmin()])
