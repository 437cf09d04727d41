"""A spanning tree hung from one of its sensors."""

from typing import NamedTuple

from mpsc_core.tree import Forest


class Hanging(NamedTuple):
    """Where each sensor hangs.

    Attributes
    ----------
    order
        The sensors depth first, so that each subtree is one stretch.
    parent, weight
        The upper end and the weight of the link above each sensor; for the root, itself and 0.
    sizes
        The number of sensors in each one's subtree.
    """

    order: list[int]
    parent: list[int]
    weight: list[float]
    sizes: list[int]


def hang(forest: Forest, root: int = 0) -> Hanging:
    """Hang the spanning tree from `root`."""
    size = len(forest.network)
    parent, weight, sizes = [root] * size, [0.0] * size, [1] * size
    order, stack = [], [root]
    while stack:
        order.append(u := stack.pop())
        for v, link_weight in forest.neighbours[u].items():
            if v != parent[u]:
                parent[v], weight[v] = u, link_weight
                stack.append(v)
    for v in order[:0:-1]:
        sizes[parent[v]] += sizes[v]
    return Hanging(order, parent, weight, sizes)
