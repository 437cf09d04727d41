"""One-way links, each (sender, receiver), which the directed problems' algorithms work on."""

from collections.abc import Iterable, Sequence

import numpy as np

from mpsc_core.network import Network
from mpsc_core.tree import Links
from mpsc_core.types import Indices, Link


class Arcs(Links):
    """One-way links that must carry a message from `root` to every sensor.

    With `and_back`, they must also carry one from every sensor to the root.
    """

    two_way = False

    def __init__(
        self, network: Network, links: Iterable[Link] = (), root: int = 0, and_back: bool = False
    ) -> None:
        self.root, self.and_back = root, and_back
        super().__init__(network, links)

    @property
    def source(self) -> int | None:
        """The sensor that must reach all others; None if every sensor must."""
        return None if self.and_back else self.root

    def cut_off(self) -> list[int]:
        """Return the sensors that the root does not reach or, with `and_back`, hear from."""
        served = reached(self.neighbours, self.root)
        if self.and_back:
            served &= reached(turned_round(self.neighbours), self.root)
        return [u for u in range(len(self.network)) if u not in served]

    def part_labels(self) -> Indices:
        """Put the sensors that are served in the root's part, and each other in its own."""
        labels = np.full(len(self.network), self.root)
        cut_off = self.cut_off()
        labels[cut_off] = cut_off
        return labels


def reached(receivers: Sequence[Iterable[int]], start: int) -> set[int]:
    """Return the sensors that a message from `start` gets to, over any number of hops."""
    seen, waiting = {start}, [start]
    while waiting:
        for v in receivers[waiting.pop()]:
            if v not in seen:
                seen.add(v)
                waiting.append(v)
    return seen


def turned_round(receivers: Sequence[Iterable[int]]) -> list[list[int]]:
    """Return each sensor's senders, given each sensor's receivers."""
    senders: list[list[int]] = [[] for _ in receivers]
    for u, own in enumerate(receivers):
        for v in own:
            senders[v].append(u)
    return senders
