"""What a search for the optimum returns."""

from dataclasses import dataclass, field

from mpsc_core.network import Network
from mpsc_core.problem import SYMMETRIC
from mpsc_core.types import Link


@dataclass(frozen=True)
class Optimum:
    """The best solution that a search found.

    Attributes
    ----------
    edges
        Its links. For the problems with one-way links, each is (sender, receiver).
    lower_bound
        No solution costs less. It equals `cost` when the solution is proven.
    proven
        Whether the search showed that no solution is cheaper.
    problem, root
        The name of the problem, and the source if it is a broadcast.
    reason
        A sentence on why the search ended without a proof. It is empty when there is a proof, and
        while the search is still running.
    """

    network: Network = field(compare=False)
    cost: float
    powers: tuple[float, ...] = field(repr=False)
    edges: tuple[Link, ...] = field(repr=False)
    lower_bound: float
    proven: bool
    problem: str = SYMMETRIC
    root: int = 0
    reason: str = field(default="", compare=False)
