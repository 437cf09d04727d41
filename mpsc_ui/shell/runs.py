"""Runs and scenes for the pages: computed once, with progress, in turn."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import nullcontext
from dataclasses import dataclass
from typing import Any

from mpsc_core import Network, Run
from mpsc_core.recipe import Recipe
from mpsc_ui.scene import Json
from mpsc_ui.shell import workers
from mpsc_ui.shell.tasks import Packed, packed_run
from mpsc_ui.shell.work import WAITING, Cache, Report, Status, heavy_turn

LIGHT_SENSORS = 120
"""Work that grows as the heuristics do is not heavy on networks up to this size."""

_runs = Cache[Packed](40_000_000, lambda packed: len(packed.run) + len(packed.scene) + 500)
_here = threading.Lock()
_queue = ThreadPoolExecutor(workers.AT_HAND)
_queued: set[object] = set()


@dataclass(frozen=True)
class TimedRun:
    """A run with the processor time that it took, which other users' work does not inflate."""

    run: Run
    seconds: float


@dataclass(frozen=True)
class Playable:
    """An explained run and its scene. Both stay packed until they are asked for."""

    network: Network
    recipe: Recipe
    packed: Packed

    @property
    def run(self) -> Run:
        """The run."""
        return self.packed.unpacked(self.network, self.recipe)

    @property
    def scene(self) -> Json:
        """What the player draws."""
        scene: Json = json.loads(self.packed.scene)
        return scene


def is_heavy(network: Network, recipe: Recipe) -> bool:
    """Return whether the run may take long. A plug-in's always may, since it could hang."""
    return any(stage.plugin or len(network) > stage.heavy_above for stage in recipe.algorithms)


def timed(network: Network, recipe: Recipe, report: Report) -> TimedRun:
    """Return a plain run. Raises InputError or AlgorithmError if there is none."""
    packed = _packed(network, recipe, False, False, report)
    return TimedRun(packed.unpacked(network, recipe), packed.seconds)


def timed_run(status: Status, network: Network, recipe: Recipe) -> TimedRun:
    """Return `timed`, showing its progress on the page."""
    with status.working("light") as report:
        return timed(network, recipe, report)


def playable(
    status: Status | None, network: Network, recipe: Recipe, tries: bool = False
) -> Playable:
    """Return a run for the player. Raises InputError or AlgorithmError if there is none."""
    with status.working("light") if status else nullcontext(lambda *_: None) as report:
        return Playable(network, recipe, _packed(network, recipe, True, tries, report))


def _packed(
    network: Network, recipe: Recipe, explained: bool, tries: bool, report: Report
) -> Packed:
    task = network, recipe, explained, tries
    last: tuple[str, float | None] = (recipe.construct, None)

    def compute() -> Packed:
        titles = {stage.name: stage.title for stage in recipe.algorithms}

        def progress(*now: Any) -> None:
            nonlocal last
            name, done = last = now or last
            report(f"Running {titles[name]}", done)

        if is_heavy(network, recipe):
            with heavy_turn(report):
                return workers.call(packed_run, *task, progress=progress, tick=progress)
        if _queued or not _here.acquire(timeout=0.05):
            return _in_queue(task, report)
        try:
            return packed_run(*task, progress=progress)
        finally:
            _here.release()

    return _runs.fetch((network.fingerprint, recipe, explained, tries), compute)


def _in_queue(task: tuple[object, ...], report: Report) -> Packed:
    """Have a worker make a quick run. When a class asks at once, every core then has its share."""
    future = _queue.submit(workers.call, packed_run, *task, progress=lambda *_: None)
    _queued.add(future)
    try:
        while wait([future], timeout=2).not_done:
            report(WAITING, None)
        return future.result()
    finally:
        future.cancel()
        _queued.discard(future)
