"""What a run leaves behind: its steps, their explanations, and the result."""

from dataclasses import dataclass, field

from mpsc_core.network import Network
from mpsc_core.types import Link


@dataclass(frozen=True, slots=True)
class Offer:
    """A change that an algorithm weighed, with the price by which it was ranked."""

    added: tuple[Link, ...]
    removed: tuple[Link, ...]
    price: float


@dataclass(frozen=True, slots=True)
class Why:
    """The explanation of one step.

    Attributes
    ----------
    line
        The line of the algorithm's pseudocode, from 0.
    rivals
        The runners-up, best first.
    cycles
        For each link that a swap adds or tries, the path between its ends before the swap.
    tried
        The change that was turned down, if the step is a rejected try.
    closing
        Whether this is a stage's last step, which says why it stopped.
    """

    sentence: str
    line: int
    rivals: tuple[Offer, ...] = ()
    cycles: tuple[tuple[int, ...], ...] = ()
    tried: Offer | None = None
    closing: bool = False


@dataclass(frozen=True, slots=True)
class Step:
    """The links that one step of the algorithm `stage` added and removed, and the cost after it."""

    stage: str
    added: tuple[Link, ...]
    removed: tuple[Link, ...]
    cost: float
    why: Why | None = field(default=None, repr=False)


@dataclass(frozen=True)
class Run:
    """A spanning tree, with the steps that lead to it from no links."""

    network: Network = field(compare=False)
    cost: float
    powers: tuple[float, ...] = field(repr=False)
    edges: tuple[Link, ...] = field(repr=False)
    steps: tuple[Step, ...] = field(repr=False)
