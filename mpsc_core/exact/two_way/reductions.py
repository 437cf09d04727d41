"""What can be said about cheap trees before any model is built.

Hang a tree from one end of a link. Every other sensor pays for the link to its parent and the top
one pays for that link again, so a tree costs at least its weight plus any one of its links.
"""

import math

import numpy as np

from mpsc_core.arithmetic.fixed_point import total
from mpsc_core.network import Network
from mpsc_core.types import Floats, LinkArrays

ROOM = 1 + 1e-12
"""A link is dropped only if it fails by more than rounding could explain."""


def cheap_bound(weights: list[float]) -> int:
    """Return a cost in fixed point that no tree is below, from some or all of the MST's weights."""
    return total([*weights, max(weights, default=0.0)])


def useful_links(network: Network, mst: LinkArrays, cost: float) -> LinkArrays:
    """Return links among which lies an optimal tree, given the cost of some tree.

    The lightest tree with the link uv is the MST with uv in place of the heaviest link on the way
    from u to v. Of sensors at one spot, the first can take over the links of all, at no extra cost.
    This takes memory for all pairs of sensors.
    """
    table = np.array([network.weights.row(u) for u in range(len(network))])
    np.fill_diagonal(table, 0)
    spots: dict[bytes, int] = {}
    first = np.array([spots.setdefault(row.tobytes(), u) for u, row in enumerate(table)])
    us, vs = np.triu_indices(len(network), 1)
    weights = table[us, vs]
    least = math.fsum(mst[2].tolist()) - _bottlenecks(mst)[us, vs] + 2 * weights
    keep = (least <= cost * ROOM) & (first[us] == us) & ((first[vs] == vs) | (first[vs] == us))
    return us[keep], vs[keep], weights[keep]


def _bottlenecks(mst: LinkArrays) -> Floats:
    """Return the heaviest link on the MST's path between each two sensors."""
    size = len(mst[0]) + 1
    heaviest = np.zeros((size, size))
    part = np.arange(size)
    for u, v, weight in zip(*mst, strict=True):
        left, right = np.flatnonzero(part == part[u]), np.flatnonzero(part == part[v])
        heaviest[left[:, None], right] = heaviest[right[:, None], left] = weight
        part[right] = part[u]
    return heaviest
