"""What a search knows so far: its best tree, its lower bound, and whether it should go on."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field

from mpsc_core.network import Network
from mpsc_core.tree import Forest
from mpsc_core.types import Link

TOLERANCE = 1e-11
"""The search does not look for trees that save less than this share of the cost."""

REPORT_SECONDS = 0.25


@dataclass(frozen=True)
class Optimum:
    """The best spanning tree that a search found.

    Attributes
    ----------
    lower_bound
        No tree costs less. It equals `cost` when the tree is proven.
    proven
        Whether the search showed that no tree is cheaper.
    """

    network: Network = field(compare=False)
    cost: float
    powers: tuple[float, ...] = field(repr=False)
    edges: tuple[Link, ...] = field(repr=False)
    lower_bound: float
    proven: bool


class Stopped(Exception):
    """The time is up, or the caller has asked for the search to end."""


class Record:
    """The best tree and the best bound so far, and the clock.

    Attributes
    ----------
    grain
        A number that divides every cost, or 0. A cheaper tree saves at least this much.
    """

    def __init__(
        self, tree: Forest, deadline: float, progress: Callable[[Optimum], object] | None = None
    ) -> None:
        self.network = tree.network
        self.deadline = deadline
        self.grain = 0.0
        self._bound = 0.0
        self._progress = progress
        self._next_report = 0.0
        self._keep(tree)

    @property
    def cutoff(self) -> float:
        """Trees are worth finding only if they cost at most this."""
        return self.cost - max(self.cost * TOLERANCE, self.grain - self.cost * TOLERANCE)

    @property
    def proven(self) -> bool:
        """Whether the bound leaves no room for a cheaper tree."""
        return self._bound > self.cutoff or self._bound >= self.cost

    def offer(self, tree: Forest) -> None:
        """Keep a copy of the spanning tree if it is the best so far."""
        if tree.cost < self.cost:
            self._keep(tree)

    def raise_bound(self, bound: float) -> None:
        """Note that every tree worth finding costs at least `bound`."""
        self._bound = max(self._bound, float(bound))

    def result(self) -> Optimum:
        """Return what is known now."""
        bound = self.cost if self.proven else self._bound
        return Optimum(self.network, self.cost, self._powers, self.edges, bound, self.proven)

    def tick(self) -> None:
        """Report progress if a report is due, and raise Stopped if the search should end."""
        now = time.monotonic()
        if now >= self.deadline:
            raise Stopped
        if self._progress is not None and now >= self._next_report:
            if self._progress(self.result()):
                raise Stopped
            self._next_report = time.monotonic() + REPORT_SECONDS

    def _keep(self, tree: Forest) -> None:
        self.cost = tree.cost
        self.edges = tree.links()
        self._powers = tuple(tree.power.tolist())
