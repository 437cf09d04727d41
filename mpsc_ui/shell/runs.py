"""Runs and scenes for the pages: computed once, with progress, in turn."""

import time
from dataclasses import dataclass

from mpsc_core import Network, Run
from mpsc_core.recipe import Recipe
from mpsc_core.registry import algorithm
from mpsc_core.solve import run_recipe
from mpsc_ui.scene import Json, run_scene
from mpsc_ui.shell.work import Cache, Load, Status

LIGHT_SENSORS = 120
"""Heuristics on networks up to this size are not heavy work; ils is from a quarter of it."""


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
    """Return a run's weight in a cache, in steps; it keeps its network's table alive."""
    table = run.network.table
    return len(run.steps) + len(run.network) + (len(table[0]) // 20 if table else 0)


_timed = Cache[TimedRun](300_000, lambda timed: run_size(timed.run))
_playable = Cache[Playable](150_000, lambda playable: run_size(playable.run))


def timed_run(status: Status, network: Network, recipe: Recipe) -> TimedRun:
    """Return a plain run."""

    def compute() -> TimedRun:
        with status.working(_load(network, recipe)) as report:
            start = time.thread_time()
            text = f"Running {recipe.title}"
            run = run_recipe(network, recipe, progress=lambda _, done: report(text, done))
            return TimedRun(run, time.thread_time() - start)

    return _timed.fetch((network.fingerprint, recipe), compute)


def playable(status: Status, network: Network, recipe: Recipe, tries: bool = False) -> Playable:
    """Return a run that is ready for the player."""

    def compute() -> Playable:
        with status.working(_load(network, recipe)) as report:
            run = run_recipe(
                network,
                recipe,
                explained=True,
                tries=tries,
                progress=lambda name, done: report(f"Running {algorithm(name).title}", done),
            )
            return Playable(run, run_scene(run, recipe))

    return _playable.fetch((network.fingerprint, recipe, tries), compute)


def _load(network: Network, recipe: Recipe) -> Load:
    if "ils" in recipe.improve:
        return "heavy" if len(network) > LIGHT_SENSORS // 4 else "light"
    return "heavy" if len(network) > LIGHT_SENSORS else "instant"
