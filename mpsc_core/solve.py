"""`solve`: build a solution with one algorithm, improve it with others, and record each step."""

from collections.abc import Callable, Iterable, Sequence

from mpsc_core.algorithm import Algorithm, Context, Function, Move, Role
from mpsc_core.driver.functions import as_algorithm
from mpsc_core.driver.stages import run_stage
from mpsc_core.errors import InputError
from mpsc_core.network import Network
from mpsc_core.problem import SYMMETRIC, problem_named
from mpsc_core.recipe import Recipe
from mpsc_core.registry import algorithm
from mpsc_core.trace import Run, Step

RIVALS = 3
RIVALS_UP_TO = 300
"""Larger networks are explained without runners-up."""

MAX_TRIES = 1_500
"""The most rejected tries that one stage records."""

Progress = Callable[[str, float | None], object]
"""Hears the running algorithm's name and the share of its work done, if that is known."""

Choice = str | Function | Algorithm
"""An algorithm's name, or the user's own algorithm."""


def solve(
    network: Network,
    construct: Choice | None = None,
    improve: Iterable[Choice] | Choice | None = (),
    *,
    root: int = 0,
    repeat: bool = False,
    seed: int = 0,
    problem: str = SYMMETRIC,
) -> Run:
    """Build a solution, then improve it.

    Parameters
    ----------
    construct
        A constructor's name, or a generator function. The default is ipk for two-way links.
    improve
        Improvers' names or generator functions, run in the order given.
    root
        The index of the sensor from which ipp grows, sweep starts and a broadcast is sent.
    repeat
        Whether sweep, es1a and es1b repeat their pass until one changes nothing.
    seed
        The seed of ils.
    problem
        One of symmetric, strong and broadcast.

    Raises
    ------
    InputError
        If an argument is bad, an algorithm does not serve the network, or there is no solution.
    AlgorithmError
        If an algorithm makes an illegal move, or leaves the problem unsolved.
    """
    check_network(network)
    if isinstance(improve, str | Algorithm) or callable(improve):
        improve = [improve]
    elif improve is None:
        improve = []
    elif isinstance(improve, set | frozenset) or not isinstance(improve, Iterable):
        raise InputError(f"The improvers must be a list of names, not {improve!r:.40}.")
    if construct is None:
        construct = problem_named(problem).default
    first = _chosen(construct, "constructor", problem)
    others = [_chosen(choice, "improver", problem) for choice in improve]
    recipe = Recipe(first.name, tuple(each.name for each in others), root, repeat, seed, problem)
    return run_recipe(network, recipe, algorithms=(first, *others))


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
    algorithms: Sequence[Algorithm] = (),
    explained: bool = False,
    tries: bool = False,
    progress: Progress | None = None,
) -> Run:
    """Run a recipe, with these `algorithms` if its names are not all in the registry.

    With `explained`, each step has its `why` and each stage ends in a closing remark; `tries` adds
    the rejected tries. An exception from `progress` stops the run.
    """
    stages = tuple(algorithms or recipe.algorithms)
    recipe.check_settings(network)
    problem, root = problem_named(recipe.problem), int(recipe.root)
    problem.check(network, root)
    for refusal in filter(None, (stage.refusal(network) for stage in stages)):
        raise InputError(refusal)

    state = problem.start(network, root, ())
    steps: list[Step] = []
    transcripts: list[list[Move | str]] = [[] for _ in stages]
    for stage, transcript in zip(stages, transcripts, strict=True):
        context = Context(root, int(recipe.seed), explained)
        if explained:
            context.rivals = RIVALS if len(network) <= RIVALS_UP_TO else 0
            context.tries = MAX_TRIES if tries and stage.one_pass else 0
        if progress:
            context.tick = _reporter(progress, stage.name)
        steps += run_stage(
            state, stage, context, recipe.repeat, transcript if stage.foreign else None
        )
    powers, told = tuple(state.power.tolist()), tuple(map(tuple, transcripts))
    return Run(network, state.cost, powers, state.links(), tuple(steps), recipe, stages, told)


def baseline_cost(network: Network, problem: str = SYMMETRIC, root: int = 0) -> float | None:
    """Return the cost that savings are measured against; None if the baseline cannot run."""
    try:
        return solve(network, problem_named(problem).baseline, root=root, problem=problem).cost
    except InputError:
        return None


def _reporter(progress: Progress, name: str) -> Callable[[float | None], None]:
    def _tick(done: float | None = None) -> None:  # `plugin_faults` knows this frame by name.
        progress(name, done)

    return _tick


def _chosen(choice: Choice, role: Role, problem: str) -> Algorithm:
    if isinstance(choice, Algorithm) or callable(choice):
        return as_algorithm(choice, role, problem)
    return algorithm(choice, problem, role)
