"""What an algorithm is: a generator of moves on a forest, with its description beside it."""

from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from mpsc_core.network import Network
from mpsc_core.trace import Offer, Visit
from mpsc_core.types import Link


@dataclass(frozen=True, slots=True)
class Move:
    """A change that an algorithm asks for. It has been made when the algorithm resumes.

    Attributes
    ----------
    line
        The line of the pseudocode to light, from 0.
    aside
        A phrase for the step's sentence, set between commas after its subject:
        "C–F, *the lightest link left*, adds 9".
    rivals
        The runners-up, best first, up to `Context.rivals` of them.
    rejected
        Whether this is a try that was turned down, and so is shown but not made.
    tie
        If a runner-up was as good, the rule that settled it: "the lighter link goes first".
    visit
        Where a walk over the rooted tree has got to.
    price
        The move's own price, where `Algorithm.price` is not the change in cost.
    """

    added: Sequence[Link] = ()
    removed: Sequence[Link] = ()
    line: int = 0
    aside: str = ""
    rivals: tuple[Offer, ...] = ()
    rejected: bool = False
    tie: str = ""
    visit: Visit | None = None
    price: float | None = None


Moves: TypeAlias = Generator[Move, None, str]
"""An algorithm yields its moves, and returns the sentence that says why it stopped."""


def _go_on(done: float | None = None) -> None:
    """Stand in for `Context.tick` when nobody is watching."""


@dataclass
class Context:
    """What a run asks of an algorithm. Only `root` and `seed` may affect the moves that it makes.

    Attributes
    ----------
    explain
        Whether anyone will read asides.
    rivals
        How many runners-up to give with each move.
    tries
        How many more rejected tries are wanted. It falls as they are yielded.
    tick
        To be called several times a second in long loops, with the share of the work done if that
        is known. It raises an exception when the run should stop.
    """

    root: int = 0
    seed: int = 0
    explain: bool = False
    rivals: int = 0
    tries: int = 0
    tick: Callable[[float | None], None] = _go_on


Function: TypeAlias = Callable[[Any, Context], Iterator[Move]]
"""A generator function. It is given a `Forest`, or `Arcs` for a directed problem."""

Role: TypeAlias = Literal["constructor", "improver"]


@dataclass(frozen=True)
class Algorithm:
    """One constructor or improver.

    Attributes
    ----------
    title
        The short name that people see, such as "IPK".
    summary
        What it does, in one plain sentence.
    pseudocode
        A few short lines. The last is lit when the algorithm stops.
    price
        What the price of a runner-up measures: "cost" (the change in it), "weight" or "gain".
    one_pass
        Whether it makes a single pass, which `repeat` repeats, and can show its rejected tries.
    reconstructed
        Whether the definition is our reading of prose, rather than given by its authors.
    name
        What commands, files and links call it. The default is its function's name.
    problems
        The names of the problems that it serves.
    uses
        The settings that affect its moves: "root", "seed", both or neither.
    heavy_above
        On more sensors than this, a run is long work, which waits its turn on a shared server.
    most_sensors
        It refuses a larger network.
    needs_even
        Whether it refuses a network whose links differ by direction.
    in_paper
        Whether Park and Sahni propose it, or use it as their yardstick.
    foreign
        Whether it is the user's own.
    plugin
        The path of the plug-in file that it came from, if any.
    """

    title: str
    summary: str
    pseudocode: tuple[str, ...]
    moves: Function
    price: str = "cost"
    one_pass: bool = False
    reconstructed: bool = False
    name: str = ""
    problems: tuple[str, ...] = ("symmetric",)
    uses: tuple[str, ...] = ()
    heavy_above: int = 120
    most_sensors: int | None = None
    needs_even: bool = False
    in_paper: bool = False
    foreign: bool = False
    plugin: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "name", self.name or self.moves.__name__)

    def refusal(self, network: Network) -> str:
        """Return why the algorithm cannot run on this network; empty if it can."""
        if self.needs_even and network.directed:
            return f"{self.title} needs links that weigh the same both ways, and these are uneven."
        if self.most_sensors is not None and len(network) > self.most_sensors:
            return f"{self.title} takes up to {self.most_sensors:,} sensors, not {len(network):,}."
        return ""
