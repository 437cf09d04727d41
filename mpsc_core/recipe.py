"""Everything but the network that decides a run, by name, so that files and links can hold it."""

from dataclasses import dataclass

from mpsc_core.algorithm import Algorithm
from mpsc_core.errors import InputError, whole_number
from mpsc_core.network import Network
from mpsc_core.problem import SYMMETRIC, problem_named
from mpsc_core.registry import algorithm


@dataclass(frozen=True)
class Recipe:
    """The arguments of `solve`."""

    construct: str = "ipk"
    improve: tuple[str, ...] = ()
    root: int = 0
    repeat: bool = False
    seed: int = 0
    problem: str = SYMMETRIC

    @property
    def stages(self) -> tuple[str, ...]:
        """The algorithms' names, in order."""
        return (self.construct, *self.improve)

    @property
    def algorithms(self) -> tuple[Algorithm, ...]:
        """The algorithms, in order. An unknown name raises InputError."""
        first = algorithm(self.construct, self.problem, "constructor")
        return (first, *(algorithm(name, self.problem, "improver") for name in self.improve))

    @property
    def title(self) -> str:
        """The name that people see, such as "IPK + ES2"."""
        return " + ".join(stage.title for stage in self.algorithms)

    def uses(self, setting: str) -> bool:
        """Return whether "root" or "seed" matters to the problem or to one of the algorithms."""
        by_problem = setting == "root" and problem_named(self.problem).uses_root
        return by_problem or any(setting in stage.uses for stage in self.algorithms)

    def check(self, network: Network) -> None:
        """Raise InputError unless the names are known and the settings fit the network.

        A run may still be refused: see `Problem.check` and `Algorithm.refusal`.
        """
        _ = self.algorithms
        self.check_settings(network)

    def check_settings(self, network: Network) -> None:
        """Raise InputError unless the root, the seed and `repeat` are usable."""
        whole_number(self.root, "The root", 0, len(network) - 1)
        whole_number(self.seed, "The seed", 0)
        if self.repeat not in (True, False):
            raise InputError(f"Repeat must be True or False, not {self.repeat!r:.40}.")
