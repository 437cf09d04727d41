"""What an algorithm is: a generator of moves on a forest, with its description beside it."""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import TypeAlias

from mpsc_core.trace import Offer
from mpsc_core.tree import Forest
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
    """

    added: tuple[Link, ...] = ()
    removed: tuple[Link, ...] = ()
    line: int = 0
    aside: str = ""
    rivals: tuple[Offer, ...] = ()
    rejected: bool = False


Moves: TypeAlias = Generator[Move, None, str]
"""An algorithm yields its moves, and returns the sentence that says why it stopped."""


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
    tick: Callable[[float | None], None] = lambda _: None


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
    """

    title: str
    summary: str
    pseudocode: tuple[str, ...]
    moves: Callable[[Forest, Context], Moves]
    price: str = "cost"
    one_pass: bool = False
    reconstructed: bool = False
