"""The settings of a study. The defaults are the paper's."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from mpsc_core.errors import InputError, one_of, whole_number
from mpsc_core.exact.search import checked_time_limit
from mpsc_core.network.layouts import LAYOUTS
from mpsc_core.network.network import MAX_SENSORS, checked_exponent
from mpsc_core.recipe import Recipe
from mpsc_core.registry import constructors, improvers

ALONE = "none"
"""Stands for no improver. pandas would read an empty cell as missing, and drop it from groups."""

MAX_INSTANCES = 1_000_000
MAX_SEED = 2**53 - 1
"""Spreadsheets and browsers round larger whole numbers."""


class Method(NamedTuple):
    """A constructor with at most one improver, or the search for the optimum."""

    construct: str
    improve: str = ALONE

    @property
    def recipe(self) -> Recipe:
        """What `run_recipe` takes. The optimum has none."""
        return Recipe(self.construct, () if self.improve == ALONE else (self.improve,))

    @property
    def title(self) -> str:
        """The name that people see."""
        return "Optimum" if self == OPTIMUM else self.recipe.title


OPTIMUM = Method("optimum")
METHODS = (*(Method(c, i) for i in (ALONE, *improvers()) for c in constructors()), OPTIMUM)
"""Every method, in the order of tables and charts."""


@dataclass(frozen=True)
class Study:
    """Which methods run on which networks. Bad settings raise InputError.

    Attributes
    ----------
    instances
        The number of networks of each size. Their seeds count up from `seed`.
    constructors
        Each runs alone, and with each of the `improvers`.
    time_limit
        The seconds allowed for each network's optimum; None if it is not sought.
    """

    sizes: tuple[int, ...] = (10, 50, 100)
    instances: int = 50
    layout: str = "uniform"
    exponent: float = 2.0
    seed: int = 1
    constructors: tuple[str, ...] = ("mst", "ipk", "ipp")
    improvers: tuple[str, ...] = ("sweep", "es1a", "es1b", "es2")
    time_limit: float | None = None

    def __post_init__(self) -> None:
        sizes = {whole_number(n, "Each size", 2, MAX_SENSORS) for n in self.sizes}
        instances = whole_number(self.instances, "The number of networks", 1, MAX_INSTANCES)
        settled = {
            "sizes": tuple(sorted(sizes)),
            "instances": instances,
            "layout": one_of(self.layout, "layout", LAYOUTS),
            "exponent": checked_exponent(self.exponent),
            "seed": whole_number(self.seed, "The first seed", 0, MAX_SEED - instances + 1),
            "constructors": _in_order(self.constructors, "constructor", constructors()),
            "improvers": _in_order(self.improvers, "improver", improvers()),
            "time_limit": None if self.time_limit is None else checked_time_limit(self.time_limit),
        }
        for name, value in settled.items():
            object.__setattr__(self, name, value)
        if not self.sizes:
            raise InputError("Give at least one size, such as 10.")
        if not self.constructors:
            raise InputError("Choose at least one constructor.")

    @property
    def seeds(self) -> range:
        """The seeds of each size's networks."""
        return range(self.seed, self.seed + self.instances)

    @property
    def methods(self) -> tuple[Method, ...]:
        """What runs on each network."""
        heuristics = (Method(c, i) for i in (ALONE, *self.improvers) for c in self.constructors)
        return (*heuristics, *([] if self.time_limit is None else [OPTIMUM]))

    @property
    def network_count(self) -> int:
        """The number of networks over all sizes."""
        return len(self.sizes) * self.instances

    def networks(self) -> Iterator[tuple[int, int]]:
        """Yield each size and seed. Sizes take turns, so a stopped run has some of each."""
        return ((n, seed) for seed in self.seeds for n in self.sizes)

    @property
    def command(self) -> str:
        """The command line that runs this study.

        >>> Study(sizes=(20, 10), improvers=(), time_limit=5).command
        'mpsc experiment --sizes 10,20 --improve none --exact --time-limit 5'
        """
        usual = Study()._options()
        changed = (text for text in self._options() if text not in usual)
        return " ".join(["mpsc experiment", *changed])

    def _options(self) -> Iterable[str]:
        exact = self.time_limit
        return [
            f"--sizes {','.join(map(str, self.sizes))}",
            f"--instances {self.instances}",
            f"--layout {self.layout}",
            f"--exponent {exactly(self.exponent)}",
            f"--seed {self.seed}",
            f"--construct {','.join(self.constructors)}",
            f"--improve {','.join(self.improvers) or ALONE}",
            *([] if exact is None else [f"--exact --time-limit {exactly(exact)}"]),
        ]


def parse_sizes(text: str) -> tuple[int, ...]:
    """Read sizes that are set apart by commas or spaces.

    >>> parse_sizes("10, 50 100")
    (10, 50, 100)
    """
    words = text.replace(",", " ").split()
    for word in words:
        if not re.fullmatch(r"[1-9][0-9]{0,8}", word):
            raise InputError(
                f"Sizes are whole numbers with commas between them, such as 10,50,1000; "
                f"{word!r:.40} is not one."
            )
    return tuple(map(int, words))


def exactly(number: float) -> str:
    """Write a number in the fewest digits that read back as the same."""
    return repr(number).removesuffix(".0")


def _in_order(names: Iterable[str], what: str, known: Sequence[str]) -> tuple[str, ...]:
    return tuple(sorted({one_of(name, what, known) for name in names}, key=known.index))
