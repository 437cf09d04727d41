"""The bottleneck of two sensors: the link of greatest value on a tree's path between them."""

from functools import cached_property

import numpy as np

from mpsc_core.types import Floats, Indices


class Bottlenecks:
    """The sensors in a row, with a step before each, so that no path needs walking.

    The row is built as Kruskal builds a tree: each link, from the least value up, joins two rows
    end to end, and its value is the step between them. So the value of two sensors' bottleneck is
    the highest step between their places.

    Attributes
    ----------
    order, place
        The sensors as they stand in the row, and the place of each.
    steps
        The step before each place.
    """

    def __init__(self, parent: Indices, values: Floats) -> None:
        """Take a tree with root 0, and the value of the link above each sensor: 0 at the root."""
        self._by_value: Indices = np.argsort(values, kind="stable")
        self.order, self._ranks = _line_up(parent.tolist(), self._by_value.tolist())
        self.place: Indices = self.order.argsort()
        self.steps: Floats = values[self._by_value[self._ranks]]

    def seen_from(self, u: int) -> Floats:
        """Return the bottleneck's value between `u` and each place in the row."""
        return highest_steps(self.steps, self.place[u])

    def link_between(self, these: Indices, those: Indices) -> Indices:
        """Return the sensor under the highest step between each two places; 0 if they are one."""
        lows, highs = np.minimum(these, those), np.maximum(these, those)
        table, row_start, width = self._table
        gaps = highs - lows
        start = row_start[gaps]
        ranks = np.maximum(table[start + lows], table[start + highs - width[gaps]])
        links: Indices = self._by_value[ranks]
        return links

    def merge(self, sensors: set[int]) -> None:
        """Join the sensors by links of value 0. After that, `link_between` is of no use."""
        distance = np.min([self.seen_from(u) for u in sensors], axis=0)
        places = distance.argsort(kind="stable")
        still_adjacent = np.diff(places, prepend=places[0]) == 1
        steps = np.where(still_adjacent, self.steps[places], np.inf)
        self.order, self.steps = self.order[places], np.minimum(steps, distance[places])
        self.place[self.order] = np.arange(len(places))

    @cached_property
    def _table(self) -> tuple[Indices, Indices, Indices]:
        """A sparse table, flattened: row k holds the top rank of the 2**(k - 1) steps after each
        place. With it, for each distance, the start and the width of the row to use."""
        size = len(self.order)
        table = np.zeros((size.bit_length() + 1, size), np.intp)
        table[1, :-1] = self._ranks[1:]
        for row in range(2, len(table)):
            half, shorter = 1 << (row - 2), table[row - 1]
            np.maximum(shorter[:-half], shorter[half:], out=table[row, :-half])
        rows = np.frexp(np.arange(size))[1].astype(np.intp)
        return table.ravel(), rows * size, 1 << rows >> 1


def highest_steps(steps: Floats, place: int) -> Floats:
    """Return the highest step between one place in a row and each other."""
    highest = np.zeros(len(steps))
    np.maximum.accumulate(steps[place + 1 :], out=highest[place + 1 :])
    np.maximum.accumulate(steps[place:0:-1], out=highest[:place][::-1])
    return highest


def _line_up(parent: list[int], by_value: list[int]) -> tuple[Indices, Indices]:
    """Return the sensors in a row, and for each place the rank of the link that is its step."""
    size = len(parent)
    head, tail = list(range(size)), list(range(size))
    following, ranks = [0] * size, [0] * size
    for rank, child in enumerate(by_value[1:], 1):
        top = parent[child]
        while head[top] != top:
            head[top] = head[head[top]]
            top = head[top]
        following[tail[top]], ranks[child] = child, rank
        head[child], tail[top] = top, tail[child]
    row = [0] * size
    for at in range(1, size):
        row[at] = following[row[at - 1]]
    order = np.array(row)
    return order, np.array(ranks)[order]
