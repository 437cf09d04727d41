"""What can be said about cheap trees before any model is built.

Hang a tree from one end of a link. Every other sensor pays for the link to its parent and the top
one pays for that link again, so a tree costs at least its weight plus any one of its links.
"""

import math

import numpy as np

from mpsc_core.exact.atoms import ONE, total
from mpsc_core.network import Network
from mpsc_core.types import Floats, LinkArrays

ROOM = 1 + 1e-12
"""A link is dropped only if it fails by more than rounding could explain."""


def cheap_bound(weights: list[float]) -> int:
    """Return the weight of some or all of the MST's links plus the heaviest, in atoms."""
    return total([*weights, max(weights, default=0.0)])


def useful_links(network: Network, mst: LinkArrays, cost: float) -> LinkArrays:
    """Return every link that could be in a tree of at most this cost, lower index first.

    The lightest tree with the link uv is the MST with uv in place of the heaviest link on the way
    from u to v. This takes memory for all pairs of sensors.
    """
    us, vs = np.triu_indices(len(network), 1)
    weights = network.weights.between(us, vs)
    least = math.fsum(mst[2].tolist()) - _bottlenecks(mst)[us, vs] + 2 * weights
    keep = least <= cost * ROOM
    return us[keep], vs[keep], weights[keep]


def common_grain(weights: Floats) -> int:
    """Return the most atoms of which all weights, and so all costs, are whole multiples.

    >>> common_grain(np.array([0, 1.5, 2.25])) / ONE
    0.75
    """
    ratios = [weight.as_integer_ratio() for weight in np.unique(weights).tolist()]
    return math.gcd(*(top for top, _ in ratios)) * ONE // max(bottom for _, bottom in ratios)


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
