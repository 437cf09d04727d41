"""The settings of a study. The defaults are the paper's."""

import re
import shlex
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from mpsc_core.algorithm import Role
from mpsc_core.errors import InputError, one_of, whole_number
from mpsc_core.exact.search import checked_time_limit
from mpsc_core.experiment.methods import ALONE, OPTIMUM, Method, checked_name, names_in_order
from mpsc_core.network.layouts import LAYOUTS, random_network
from mpsc_core.network.network import MAX_SENSORS, checked_exponent
from mpsc_core.problem import SYMMETRIC, problem_named
from mpsc_core.registry import registered

MAX_INSTANCES = 1_000_000
MAX_SEED = 2**53 - 1
"""Spreadsheets and browsers round larger whole numbers."""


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
    problem: str = SYMMETRIC

    def __post_init__(self) -> None:
        sizes = {whole_number(n, "Each size", 2, MAX_SENSORS) for n in self.sizes}
        instances = whole_number(self.instances, "The number of networks", 1, MAX_INSTANCES)
        settled = {
            "sizes": tuple(sorted(sizes)),
            "instances": instances,
            "layout": one_of(self.layout, "layout", LAYOUTS),
            "exponent": checked_exponent(self.exponent),
            "seed": whole_number(self.seed, "The first seed", 0, MAX_SEED - instances + 1),
            "constructors": _in_order(self.constructors, "constructor"),
            "improvers": _in_order(self.improvers, "improver"),
            "time_limit": None if self.time_limit is None else checked_time_limit(self.time_limit),
        }
        problem_named(self.problem)
        for name, value in settled.items():
            object.__setattr__(self, name, value)
        if not self.sizes:
            raise InputError("Give at least one size, such as 10.")
        if not self.constructors:
            raise InputError("Choose at least one constructor.")

    @staticmethod
    def usual(problem: str = SYMMETRIC, plugins: bool = True) -> "Study":
        """Return the study that runs when no algorithm is named, with any plug-ins' algorithms.

        For the paper's problem it is the paper's. The others leave out only what is random.
        """

        def chosen(role: Role, papers: tuple[str, ...]) -> tuple[str, ...]:
            listed = registered(role, problem)
            ours = [
                n for n, found in listed.items() if not found.foreign and "seed" not in found.uses
            ]
            theirs = [n for n, found in listed.items() if found.foreign and plugins]
            return (*(papers if problem == SYMMETRIC else ours), *theirs)

        return Study(
            constructors=chosen("constructor", Study.constructors),
            improvers=chosen("improver", Study.improvers),
            problem=problem,
        )

    def check(self) -> None:
        """Raise InputError unless every algorithm is loaded, and takes the largest network."""
        largest = random_network(self.sizes[-1])
        for method in self.methods:
            stages = method.recipe(self.problem).algorithms if method != OPTIMUM else ()
            for refusal in filter(None, (stage.refusal(largest) for stage in stages)):
                raise InputError(refusal)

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
        known = registered("constructor", self.problem) | registered("improver", self.problem)
        names = (*self.constructors, *self.improvers)
        files = {Path(known[name].plugin).name if name in known else "FILE.py" for name in names}
        lead = [f"--plugin {shlex.quote(file)}" for file in sorted(files) if file]
        usual = Study.usual(self.problem, plugins=False)._options()
        # A plug-in changes which algorithms run by default, so then they are all named.
        usual = usual[:-2] if lead else usual
        lead += [] if self.problem == SYMMETRIC else [f"--problem {self.problem}"]
        changed = (text for text in self._options() if text not in usual)
        return " ".join(["mpsc experiment", *lead, *changed])

    def _options(self) -> list[str]:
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


def _in_order(names: Iterable[str], role: Role) -> tuple[str, ...]:
    return names_in_order(checked_name(name, role) for name in names)
