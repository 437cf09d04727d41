"""Runs and scenes for the pages: computed once, with progress, in turn."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any

from mpsc_core import Network, Run
from mpsc_core.clock import work_time
from mpsc_core.driver.plugins import load_plugins, plugin_faults
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_ui.scene import Json, run_scene
from mpsc_ui.shell import workers
from mpsc_ui.shell.work import Cache, Load, Report, Status, turn_for

LIGHT_SENSORS = 120
"""Work that grows as the heuristics do is not heavy on networks up to this size."""


@dataclass(frozen=True)
class TimedRun:
    """A run with the processor time that it took, which other users' work does not inflate."""

    run: Run
    seconds: float


@dataclass(frozen=True)
class Playable:
    """An explained run and its scene."""

    run: Run
    scene: Json


def run_size(run: Run) -> int:
    """Return a run's weight in a cache, in steps; it keeps its network's weights alive."""
    network = run.network
    links = len(network.table[0]) if network.table else 0
    matrix = len(network) ** 2 if network.walls or network.radio else 0
    return len(run.steps) + len(network) + links // 20 + matrix // 200


_timed = Cache[TimedRun](100_000, lambda timed: run_size(timed.run))
_playable = Cache[Playable](60_000, lambda playable: run_size(playable.run))


def load_of(network: Network, recipe: Recipe) -> Load:
    """Return how the run takes turns. A plug-in may hang or crash, so it always gets a worker."""
    heavy = any(stage.plugin or len(network) > stage.heavy_above for stage in recipe.algorithms)
    return "heavy" if heavy else "instant"


def timed(network: Network, recipe: Recipe, report: Report) -> TimedRun:
    """Return a plain run. Raises InputError or AlgorithmError if there is none."""

    def compute() -> TimedRun:
        return TimedRun(*_run(network, recipe, None, report))

    return _timed.fetch((network.fingerprint, recipe), compute)


def timed_run(status: Status, network: Network, recipe: Recipe) -> TimedRun:
    """Return `timed`, showing its progress on the page."""
    with status.working("light") as report:
        return timed(network, recipe, report)


def playable(status: Status, network: Network, recipe: Recipe, tries: bool = False) -> Playable:
    """Return a run for the player. Raises InputError or AlgorithmError if there is none."""

    def compute() -> Playable:
        with status.working("light") as report:
            return Playable(*_run(network, recipe, tries, report))

    return _playable.fetch((network.fingerprint, recipe, tries), compute)


def known_playable(network: Network, recipe: Recipe, tries: bool) -> Playable:
    """Return `playable` outside a run of the page, as a download needs it."""
    return _playable.fetch(
        (network.fingerprint, recipe, tries),
        lambda: Playable(*_run(network, recipe, tries, lambda *_: None)),
    )


def _run(network: Network, recipe: Recipe, tries: bool | None, report: Report) -> tuple[Run, Any]:
    """Return a run with its scene; or, if `tries` is None, a plain run with its time."""
    titles = {stage.name: stage.title for stage in recipe.algorithms}
    last: tuple[str, float | None] = (recipe.construct, None)

    def progress(*now: Any) -> None:
        nonlocal last
        name, done = last = now or last
        report(f"Running {titles[name]}", done)

    load = load_of(network, recipe)
    with turn_for(load, report):
        if load == "heavy":
            parts, more = workers.call(
                _compute, network, recipe, tries, progress=progress, tick=progress
            )
        else:
            parts, more = _compute(network, recipe, tries, progress=progress)
    return Run(network=network, algorithms=recipe.algorithms, **parts), more


def _compute(
    network: Network, recipe: Recipe, tries: bool | None, *, progress: Callable[..., object]
) -> tuple[dict[str, Any], Json | float]:
    """Do `_run`'s work, in any process. The run's network and algorithms are left behind."""
    load_plugins()
    explained = tries is not None
    with plugin_faults():
        start = work_time()
        run = run_recipe(network, recipe, explained=explained, tries=bool(tries), progress=progress)
        seconds = work_time() - start
    names = {field.name for field in fields(run)} - {"network", "algorithms"}
    parts = {name: getattr(run, name) for name in names}
    return parts, run_scene(run) if explained else seconds
