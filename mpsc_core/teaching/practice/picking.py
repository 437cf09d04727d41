"""What both exercises share: the links on offer, and picking a swap in two clicks."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

import numpy as np

from mpsc_core.driver.explain import name_links
from mpsc_core.network import Network
from mpsc_core.network.drawing import positions
from mpsc_core.tree import Forest
from mpsc_core.types import Link, link
from mpsc_core.words import short

_NEAREST = 3
_DETOUR = 1.04


@dataclass(frozen=True)
class Reply:
    """What to tell the student, and which links to pick out on the map, by layer."""

    text: str = ""
    tone: Literal["info", "error", "success"] = "info"
    marks: dict[str, list[Link]] = field(default_factory=dict)


def candidates(network: Network, needed: Iterable[Link]) -> list[Link]:
    """Return the links worth drawing: those needed, hidden among each sensor's nearest."""
    links = set(needed)
    for u in range(len(network)):
        row = network.weights.row(u)
        nearest = np.argsort(row, kind="stable")[:_NEAREST]
        links.update(
            link(u, v) for v in nearest.tolist() if row[v] < np.inf and is_clear(network, (u, v))
        )
    return sorted(links)


def is_clear(network: Network, ends: Link) -> bool:
    """Return whether a link passes no other sensor so closely that it would be hard to click."""
    points = positions(network)
    first, second = (np.linalg.norm(points - points[u], axis=1) for u in ends)
    return bool(np.count_nonzero(first + second <= _DETOUR * first[ends[1]]) <= len(ends))


def cycle_links(forest: Forest, new: Link) -> list[Link]:
    """Return the forest's links on the cycle that a new link would close, if it closes one."""
    return [link(u, v) for u, v in pairwise(forest.path(*new))]


def spell_cycle(forest: Forest, new: Link) -> str:
    """Write the cycle that a new link would close, such as "A–B–C–A"."""
    return "–".join(forest.network.labels[u] for u in [*forest.path(*new), new[0]])


def ask_for_drop(forest: Forest, new: Link) -> Reply:
    """Return the reply to the first half of a swap."""
    name = name_links(forest.network.labels, [new])
    return Reply(
        f"{name} closes the cycle {spell_cycle(forest, new)}. Now pick the link of that cycle to "
        f"drop, or {name} again to take it back.",
        marks={"tried": [new], "cycle": [new, *cycle_links(forest, new)]},
    )


def priced(change: float) -> str:
    """Say what a change does to the cost.

    >>> priced(9), priced(-4), priced(0)
    ('adds 9', 'saves 4', 'adds nothing')
    """
    return (
        f"saves {short(-change)}"
        if change < 0
        else f"adds {short(change) if change else 'nothing'}"
    )
