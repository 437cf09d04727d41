"""The table of algorithms, and `solve`, which runs them and records their steps."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from importlib import import_module

from mpsc_core.algorithm import Algorithm, Context
from mpsc_core.driver.explain import explain
from mpsc_core.errors import InputError, one_of, whole_number
from mpsc_core.network import Network
from mpsc_core.trace import Run, Step, Why
from mpsc_core.tree import Forest

# Each name is a module of `construct` or `improve` that defines ALGORITHM.
CONSTRUCTORS = ("mst", "ipk", "ipp", "gfc")
IMPROVERS = ("sweep", "es1a", "es1b", "es", "efs", "es2", "ils")

RIVALS = 3
RIVALS_UP_TO = 300
"""Larger networks are explained without runners-up."""

MAX_TRIES = 1_500
"""The most rejected tries that one stage records."""

Progress = Callable[[str, float | None], object]
"""Hears the running algorithm's name and the share of its work done, if that is known."""


def algorithm(name: str) -> Algorithm:
    """Return the constructor or improver of that name."""
    one_of(name, "algorithm", CONSTRUCTORS + IMPROVERS)
    package = "construct" if name in CONSTRUCTORS else "improve"
    found: Algorithm = import_module(f"mpsc_core.{package}.{name}").ALGORITHM
    return found


@dataclass(frozen=True)
class Recipe:
    """Everything but the network that decides a run. The fields are the arguments of `solve`."""

    construct: str = "ipk"
    improve: tuple[str, ...] = ()
    root: int = 0
    repeat: bool = False
    seed: int = 0

    @property
    def stages(self) -> tuple[str, ...]:
        """The algorithms' names, in order."""
        return (self.construct, *self.improve)

    @property
    def title(self) -> str:
        """The name that people see, such as "IPK + ES2"."""
        return " + ".join(algorithm(name).title for name in self.stages)

    def check(self, network: Network) -> None:
        """Raise InputError unless the recipe can run on the network."""
        one_of(self.construct, "constructor", CONSTRUCTORS)
        for name in self.improve:
            one_of(name, "improver", IMPROVERS)
        whole_number(self.root, "The root", 0, len(network) - 1)
        whole_number(self.seed, "The seed", 0)
        if self.repeat not in (True, False):
            raise InputError(f"Repeat must be True or False, not {self.repeat!r:.40}.")


def solve(
    network: Network,
    construct: str = "ipk",
    improve: Iterable[str] | str | None = (),
    *,
    root: int = 0,
    repeat: bool = False,
    seed: int = 0,
) -> Run:
    """Build a spanning tree, then improve it.

    Parameters
    ----------
    construct
        One of mst, ipk, ipp and gfc.
    improve
        Any of sweep, es1a, es1b, es, efs, es2 and ils, run in the order given.
    root
        The index of the sensor from which ipp grows and sweep starts.
    repeat
        Whether sweep, es1a and es1b repeat their pass until one changes nothing.
    seed
        The seed of ils.
    """
    check_network(network)
    if isinstance(improve, str):
        improve = [improve]
    elif improve is None:
        improve = []
    elif isinstance(improve, set | frozenset) or not isinstance(improve, Iterable):
        raise InputError(f"The improvers must be a list of names, not {improve!r:.40}.")
    return run_recipe(network, Recipe(construct, tuple(improve), root, repeat, seed))


def check_network(network: object) -> None:
    """Raise InputError if a caller passed something else where a network belongs."""
    if not isinstance(network, Network):
        raise InputError(
            f"Expected a Network, not {type(network).__name__}. Make one with "
            "Network.from_points, Network.from_weights, random_network or read_network."
        )


def run_recipe(
    network: Network,
    recipe: Recipe,
    *,
    explained: bool = False,
    tries: bool = False,
    progress: Progress | None = None,
) -> Run:
    """Run a recipe.

    With `explained`, each step has its `why` and each stage ends in a closing remark; `tries` adds
    the rejected tries. An exception from `progress` stops the run.
    """
    recipe.check(network)
    forest = Forest(network)
    steps: list[Step] = []
    for name in recipe.stages:
        context = Context(int(recipe.root), int(recipe.seed), explained)
        if explained:
            context.rivals = RIVALS if len(network) <= RIVALS_UP_TO else 0
            context.tries = MAX_TRIES if tries and algorithm(name).one_pass else 0
        if progress:
            context.tick = _reporter(progress, name)
        steps.extend(run_stage(forest, name, context, recipe.repeat))
    return Run(network, forest.cost, tuple(forest.power.tolist()), forest.links(), tuple(steps))


def run_stage(forest: Forest, name: str, context: Context, repeat: bool = False) -> Iterator[Step]:
    """Run one algorithm on the forest, making its moves and yielding them as steps."""
    method = algorithm(name)
    wanted_tries = context.tries
    passes = 0
    while True:
        passes += 1
        changed = False
        moves = method.moves(forest, context)
        while True:
            try:
                move = next(moves)
            except StopIteration as stop:
                remark: str = stop.value
                break
            why = explain(forest, move) if context.explain else None
            if move.rejected:
                context.tries -= 1
                yield Step(name, (), (), forest.cost, why)
            else:
                changed = True
                forest.change(move.added, move.removed)
                yield Step(name, move.added, move.removed, forest.cost, why)
        if not (changed and repeat and method.one_pass):
            break

    if context.explain:
        if passes > 1:
            remark = f"Pass {passes} changed nothing, so {method.title} stops."
        if wanted_tries and context.tries <= 0:
            remark += f" Only the first {wanted_tries:,} rejected tries are shown."
        yield Step(name, (), (), forest.cost, Why(remark, len(method.pseudocode) - 1, closing=True))


def _reporter(progress: Progress, name: str) -> Callable[[float | None], None]:
    def tick(done: float | None) -> None:
        progress(name, done)

    return tick
