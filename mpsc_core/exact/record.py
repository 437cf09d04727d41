"""What a search knows so far: its best tree, its lower bound, and whether it should go on."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field

from mpsc_core.arithmetic.fixed_point import ONE, in_atoms, total
from mpsc_core.network import Network
from mpsc_core.tree import Forest
from mpsc_core.types import Link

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
    """The tree is proven, the time is up, or the caller has asked for the search to end."""


class Record:
    """The best tree and the best bound so far, and the clock. All costs here are in atoms.

    Attributes
    ----------
    grain
        A cheaper tree saves at least this much.
    noise
        A saving below this is only the weights' own rounding. It is not sought, unless it would
        show in the cost as a float.
    """

    def __init__(
        self,
        network: Network,
        tree: Forest,
        deadline: float,
        progress: Callable[[Optimum], object] | None = None,
    ) -> None:
        self.network = network
        self.deadline = deadline
        self.grain = 1
        self.noise = 0
        self.bound = 0
        self._progress = progress
        self._next_report = 0.0
        self._keep(tree)

    @property
    def cutoff(self) -> int:
        """Trees are worth finding only if they cost at most this."""
        shown = self.cost / ONE
        # Halfway to the next float down. Only a cost of at most this can round to a lower one.
        rounds_lower = (in_atoms(shown) + in_atoms(math.nextafter(shown, 0))) // 2
        return min(self.cost - self.grain, max(self.cost - self.noise, rounds_lower))

    @property
    def proven(self) -> bool:
        """Whether the bound leaves no room for a cheaper tree."""
        return self.bound > self.cutoff

    @property
    def report_due(self) -> bool:
        """Whether the next tick will report progress."""
        return self._progress is not None and time.monotonic() >= self._next_report

    def offer(self, tree: Forest) -> None:
        """Keep a copy of the spanning tree if it is the best so far."""
        if tree.cost <= self.cost / ONE and total(tree.power.tolist()) < self.cost:
            self._keep(tree)

    def raise_bound(self, bound: int) -> None:
        """Note that every tree worth finding costs at least `bound`."""
        self.bound = max(self.bound, bound)

    def result(self) -> Optimum:
        """Return what is known now."""
        cost = self.cost / ONE
        bound = cost if self.proven else self.bound / ONE
        return Optimum(self.network, cost, self.powers, self.edges, bound, self.proven)

    def tick(self, ahead: float = 0) -> None:
        """Report progress if a report is due, and raise Stopped if the search should end.

        `ahead` is how many seconds will pass before the next tick, if that is long.
        """
        if self._progress is not None and self.report_due:
            self._next_report = time.monotonic() + REPORT_SECONDS
            if self._progress(self.result()):
                raise Stopped
        if self.proven or time.monotonic() + ahead >= self.deadline:
            raise Stopped

    def _keep(self, tree: Forest) -> None:
        self.edges = tree.links()
        self.powers: tuple[float, ...] = tuple(tree.power.tolist())
        self.cost = total(self.powers)
