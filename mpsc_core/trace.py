"""What a run leaves behind: its steps, their explanations, and the result."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from mpsc_core.network import Network
from mpsc_core.types import Link

if TYPE_CHECKING:
    import pandas as pd

    from mpsc_core.algorithm import Algorithm, Move
    from mpsc_core.recipe import Recipe


def _plain_recipe() -> "Recipe":
    from mpsc_core.recipe import Recipe

    return Recipe()


@dataclass(frozen=True, slots=True)
class Offer:
    """A change that an algorithm weighed, with the price by which it was ranked."""

    added: tuple[Link, ...]
    removed: tuple[Link, ...]
    price: float


@dataclass(frozen=True, slots=True)
class Visit:
    """Where a walk over the tree, hung from its root, has got to.

    Attributes
    ----------
    order, turn
        All sensors in the order of their visits, root first, and the place of the one visited now.
    moving
        The sensor that the step moves, with its subtree, under the one visited.
    """

    order: tuple[int, ...]
    turn: int
    moving: int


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
    tie, visit, price
        As in `Move`.
    """

    sentence: str
    line: int
    rivals: tuple[Offer, ...] = ()
    cycles: tuple[tuple[int, ...], ...] = ()
    tried: Offer | None = None
    closing: bool = False
    tie: str = ""
    visit: Visit | None = None
    price: float | None = None


@dataclass(frozen=True, slots=True)
class Step:
    """The links that one step of the algorithm `stage` added and removed, and the cost after it.

    `powers` holds the pairs (sensor, new power) that the step changed.
    """

    stage: str
    added: tuple[Link, ...]
    removed: tuple[Link, ...]
    cost: float
    why: Why | None = field(default=None, repr=False)
    powers: tuple[tuple[int, float], ...] = field(default=(), repr=False, compare=False)


@dataclass(frozen=True)
class Run:
    """A solution, with the steps that lead to it from no links.

    For a directed problem, each of the `edges` is (sender, receiver). `recipe`, `algorithms` and
    `transcripts` are internal; the last holds the moves and closing remark of each stage that is
    the user's own.
    """

    network: Network = field(compare=False)
    cost: float
    powers: tuple[float, ...] = field(repr=False)
    edges: tuple[Link, ...] = field(repr=False)
    steps: tuple[Step, ...] = field(repr=False)
    recipe: "Recipe" = field(default_factory=_plain_recipe, repr=False, compare=False)
    algorithms: tuple["Algorithm", ...] = field(default=(), repr=False, compare=False)
    transcripts: tuple[tuple["Move | str", ...], ...] = field(default=(), repr=False, compare=False)

    @property
    def problem(self) -> str:
        """The name of the problem that was solved."""
        return self.recipe.problem

    @property
    def root(self) -> int:
        """The index of the root."""
        return self.recipe.root

    @property
    def title(self) -> str:
        """The algorithms' names as people see them, such as "IPK + ES2"."""
        return " + ".join(stage.title for stage in self.algorithms)

    def sensor_frame(self) -> "pd.DataFrame":
        """Return a pandas table with a row for each sensor: its name, place, power and range."""
        from mpsc_core.formats.writers.frames import sensor_frame

        return sensor_frame(self)

    def link_frame(self) -> "pd.DataFrame":
        """Return a pandas table with a row for each link: its ends and its weight."""
        from mpsc_core.formats.writers.frames import link_frame

        return link_frame(self)

    def step_frame(self) -> "pd.DataFrame":
        """Return a pandas table with a row for each step: its links and the cost after it."""
        from mpsc_core.formats.writers.frames import step_frame

        return step_frame(self)
