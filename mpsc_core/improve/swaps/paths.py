"""The top link on the tree's path between any two sensors, found without walking the path."""

import numpy as np

from mpsc_core.types import Floats, Indices


class PathIndex:
    """Lines the sensors up by joining them in order of their links' values, as Kruskal would.

    Each link then sits in the gap between the two rows that it joined, so a path's top link is the
    greatest in a range of gaps. A link goes by the name of its child, and the root, 0, has value 0.

    Attributes
    ----------
    place
        Each sensor's place in the line-up.
    """

    def __init__(self, parent: Indices, values: Floats) -> None:
        size = len(parent)
        self._by_value: Indices = np.argsort(values, kind="stable")
        line, gaps = _line_up(parent.tolist(), self._by_value.tolist())
        self.place: Indices = np.argsort(line)
        self._level: Indices = np.frexp(np.arange(size))[1].astype(np.intp)
        # _ranks[k, i] is the greatest of the 2**(k - 1) gaps from place i on.
        self._ranks = np.zeros((size.bit_length() + 1, size), np.intp)
        self._ranks[1] = np.array(gaps)[line]
        for level in range(2, len(self._ranks)):
            half, shorter = 1 << (level - 2), self._ranks[level - 1]
            self._ranks[level, :-half] = np.maximum(shorter[:-half], shorter[half:])

    def top_link(self, these: Indices, those: Indices) -> Indices:
        """Return the tree link of greatest value between two places in the line-up.

        That is the greatest on the path between the sensors at these places, or between any two
        that stand between them.
        """
        lows, highs = np.minimum(these, those), np.maximum(these, those)
        level = self._level[highs - lows]
        ranks = np.maximum(self._ranks[level, lows], self._ranks[level, highs - (1 << level >> 1)])
        links: Indices = self._by_value[ranks]
        return links


def _line_up(parent: list[int], by_value: list[int]) -> tuple[list[int], list[int]]:
    """Return the sensors in line, and for each sensor the rank of the link in the gap after it."""
    size = len(parent)
    head, tail = list(range(size)), list(range(size))
    following, gaps = [0] * size, [0] * size
    for rank, child in enumerate(by_value[1:], 1):
        top = parent[child]
        while head[top] != top:
            head[top] = head[head[top]]
            top = head[top]
        following[tail[top]], gaps[tail[top]] = child, rank
        head[child], tail[top] = top, tail[child]
    line = [0] * size
    for at in range(1, size):
        line[at] = following[line[at - 1]]
    return line, gaps
